"""A step's two tolerances. In the editor a blank one is the usual one; in a file it is zero."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

from calc.errors import InputError
from calc.tolerance import usual_tolerance
from calc.units import canonical_unit
from thermoweb.authoring.drafts import Draft


def as_written(step: Mapping[str, Any]) -> dict[str, float]:
    """The tolerance for the file, of a step that has either field filled in."""
    both = _usual(step.get("unit", "1"), step.get("type", "")) | step["tolerance"]
    return {key: limit for key, limit in both.items() if limit} or dict(step["tolerance"])


def spell_out_zeros(draft: Draft) -> None:
    """Keep the meaning of a draft that was filled in by a file's rule."""
    for card in draft.of("steps"):
        unit = card.text("unit").strip() or "1"
        with suppress(InputError):
            unit = canonical_unit(unit, draft.language)
        usual = _usual(unit, card.text("type"))
        blank = [key for key in usual if not card.text(f"tolerance.{key}").strip()]
        if len(blank) == 1 and usual[blank[0]]:
            card.fields[f"tolerance.{blank[0]}"] = "0"


def _usual(unit: str, kind: str) -> dict[str, float]:
    if kind:  # A whole number, or a yes or no, must be exact.
        return {"percent": 0, "absolute": 0}
    usual = usual_tolerance(unit)
    return {"percent": float(100 * Decimal(repr(usual.relative))), "absolute": usual.absolute}
