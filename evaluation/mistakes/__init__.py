"""By task, the mistakes that a teacher would expect, each with the code that they would give it."""

from collections.abc import Mapping, Sequence

from evaluation.mistakes import held_out, tuning
from evaluation.notation import Mistake

MistakeList = Mapping[str, Sequence[Mistake]]
LISTS: Mapping[str, MistakeList] = {"held-out": held_out.MISTAKES, "tuning": tuning.MISTAKES}
