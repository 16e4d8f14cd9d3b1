"""Measurements of the job's speed and memory: `python -m benchmarks CORPUS`."""
