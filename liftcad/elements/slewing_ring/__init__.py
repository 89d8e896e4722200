"""Slewing rings with their pinions and drives."""
