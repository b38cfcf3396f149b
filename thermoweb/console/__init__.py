"""What the ``tasks``, ``solve`` and ``mark`` commands share. No database."""
