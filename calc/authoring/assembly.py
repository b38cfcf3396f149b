"""From a document to a task, going as far as its faults allow."""

import re
from collections.abc import Mapping
from typing import Any, TypeAlias

from calc.authoring import entries, graph, limits, work
from calc.authoring.entries import Entry, list_of, prose
from calc.authoring.faults import Fault, Path
from calc.authoring.formulas import Formulas
from calc.authoring.names import Names
from calc.authoring.plot_entries import read_plot
from calc.authoring.quantity_entries import ROLES
from calc.authoring.table_entries import read_rows, read_table
from calc.authoring.unit_checks import unit_warnings
from calc.authoring.variant_entries import DIGITS, read_variants
from calc.authoring.warnings import celsius_differences, number_warnings, unnamed_axes
from calc.errors import InputError
from calc.quantities import Role
from calc.tables import Table
from calc.task import Task, unknown_name
from calc.text import Text, _

FORMAT = 1
Document: TypeAlias = dict[str, Any]
NOTES = ("assumptions", "misprints", "remarks")
_KEYS = (
    *("format", "slug", "title", "statement", "source", *NOTES, "show_tables", "questions"),
    *("rows", "tables", *ROLES, "plots", "variants", *DIGITS),
)
_SLUG = re.compile(r"[a-z0-9]+(?:[-_][a-z0-9]+)*")


class Assembly:
    """``task`` holds whatever could be read. It is fit for use only if there are no ``faults``.

    Its variants are read apart, by ``add_variants``, since reading a spreadsheet of them takes
    the givens.
    """

    def __init__(self, document: Document) -> None:
        self.faults: list[Fault] = []
        self.is_bounded = False  # whether it is safe to solve
        top = Entry(document, (), self.faults)
        if type(document.get("format")) is not int or document["format"] != FORMAT:
            top.fault(_("This version reads files that begin with format = 1."), "format")
            top = Entry({}, (), [])
        top.allow(*_KEYS)
        self.task = _heading(top)
        sets = top.table("rows")
        rows = {key: read_rows(key, sets.table(key)) for key in sets.names(limits.ENTRIES)}
        section = self._table_entries = top.table("tables")
        self.tables = {k: read_table(k, section.table(k)) for k in section.names(limits.TABLES)}
        self.declared = graph.declare(top, rows)
        names = Names((each.part.key for each in self.declared), self.tables)
        formulas = self._formulas = Formulas(self.task, names)
        graph.build(self.declared, formulas)
        shown = list_of(lambda name: _table(name, names), limits.TABLES)
        self.task.extra_tables = top.get("show_tables", shown, [])
        plots = top.table("plots")
        for key in plots.names(limits.ENTRIES):
            self.task.plots.append(read_plot(key, plots.table(key), formulas))
        if not self.faults and not any(part.role is Role.STEP for part in self.task.quantities):
            top.fault(_("A task needs at least one step that earns points."), "steps")

    def add_variants(self, document: Mapping[str, Any]) -> None:
        """Take the variants from ``document``, and check how much work the whole task is."""
        self.task.own_variants = read_variants(Entry(dict(document), (), self.faults), self.task)
        exceeded = work.exceeded_limit(self.task)
        if exceeded:
            self.faults.append(Fault(self.path_of(exceeded[0]), exceeded[1]))
        self.is_bounded = exceeded is None

    def path_of(self, key: str | None) -> Path:
        """Where a quantity or a plot is written; for any other key, the variants."""
        paths = [each.entry.path for each in self.declared if each.part.key == key]
        paths += [("plots", plot.key) for plot in self.task.plots if plot.key == key]
        return paths[0] if paths else ("variants",)

    def warnings(self, language: str | None = None) -> list[Fault]:
        """``language`` is the author's: in English, ``3,857`` may have been meant as 3857."""
        numbers = (
            warning
            for path, formula in self._formulas.texts
            for warning in number_warnings(path, formula, language)
        )
        doubts = unit_warnings((each.part for each in self.declared), self.task)
        units = (
            Fault((*each.entry.path, each.formula_key), text)
            for at, each in enumerate(self.declared)
            for text in doubts.get(at, ())
        )
        others = (*celsius_differences(self.declared), *unnamed_axes(self._table_entries))
        return [*numbers, *units, *others]


def _heading(top: Entry) -> Task:
    top.require("slug", "title")
    nothing = Text.literal("")
    task = Task(
        top.get("slug", _slug, ""),
        top.get("title", entries.label, nothing),
        top.get("statement", prose, nothing),
        top.get("source", prose, None),
    )
    task.assumptions, task.misprints, task.remarks = (
        top.get(key, list_of(prose, limits.OPTIONS), ()) for key in NOTES
    )
    questions = top.table("questions")
    task.questions = {
        key: questions.get(key, prose, nothing) for key in questions.names(limits.ENTRIES)
    }
    if "conclusion" in questions:
        questions.fault(_("This name is kept for the student's conclusion."), "conclusion")
    return task


def _slug(value: Any) -> str:
    slug = entries.string(value, 100)
    if not _SLUG.fullmatch(slug):
        raise InputError(_("A slug has small Latin letters, digits and hyphens: water-heater."))
    return slug


def _table(name: Any, names: Names) -> Table:
    if table := names.table(entries.string(name)):
        return table
    raise InputError(unknown_name(name, (table.key for table in names.tables.values())))
