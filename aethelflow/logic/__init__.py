"""Implicational linear logic with dependency modalities. It knows nothing of Dutch or XML."""
