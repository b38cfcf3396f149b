"""Values that have a solution and are still likely to be slips, such as 0.92 for 92 %."""

from collections.abc import Iterator, Mapping

from calc.ciphers import in_order
from calc.quantities import Datum, Givens, Quantity
from calc.task import Task
from calc.text import Text, phrase
from thermoweb.variant_tables.cells import write_datum
from thermoweb.variant_tables.columns import settable

_FAR = 5  # times: under the 10 of a misplaced decimal mark


def unlikely_values(
    task: Task, rows: Mapping[str, Givens], before: Mapping[str, Givens], language: str
) -> Iterator[Text]:
    """The numbers far from all in the task's own variants, but for those accepted ``before``."""
    message = phrase(
        "Variant {name}: “{label}” is {value}, but in the task's own variants it is {usual}. "
        "Check the number and its unit."
    )
    for part in settable(task.quantities):
        own = (givens.get(part.key, part.value) for givens in task.variants.values())
        usual = sorted({number for datum in own for number in _numbers(datum)})
        ends = dict.fromkeys(write_datum(part, end, language) for end in usual[:1] + usual[-1:])
        for name in in_order(rows) if usual else ():
            accepted = _numbers(before.get(name, {}).get(part.key))
            for number in _numbers(rows[name].get(part.key)):
                if number not in accepted and _is_far(part, number, usual):
                    value, span = write_datum(part, number, language), " … ".join(ends)
                    yield message.format(name=name, label=part.label, value=value, usual=span)
                    break


def _is_far(part: Quantity, number: float, usual: list[float]) -> bool:
    sizes = [abs(one) for one in usual if one]
    if not sizes or number in usual:
        return False
    if abs(number) > _FAR * max(sizes):
        return True
    if part.unit == "°C" or usual[0] < 0 < usual[-1]:  # Near zero is nothing special here.
        return False
    return abs(number) < min(sizes) / _FAR or (number < 0) != (usual[0] < 0)


def _numbers(datum: Datum | None) -> list[float]:
    values = datum if isinstance(datum, list | tuple) else [datum]
    return [one for one in values if isinstance(one, int | float) and not isinstance(one, bool)]
