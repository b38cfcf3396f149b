"""Settings of a site that a test serves: the real ones, with passwords that are quick to check."""

import gc

from thermoweb.settings.site import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
BACKGROUND_NICENESS = 0  # Or the tests that wait for sheets would yield to all the others.
gc.set_threshold(50_000)  # As in conftest.py. It shortens the start.
