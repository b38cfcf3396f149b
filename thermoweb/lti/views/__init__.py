"""The pages of a launch, of a course, and of the administrator."""
