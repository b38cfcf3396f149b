"""A task's file, checked whole: every fault and warning at once, each with its line."""

from itertools import islice
from typing import NamedTuple

from calc.authoring import limits
from calc.authoring.assembly import Assembly, Document
from calc.authoring.faults import Fault, TaskFileError
from calc.authoring.toml_reading import decimal_commas, read_document, with_lines
from calc.authoring.variant_entries import DIGITS
from calc.task import Task
from calc.text import _

_REPORTED = 20


class CheckedTask(NamedTuple):
    """``task`` is fit for use only if there are no ``faults``."""

    task: Task
    faults: list[Fault]
    warnings: list[Fault]


def load_task(source: str) -> Task:
    """The task in a TOML text, or a ``TaskFileError``. Its variants are not yet solved."""
    assembly, faults = _assembled(read_document(source))
    if faults:
        raise TaskFileError(with_lines(faults[:_REPORTED], source))
    return assembly.task


def check_task(source: str, language: str | None = None) -> CheckedTask:
    """``language`` is its author's. Raises ``TaskFileError`` only if the text isn't TOML."""
    assembly, faults = _assembled(read_document(source))
    faults = faults[: limits.FAULTS]
    if len(assembly.faults) >= limits.FAULTS:
        faults.append(Fault((), _("There may be more faults. Put these right first.")))
    warnings = with_lines(assembly.warnings(language), source)
    warnings += islice(decimal_commas(source), limits.FAULTS)
    warnings.sort(key=lambda warning: warning.line or 0)
    return CheckedTask(assembly.task, with_lines(faults, source), warnings)


def _assembled(document: Document) -> tuple[Assembly, list[Fault]]:
    """A quantity that is written wrongly isn't blamed again in each variant that sets it."""
    assembly = Assembly(document)
    own = list(assembly.faults)
    if own and not assembly.declared:
        return assembly, own
    assembly.add_variants(document)
    blamed = {key for fault in own for key in fault.path[1:2]}

    def is_consequence(fault: Fault) -> bool:
        in_variant = fault.path[:1] in [(section,) for section in ("variants", *DIGITS)]
        return in_variant and not blamed.isdisjoint(fault.path[2:3])

    later = assembly.faults[len(own) :]
    return assembly, own + [fault for fault in later if not is_consequence(fault)]
