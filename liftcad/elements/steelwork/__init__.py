"""Welded members, frames, brackets and lugs."""
