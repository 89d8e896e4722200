"""Joints, which add their fasteners, cut the parts that they join and bring their checks."""
