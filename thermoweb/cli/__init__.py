"""The commands that need no site: ``tasks``, ``solve``, ``mark`` and ``roster``."""
