"""The Beam transforms that the job is made of."""
