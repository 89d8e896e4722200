"""Formulas, checks, choices, and the loop that settles a design."""
