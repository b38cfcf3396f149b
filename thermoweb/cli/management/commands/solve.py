from collections.abc import Mapping
from typing import Any

from django.core.management import CommandParser

from calc.errors import CalcError
from calc.expr import Value
from calc.problem import Problem
from calc.quantities import Role
from calc.text import Text, phrase
from calc.typeset import value_text
from calc.units import unit_label
from thermoweb.cli.command import CalculatingCommand
from thermoweb.cli.overrides import overridden, parse_override, refuse_unused

_ROLES = {
    Role.GIVEN: phrase("given"),
    Role.MEASURED: phrase("measured"),
    Role.CHOICE: phrase("choice"),
    Role.STEP: phrase("step"),
    Role.DEFINITION: phrase("formula"),
}


class Command(CalculatingCommand):
    help = "Print the reference solution of a task."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "task", metavar="TASK", help="as listed by `thermoweb tasks`, or a file"
        )
        parser.add_argument("--variant", required=True, help="a variant's name, or `all`")
        parser.add_argument(
            "--set",
            action="append",
            default=[],
            metavar="KEY=VALUE",
            help="override a given or a choice; rows are 'KEY=1;2;3' or KEY.2=VALUE",
        )
        super().add_arguments(parser)

    def run(self, options: Mapping[str, Any]) -> None:
        task = self.task_named(options)
        overrides = [parse_override(task, argument) for argument in options["set"]]
        every = options["variant"] == "all"
        solutions = []
        failures: dict[Text, Text] = {}  # by cause: a bad --set fails alike in every variant
        for variant in task.variants if every else [task.variant_name(options["variant"])]:
            try:
                problem = overridden(task, variant, overrides, self.typed_in)
                if not every:
                    refuse_unused(problem, overrides)
                solutions.append((variant, problem, problem.solve()))
            except CalcError as error:
                message = phrase("Variant {variant}: {why}").format(variant=variant, why=error.text)
                failures.setdefault(error.text, message)
        self.stop_on(list(failures.values()))
        for solution in solutions:
            (self._as_json if options["json"] else self._as_table)(*solution)

    def _as_json(self, variant: str, problem: Problem, solution: Mapping[str, Value]) -> None:
        values = {
            key: {"value": value, "unit": problem.quantities[key].unit}
            for key, value in problem.grouped(solution).items()
        }
        self.write_json({"task": problem.task.slug, "variant": variant, "values": values})

    def _as_table(self, variant: str, problem: Problem, solution: Mapping[str, Value]) -> None:
        heading = phrase("{title}, variant {variant}").format(
            title=problem.task.title, variant=variant
        )
        rows = [
            (
                key,
                value_text(cell.quantity, solution[key], self.language),
                unit_label(cell.quantity.unit, self.language),
                self.say(_ROLES[cell.quantity.role]),
                self.say(cell.label),
            )
            for key, cell in problem.cells.items()
        ]
        self.stdout.write(self.say(heading))
        self.write_table(
            (phrase("Key"), phrase("Value"), phrase("Unit"), phrase("Kind"), phrase("Quantity")),
            rows,
            1,
        )
        self.stdout.write("")
