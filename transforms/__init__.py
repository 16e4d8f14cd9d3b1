"""The Beam transforms that the job is made of. Only `ExtractProofs` is public."""

from transforms.extract import ExtractProofs

__all__ = ["ExtractProofs"]
