"""Courses, assignments, submissions and their rules."""
