"""A battery-powered lifter that takes hot loads out of baths and carries them."""
