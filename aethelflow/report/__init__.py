"""What people read of a run: the breakdown, as a page or in a terminal."""
