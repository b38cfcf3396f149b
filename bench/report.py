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
    head = ["Work", "Measured", "Baseline", "Ratio", "Target", "Target met"]
    table = [head, ["---"] * len(head), *(row.cells() for row in rows)]
    machine = (
        f"Measured on {os.cpu_count()} {platform.machine()} cores with "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB of memory, {platform.system()}, "
        f"Python {platform.python_version()}."
    )
    lines = [machine, "", *(f"| {' | '.join(cells)} |" for cells in table), ""]
    return "\n".join([*lines, *(f"- {row.work}: {row.note}." for row in rows if row.note), ""])


def write(rows: Sequence[Row]) -> None:
    """Replace these rows and their notes, and keep those of the parts that were not run."""
    page = PAGE.read_text("utf-8")
    old, new = _FIGURES.findall(page)[0].splitlines(), as_markdown(rows).splitlines()
    table = {line.split("|")[1]: line for line in old + new if line.startswith("|")}
    replaced = tuple(f"- {row.work}: " for row in rows)
    kept = [line for line in old if not line.startswith(replaced)]
    notes = [line for line in kept + new if line.startswith("- ")]
    figures = "\n".join([new[0], "", *table.values(), "", *notes, ""])
    PAGE.write_text(_FIGURES.sub(lambda _: figures, page), "utf-8")
