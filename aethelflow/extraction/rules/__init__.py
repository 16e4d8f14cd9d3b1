"""The constructions of Dutch, a file for each. `extraction.rewrites` puts them in order."""
