"""The pages on which teachers write tasks."""
