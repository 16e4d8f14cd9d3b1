"""From a tree to its proofs: preprocess, type, link, verify."""
