"""Standard tables and typed look-ups."""
