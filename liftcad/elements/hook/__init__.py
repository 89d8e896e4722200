"""Forged hooks, their suspensions and hook blocks."""
