"""Record a release: ``python -m tests.release.record COMMIT``. See docs/compatibility.md.

The commit is unpacked into a temporary folder, and its own code makes everything that is kept.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
RECORDED = HERE / "recorded"


def releases():
    return sorted(path.name for path in RECORDED.iterdir())


def read(release, name):
    return json.loads((RECORDED / release / name).read_text("utf-8"))


def write(path, entries):
    """JSON with a line for each entry, which keeps it small and still readable in a diff."""
    lines = (
        f"{json.dumps(key, ensure_ascii=False)}: {json.dumps(value, ensure_ascii=False)}"
        for key, value in entries.items()
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def write_surface(folder):
    """Runs in the release's code."""
    from tests.release import python_names, surface

    for name, part in {**surface.PARTS, "python": python_names.public_names}.items():
        write(Path(folder, "surface", f"{name}.json"), part())


def _git(*arguments):
    return subprocess.check_output(["git", *arguments], cwd=HERE.parents[1])


def _unpack(commit, folder):
    subprocess.run(["tar", "-x", "-C", folder], input=_git("archive", commit), check=True)
    shutil.copytree(HERE, folder / "tests" / "release", dirs_exist_ok=True)


def _call(code, function, folder, **settings):
    """Call a function of this package in a process that has the release's code."""
    module, _dot, name = function.rpartition(".")
    script = f"import django, sys; django.setup(); from {module} import {name}; {name}(sys.argv[1])"
    own = ("THERMOWEB_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH")
    environment = {key: value for key, value in os.environ.items() if not key.startswith(own)}
    environment |= {"DJANGO_SETTINGS_MODULE": "thermoweb.settings.site", **settings}
    subprocess.run([sys.executable, "-c", script, folder], cwd=code, env=environment, check=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    commit = _git("rev-parse", "--short=7", parser.parse_args().commit).decode().strip()
    folder = RECORDED.resolve() / commit
    with tempfile.TemporaryDirectory() as temporary:
        code = Path(temporary)
        _unpack(commit, code)
        _call(code, "tests.release.record.write_surface", folder, THERMOWEB_DATA=f"{code}/data")
    print(f"Recorded {folder.relative_to(HERE.resolve().parents[1])}")


if __name__ == "__main__":
    main()
