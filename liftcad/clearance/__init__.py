"""Checks on meshes that parts neither collide nor float. The entry point is `check.check`."""
