"""Lays out views and their annotations on finished sheets. It knows nothing of parts."""
