"""What the sheets of weldments, assemblies and the general arrangement show."""
