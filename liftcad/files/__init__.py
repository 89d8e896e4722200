"""Locks, temporary files, and writing a file whole or not at all."""
