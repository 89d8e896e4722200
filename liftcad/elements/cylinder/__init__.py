"""Hydraulic cylinders."""
