"""Rolling bearings and their housings."""
