"""Presenting a task or a result, on a page or as a PDF."""
