"""Parts as frozen data."""
