"""Proofs as pictures: nets in SVG, and proof trees in LaTeX."""
