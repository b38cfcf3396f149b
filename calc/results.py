"""The outcome of marking, and the JSON in which it is stored."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from calc.expr import Call, Const, Expr, Value
from calc.text import Text

FORMAT = 1


class Verdict(StrEnum):
    CORRECT = "correct"
    CARRIED = "carried"
    WRONG = "wrong"
    MISSING = "missing"
    INVALID = "invalid"


@dataclass(frozen=True, slots=True)
class Diagnosis:
    """The likely mistake. ``hint`` gives no number away, but ``apparent``, the student's apparent
    calculation with the numbers put in, is for showing only once solutions are revealed."""

    code: str
    hint: Text
    apparent: Expr | None = None


@dataclass(slots=True)
class Mark:
    """The verdict on one cell.

    ``weight`` is the cell's part of the task's points (0 for a choice, a measurement or a dropped
    step), and ``credit`` the share of it earned. ``cause`` is the wrong cell that a carried one
    follows from. ``note`` names the alternative used, or says why the answer isn't allowed.
    """

    verdict: Verdict
    read: Value | None = None
    reference: Value | None = None
    weight: float = 0.0
    credit: float = 0.0
    cause: str | None = None
    note: Text | None = None
    diagnosis: Diagnosis | None = None


@dataclass(slots=True)
class Marking:
    """``marks`` has every step, and the choices and measurements that were entered.

    ``reference`` is the solution with the student's own measurements and allowed choices. ``own``
    is what the student worked with: givens, their answers, and blanks computed from those.
    ``runs`` is the length of a journal of their own. ``fits_variant`` names another variant whose
    givens explain the work.
    """

    marks: dict[str, Mark]
    reference: dict[str, Value] = field(default_factory=dict)
    own: dict[str, Value] = field(default_factory=dict)
    runs: int | None = None
    fits_variant: str | None = None

    @property
    def score(self) -> float:
        """From 0 to 1. With every step dropped there is nothing to lose, and it is 1."""
        points = sum(mark.weight for mark in self.marks.values())
        earned = sum(mark.weight * mark.credit for mark in self.marks.values())
        return round(earned / points, 10) if points else 1.0

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "marks": [_mark_json(key, mark) for key, mark in self.marks.items()],
            "reference": self.reference,
            "own": self.own,
            "runs": self.runs,
            "fits_variant": self.fits_variant,
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Marking":
        marks = {entry["key"]: _mark_from(entry) for entry in stored["marks"]}
        reference, own = (
            {key: _value(value) for key, value in stored[name].items()}
            for name in ("reference", "own")
        )
        return cls(marks, reference, own, stored["runs"], stored["fits_variant"])


def _value(stored: Any) -> Any:
    """PostgreSQL's JSON gives a large whole float back as an integer."""
    return float(stored) if type(stored) is int else stored


def _mark_json(key: str, mark: Mark) -> dict[str, Any]:
    entry: dict[str, Any] = {"key": key, "verdict": mark.verdict.value}
    for name in ("read", "reference", "weight", "credit", "cause"):
        entry[name] = getattr(mark, name)
    if mark.note is not None:
        entry["note"] = mark.note.to_json()
    if (found := mark.diagnosis) is not None:
        apparent = None if found.apparent is None else _arithmetic_json(found.apparent)
        entry["diagnosis"] = {
            "code": found.code,
            "hint": found.hint.to_json(),
            "apparent": apparent,
        }
    return entry


def _mark_from(entry: Mapping[str, Any]) -> Mark:
    numbers = (_value(entry[name]) for name in ("read", "reference", "weight", "credit"))
    mark = Mark(Verdict(entry["verdict"]), *numbers)
    mark.cause = entry["cause"]
    if "note" in entry:
        mark.note = Text.literal(entry["note"])
    if found := entry.get("diagnosis"):
        apparent = None if found["apparent"] is None else _arithmetic_from(found["apparent"])
        mark.diagnosis = Diagnosis(found["code"], Text.literal(found["hint"]), apparent)
    return mark


def _arithmetic_json(node: Expr) -> Any:
    if isinstance(node, Call):
        return [node.name, *map(_arithmetic_json, node.args)]
    if isinstance(node, Const):
        return node.value
    raise TypeError(f"Only numbers and operations are stored, not {node!r}")


def _arithmetic_from(stored: Any) -> Expr:
    if isinstance(stored, list):
        return Call(stored[0], tuple(map(_arithmetic_from, stored[1:])))
    return Const(_value(stored))
