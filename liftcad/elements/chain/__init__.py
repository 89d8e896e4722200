"""Roller chain drives."""
