"""``python -m bench [PART ...] [--write] [--profile]``"""

import argparse
import cProfile
import os
import pstats
import tempfile
from importlib import import_module

import django

from tools.translations.catalogs import compile_all

PARTS = ["marking", "sheet", "accept", "rush", "bulk", "memory"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--write", action="store_true", help="put the rows in docs/performance.md")
    parser.add_argument("--profile", action="store_true", help="profile this process")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    if options.write and (options.profile or options.parts):
        parser.error("only a whole run, without profiling, can be written")
    with tempfile.TemporaryDirectory(prefix="thermoweb-bench-") as folder:
        _set_up(folder)
        from bench import report  # Only now: it imports models.

        profile = cProfile.Profile()
        if options.profile:
            profile.enable()
        rows = []
        for part in options.parts or PARTS:
            print(f"Measuring: {part}", flush=True)
            for row in import_module(f"bench.{part}").rows():
                print("  " + " | ".join(row.cells()), flush=True)
                rows.append(row)
    if options.profile:
        pstats.Stats(profile).sort_stats("cumulative").print_stats(60)
    print("\n" + report.as_markdown(rows))
    if options.write:
        report.write(rows)


def _set_up(folder: str) -> None:
    """Never on a real site's data, whatever the environment names."""
    for name in list(os.environ):
        if name.startswith(("THERMOWEB_", "DATABASE_URL", "REDIS_URL")):
            del os.environ[name]
    os.environ.update(THERMOWEB_DATA=folder, DJANGO_SETTINGS_MODULE="bench.settings")
    compile_all()
    django.setup()


if __name__ == "__main__":
    main()
