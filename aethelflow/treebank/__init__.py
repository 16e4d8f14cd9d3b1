"""From one Alpino document to a tree, and its tags."""
