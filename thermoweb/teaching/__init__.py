"""Setting up a course."""
