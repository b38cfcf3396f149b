"""Where the product's own files are, and where a site keeps its data."""

import os
from pathlib import Path

from platformdirs import user_data_path

PACKAGE = Path(__file__).resolve().parent

# A wheel carries these folders inside the package; a checkout has them beside it.
_ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
TEMPLATES = _ASSETS / "templates"
STATIC = _ASSETS / "static"
FIXTURES = _ASSETS / "fixtures"


def data_folder() -> Path:
    """The folder named by ``THERMOWEB_DATA``, or the user's own. It may not exist yet."""
    named = os.environ.get("THERMOWEB_DATA")
    return Path(named).expanduser().resolve() if named else user_data_path("thermoweb")
