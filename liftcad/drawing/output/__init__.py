"""Finished sheets as DXF, SVG and PDF, and the cutting files."""
