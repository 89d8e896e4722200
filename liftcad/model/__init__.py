"""Parts, their shapes, the product tree with its motions, and the sized product."""
