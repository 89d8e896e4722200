"""Rope sheaves."""
