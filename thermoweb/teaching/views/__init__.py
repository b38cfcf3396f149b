"""The pages on which a course is set up, and on which students join it."""
