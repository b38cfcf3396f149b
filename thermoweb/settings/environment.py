"""Reading the environment. A value that makes no sense stops the start, and is named."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from thermoweb.paths import data_folder

_YES, _NO = {"1", "true", "yes", "on"}, {"0", "false", "no", "off"}


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def flag(name: str, default: bool = False) -> bool:
    value = text(name, str(default)).lower()
    if value not in _YES | _NO:
        raise ImproperlyConfigured(f"{name} must be 1 or 0, not {value!r}")
    return value in _YES


def number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}")
    return int(value)


def address(name: str, *schemes: str) -> str:
    value = text(name).rstrip("/")
    with suppress(ValueError):
        if not value or urlsplit(value).scheme in schemes:
            return value
    raise ImproperlyConfigured(f"{name} must be an address that starts with {schemes[0]}://")


def site_address() -> str:
    """Scheme and host, as a browser's ``Origin`` header has them."""
    parts = urlsplit(url := address("THERMOWEB_URL", "https", "http"))
    if url and (not parts.hostname or parts.path or parts.query):
        raise ImproperlyConfigured("THERMOWEB_URL must name a host and no path: https://HOST")
    return url.lower()


def prepared_data_folder() -> Path:
    folder = data_folder()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot use {folder} as the data folder ({error.strerror}); set THERMOWEB_DATA"
        ) from error
    return folder


def secret_key(folder: Path) -> str:
    """The environment's key, or one generated on first use and kept in the data folder."""
    if key := text("THERMOWEB_SECRET_KEY"):
        return key
    path = folder / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)  # Of processes that start together, the first wins.
    return path.read_text().strip()


def database(folder: Path) -> dict[str, Any]:
    url = address("DATABASE_URL", "postgresql", "postgres")
    if not url:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": folder / "thermoweb.sqlite3",
            "CONN_MAX_AGE": None,
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
                "init_command": "PRAGMA journal_mode=WAL",
            },
        }
    try:
        config = dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    except ValueError as error:
        raise ImproperlyConfigured(f"DATABASE_URL cannot be read: {error}") from error
    options: Any = config.get("OPTIONS", {})
    # The threshold applies only to the queries of `courses.prepared`.
    return {**config, "OPTIONS": {"connect_timeout": 5, "prepare_threshold": 0, **options}}


def file_storage(folder: Path) -> dict[str, Any]:
    bucket = text("THERMOWEB_S3_BUCKET")
    if not bucket:
        return {
            "BACKEND": "django.core.files.storage.FileSystemStorage",
            "OPTIONS": {"location": folder / "files"},
        }
    return {
        "BACKEND": "storages.backends.s3.S3Storage",
        "OPTIONS": {
            "bucket_name": bucket,
            "endpoint_url": address("THERMOWEB_S3_ENDPOINT", "https", "http") or None,
            "file_overwrite": False,
        },
    }
