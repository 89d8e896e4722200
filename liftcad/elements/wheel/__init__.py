"""Wheels, their mounts, and bought running gear."""
