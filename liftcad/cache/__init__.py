"""Caches results under a digest of everything that they were made from."""
