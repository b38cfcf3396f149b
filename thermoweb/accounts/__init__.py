"""People, and the ways they get in."""
