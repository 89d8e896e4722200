"""Drafts the sheet of each shape of part straight from its data, with no CAD kernel."""
