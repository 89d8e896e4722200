"""Formulas and checks, one module for each machine element."""
