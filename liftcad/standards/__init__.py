"""Factors and resistances that any part may be checked by, after the standards."""
