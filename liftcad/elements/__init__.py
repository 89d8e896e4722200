"""Machine elements. Each has its formulas, its parts and its sizing in one package."""
