"""A whole site in one ZIP file, which reads back into SQLite or PostgreSQL alike.

The file holds ``manifest.json``, a ``tables/<model>.jsonl`` for each table, and ``files/``.
"""
