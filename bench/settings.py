"""The real settings, with one more address: the bare view that submitting is compared with."""

from thermoweb.settings.site import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # For making the students.
ROOT_URLCONF = "bench.bare"
