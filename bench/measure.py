"""A row of the results, and timing things side by side."""

import statistics
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module

import psutil


@dataclass(frozen=True)
class Row:
    """``fault`` is a way in which the row fails whatever its ratio, such as lost work."""

    work: str
    measured: float
    baseline: float
    unit: str
    target: float
    at_least: bool = False
    note: str = ""
    fault: str = ""

    @property
    def ratio(self) -> float:
        return self.measured / self.baseline

    @property
    def holds(self) -> bool:
        within = self.ratio >= self.target if self.at_least else self.ratio <= self.target
        return within and not self.fault

    def cells(self) -> list[str]:
        return [
            self.work,
            f"{_figure(self.measured)} {self.unit}",
            f"{_figure(self.baseline)} {self.unit}",
            f"{self.ratio:.2f}×",
            f"{'≥' if self.at_least else '≤'} {self.target:g}×",
            "yes" if self.holds else f"**no** {self.fault}".strip(),
        ]


def _figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}"


def cpu_ms(*works: Callable[[], object], rounds: int) -> list[float]:
    """Each work's median CPU time, after a warm-up. They take turns, so that noise hits all."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, own in zip(works, times, strict=True):
            start = time.process_time()
            work()
            own.append((time.process_time() - start) * 1000)
    return [statistics.median(own[1:]) for own in times]


def cpu_seconds(process: psutil.Process) -> float:
    """What a process and all its descendants have used so far."""
    used = 0.0
    for member in [process, *process.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            used += sum(member.cpu_times()[:4])
    return used


def measure_part(name: str) -> list[Row]:
    """Parts are imported this late because they need Django to have been set up."""
    print(f"Measuring: {name}", flush=True)
    rows, before = [], psutil.cpu_times()
    for row in import_module(f"bench.{name}").rows():
        after = psutil.cpu_times()
        stolen = getattr(after, "steal", 0) - getattr(before, "steal", 0)
        elapsed, before = sum(after) - sum(before), after
        print("  " + " | ".join(row.cells()), row.note, flush=True)
        if elapsed > 1 and stolen / elapsed > 0.05:
            print(f"  Warning: the virtual machine's host took {stolen / elapsed:.0%} of the CPU.")
        rows.append(row)
    return rows
