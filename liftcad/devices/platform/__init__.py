"""The telescopic lifting platform."""
