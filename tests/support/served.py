"""Settings of a site that a test serves: the real ones, with passwords that are quick to check."""

from thermoweb.settings.site import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
BACKGROUND_NICENESS = 0  # Or other tests running beside it would starve its workers.
