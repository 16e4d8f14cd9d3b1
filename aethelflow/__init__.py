"""Verified typelogical derivations from Dutch treebanks."""
