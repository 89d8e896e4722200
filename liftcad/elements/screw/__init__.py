"""Trapezoidal power screws."""
