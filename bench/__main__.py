"""``python -m bench [PART ...] [--write] [--profile]``"""

import argparse
import cProfile
import os
import pstats
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import django

from bench import report
from bench.measure import Row, measure_part
from tools.translations import compile_all

PARTS = ["marking", "sheet", "accept", "rush", "bulk", "memory"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--write", action="store_true", help="put the rows in docs/performance.md")
    parser.add_argument("--profile", action="store_true", help="profile this process")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    if options.write and options.profile:
        parser.error("profiling distorts the figures, so they cannot be written")
    with tempfile.TemporaryDirectory(prefix="thermoweb-bench-") as folder:
        _set_up(folder)
        if options.profile:
            profile = cProfile.Profile()
            rows = profile.runcall(_measure_all, options.parts or PARTS)
            pstats.Stats(profile).sort_stats("cumulative").print_stats(60)
        else:
            rows = _measure_all(options.parts or PARTS)
    print("\n" + report.as_markdown(rows))
    if options.write:
        report.write(rows)


def _measure_all(parts: list[str]) -> list[Row]:
    """The longest part takes one core, while those that need only the other run beside it."""
    found: dict[str, list[Row]] = {}
    with ProcessPoolExecutor(1, get_context("spawn"), django.setup) as pool:
        aside = pool.submit(measure_part, "memory") if "memory" in parts else None
        found |= {
            part: measure_part(part) for part in ("marking", "sheet", "bulk") if part in parts
        }
        if aside:
            found["memory"] = aside.result()
    found |= {part: measure_part(part) for part in ("accept", "rush") if part in parts}
    return [row for part in PARTS for row in found.get(part, [])]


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
