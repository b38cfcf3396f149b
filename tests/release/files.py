"""The records of the releases: a folder each, named after its commit."""

import gzip
import json
from pathlib import Path

RECORDED = Path(__file__).resolve().parent / "recorded"


def releases():
    return sorted(path.name for path in RECORDED.iterdir() if path.is_dir())


def read_text(path):
    content = path.read_bytes()
    return (gzip.decompress(content) if path.suffix == ".gz" else content).decode()


def write_text(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    content = text.encode()
    path.write_bytes(gzip.compress(content, mtime=0) if path.suffix == ".gz" else content)


def read(release, name):
    return json.loads(read_text(RECORDED / release / name))


def write(path, entries):
    """JSON with a line for each entry, which keeps it small and still readable in a diff."""
    lines = (
        f"{json.dumps(key, ensure_ascii=False)}: {json.dumps(value, ensure_ascii=False)}"
        for key, value in entries.items()
    )
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")
