"""Scoring compares what a supertagger or parser predicts with the proofs of a run."""
