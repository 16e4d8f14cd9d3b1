"""A document is the bytes of one tree, cut out of whatever surrounds it."""

from aethelflow.containers.documents.boundaries import MAX_BYTES, TOP_NODE
from aethelflow.containers.documents.scanner import MARGIN, Document, Scanner, lone_document

__all__ = ["MARGIN", "MAX_BYTES", "TOP_NODE", "Document", "Scanner", "lone_document"]
