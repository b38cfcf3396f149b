"""For commands that need no site. They touch no database and no data folder."""

from thermoweb.settings.common import *  # noqa: F403

LANGUAGE_CODE = "en"
INSTALLED_APPS = ["thermoweb.sheets"]  # It has no models, and `mark --pdf` uses its templates.
