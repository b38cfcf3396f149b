"""``python -m tools.system pango|chromium|curl|servers ...``: install what pip cannot.

Where that takes rights we lack, it prints the command to run. It needs only the standard library.
"""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from ctypes.util import find_library
from pathlib import Path
from typing import NamedTuple


def chromium() -> str | None:
    names = [
        os.environ.get("CHROMIUM", "chromium"),
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ]
    return next(filter(None, map(shutil.which, names)), None)


def postgres_folder() -> Path | None:
    """Where PostgreSQL's server programs are. Debian keeps them off the PATH."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
    )
    return Path(found).resolve().parent if found else None


class _Need(NamedTuple):
    met: Callable[[], object]
    packages: dict[str, str]


_NEEDS = {
    "pango": _Need(
        lambda: find_library("pangoft2-1.0") or Path("/opt/homebrew/opt/pango").exists(),
        {"apt-get": "libpangoft2-1.0-0 libharfbuzz-subset0", "dnf": "pango", "brew": "pango"},
    ),
    "chromium": _Need(  # The tests of layout need fonts as wide as those that users have.
        chromium,
        {"apt-get": "chromium fonts-liberation", "dnf": "chromium", "brew": "google-chrome"},
    ),
    "curl": _Need(  # The tests run the API's walk-through.
        lambda: shutil.which("curl") and shutil.which("jq"),
        dict.fromkeys(["apt-get", "dnf", "brew"], "curl jq"),
    ),
    "servers": _Need(
        lambda: postgres_folder() and shutil.which("redis-server"),
        {
            "apt-get": "postgresql redis-server",
            "dnf": "postgresql-server redis",
            "brew": "postgresql redis",
        },
    ),
}
_OPTIONS = {"apt-get": "-y -q --no-install-recommends", "dnf": "-y -q", "brew": ""}


def _install(name: str) -> None:
    need = _NEEDS[name]
    manager = next(filter(shutil.which, need.packages), None)
    if manager is None:
        sys.exit(f"Please install {name}. On Debian: apt-get install {need.packages['apt-get']}")
    packages = need.packages[manager].split()
    needs_sudo = manager != "brew" and os.geteuid() != 0
    if not needs_sudo or shutil.which("sudo"):
        print(f"Installing {' '.join(packages)}...", flush=True)
        command = ["sudo", "-n", manager] if needs_sudo else [manager]
        env = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        if manager == "apt-get":
            subprocess.run([*command, "-qq", "update"], env=env)
        subprocess.run([*command, "install", *_OPTIONS[manager].split(), *packages], env=env)
    if not need.met():
        sudo = "sudo " if needs_sudo else ""
        sys.exit(f"Missing {name}. Install it with: {sudo}{manager} install {' '.join(packages)}")


if __name__ == "__main__":
    for wanted in sys.argv[1:]:
        if wanted not in _NEEDS:
            sys.exit(f"Choose from: {', '.join(_NEEDS)}")
        if not _NEEDS[wanted].met():
            _install(wanted)
