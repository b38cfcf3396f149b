"""Writing tasks in the browser."""
