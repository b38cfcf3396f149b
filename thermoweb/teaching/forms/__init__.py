"""The forms of a course's set-up."""
