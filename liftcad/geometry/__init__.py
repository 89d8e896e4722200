"""Vectors, rigid placements and plane outlines, in plain Python."""
