"""The results as Markdown, for the terminal and for docs/performance.md."""

import os
import platform
import re
from collections.abc import Sequence
from pathlib import Path

import psutil

from bench.measure import Row

PAGE = Path(__file__).resolve().parents[1] / "docs" / "performance.md"
_FIGURES = re.compile(r"(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)", re.DOTALL)


def as_markdown(rows: Sequence[Row]) -> str:
    head = ["Work", "Measured", "Baseline", "Ratio", "Target", "Holds"]
    table = [head, ["---"] * len(head), *(row.cells() for row in rows)]
    machine = (
        f"Measured on {os.cpu_count()} {platform.machine()} cores with "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB of memory, {platform.system()}, "
        f"Python {platform.python_version()}. The load comes from the same machine."
    )
    lines = [machine, "", *(f"| {' | '.join(cells)} |" for cells in table), ""]
    return "\n".join([*lines, *(f"- {row.work}: {row.note}." for row in rows if row.note), ""])


def write(rows: Sequence[Row]) -> None:
    PAGE.write_text(_FIGURES.sub(lambda _: as_markdown(rows), PAGE.read_text("utf-8")), "utf-8")
