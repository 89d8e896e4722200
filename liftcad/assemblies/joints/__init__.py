"""Joints add their fasteners, cut the parts they join, and bring their checks."""
