"""A package for each kind of design, with the statics that only it needs."""
