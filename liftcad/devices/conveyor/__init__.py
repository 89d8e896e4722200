"""The folding belt conveyor that carries luggage between a quay and a ship."""
