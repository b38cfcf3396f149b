"""Tools for developing thermoweb. They are not installed with it."""
