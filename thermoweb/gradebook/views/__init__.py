"""The staff's pages on grades. Each hands its decisions to ``thermoweb.courses.rules``."""
