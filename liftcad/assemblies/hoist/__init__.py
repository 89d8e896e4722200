"""The stationary rope hoist."""
