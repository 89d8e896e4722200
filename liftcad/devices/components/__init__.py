"""Machine elements that can be sized and built alone, each from its own design file."""
