"""Alpino trees, and the files and archives that hold them."""
