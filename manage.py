#!/usr/bin/env python
"""The ``thermoweb`` command, for use in a checkout."""

from thermoweb.__main__ import main

if __name__ == "__main__":
    main()
