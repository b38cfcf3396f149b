"""Settings: ``site`` for a running site, ``standalone`` for commands that need none."""
