"""Grooved rope drums."""
