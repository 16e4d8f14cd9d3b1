"""The output folder of a run: where its files lie, what its summary counts, and how to read it."""
