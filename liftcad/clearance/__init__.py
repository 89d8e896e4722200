"""Proves on meshes that parts neither collide nor float. `check.check` is the way in."""
