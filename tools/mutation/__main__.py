"""python -m tools.mutation [AREA...] [--survivors]"""

import argparse
import os
import sys
from pathlib import Path

import pytest

from tools.mutation.runner import Runner

_CODE, _TESTS = "thermoweb/courses", "tests/thermoweb/courses"
# For each area, the files to mutate and the quick tests near them.
AREAS = {
    "marking": (["calc/marking/[a-z]*.py"], ["tests/calc/marking"]),
    "tolerances": (["calc/tolerance.py", "calc/policy.py"], ["tests/calc/test_tolerance.py"]),
    "terms": (
        [f"{_CODE}/rules/{name}.py" for name in ("terms", "extensions")],
        [f"{_TESTS}/rules/test_{name}.py" for name in ("terms", "extensions", "deadlines")],
    ),
    "grades": (
        [f"{_CODE}/scales.py"]
        + [f"{_CODE}/rules/{name}.py" for name in ("tally", "totals", "grades", "results")],
        [f"{_TESTS}/test_scales.py"]
        + [f"{_TESTS}/rules/test_{name}.py" for name in ("tally", "grade_updates", "results")],
    ),
    "access": ([f"{_CODE}/access.py", f"{_CODE}/scope.py"], [f"{_TESTS}/test_access.py"]),
}
_SURVIVORS = Path("build/mutation-survivors.txt")
_PYTEST = ["-xq", "--assert=plain", "-m", "not hypothesis"]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.mutation")
    parser.add_argument("areas", nargs="*", metavar="AREA", help=f"of {', '.join(AREAS)}; or all")
    parser.add_argument("--survivors", action="store_true", help="retry the last run's survivors")
    options = parser.parse_args()
    if unknown := set(options.areas) - set(AREAS):
        parser.error(f"there is no area {min(unknown)}; choose from {', '.join(AREAS)}")
    os.environ.pop("DATABASE_URL", None)  # Forks can't share a connection to PostgreSQL.
    if options.survivors and not _SURVIVORS.exists():
        parser.error("there has been no run yet")
    tests_for = {
        path: [Path(test) for test in tests]
        for patterns, tests in (AREAS[area] for area in options.areas or AREAS)
        for pattern in patterns
        for path in _files(pattern)
    }
    earlier = _SURVIVORS.read_text("utf-8").splitlines() if _SURVIVORS.exists() else []
    runner = Runner(tests_for, only=earlier if options.survivors else None)
    tests = dict.fromkeys(str(test) for tests in tests_for.values() for test in tests)
    status = pytest.main([*_PYTEST, *tests], plugins=[runner])
    if status == pytest.ExitCode.OK:
        others = [name for name in earlier if Path(name.split()[0]) not in tests_for]
        _SURVIVORS.parent.mkdir(exist_ok=True)
        _SURVIVORS.write_text("".join(f"{name}\n" for name in others + runner.survivors), "utf-8")
    return status


def _files(pattern: str) -> list[Path]:
    return sorted(Path().glob(pattern)) or sys.exit(f"{pattern} has moved: correct it in AREAS")


if __name__ == "__main__":
    sys.exit(main())
