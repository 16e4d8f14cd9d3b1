"""From paths to batches of trees: listing, splitting and reading the input."""
