"""The site's settings, in a throw-away data folder, with Celery tasks run in the test's process."""

import atexit
import os
import shutil
import tempfile

from tools.translations import compile_all

compile_all()
os.environ["THERMOWEB_DATA"] = tempfile.mkdtemp(prefix="thermoweb-test-")
atexit.register(shutil.rmtree, os.environ["THERMOWEB_DATA"], ignore_errors=True)

from thermoweb.settings.site import *  # noqa: F403

CELERY_TASK_ALWAYS_EAGER = True
CELERY_TASK_EAGER_PROPAGATES = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise every test client scans all the static files.
