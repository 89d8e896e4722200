"""Elements as kinds of their own, with a design file each."""
