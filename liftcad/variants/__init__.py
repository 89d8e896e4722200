"""Many variants of one design."""
