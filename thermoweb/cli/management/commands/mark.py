from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from django.core.management import CommandParser

from calc.errors import CalcError, InputError
from calc.marking import Mark, Marking, Verdict, for_answers, mark
from calc.problem import Problem
from calc.text import Text, phrase
from calc.typeset import value_text
from calc.units import unit_label
from thermoweb.answers import LIMITS, read_answers
from thermoweb.cli.command import CalculatingCommand
from thermoweb.cli.tasks import in_file
from thermoweb.tabular.reader import file_bytes

_VERDICTS = {
    Verdict.CORRECT: phrase("correct"),
    Verdict.CARRIED: phrase("carried"),
    Verdict.WRONG: phrase("wrong"),
    Verdict.MISSING: phrase("missing"),
    Verdict.INVALID: phrase("invalid"),
}


class _Work(NamedTuple):
    file: str
    problem: Problem
    answers: Mapping[str, str]
    marking: Marking


class Command(CalculatingCommand):
    help = "Mark answer files: JSON, XLSX, ODS, XLS or CSV."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "task", metavar="TASK", help="as listed by `thermoweb tasks`, or a file"
        )
        parser.add_argument("--variant", required=True, help="the variant's name")
        parser.add_argument("files", metavar="FILE", nargs="+")
        parser.add_argument("--pdf", metavar="OUT", help="write the marked sheets to one PDF")
        super().add_arguments(parser)

    def run(self, options: Mapping[str, Any]) -> None:
        """A bad file's faults go to standard error, and the others are still marked."""
        task = self.task_named(options)
        variant = task.variant_name(options["variant"])
        problem = Problem.of(task, variant)
        marked: list[_Work] = []
        refusals: list[Text] = []
        for file in options["files"]:
            try:
                data = file_bytes(file, LIMITS)
                found = read_answers(data, problem, self.typed_in, name=file, variant=variant)
                refusals += (in_file(file, fault) for fault in found.faults)
                if not found.faults:
                    self.warn([in_file(file, warning) for warning in found.warnings])
                    marked.append(self._mark(file, problem, found.answers))
            except CalcError as error:
                refusals.append(in_file(file, error.text))
        if marked and options["pdf"]:  # First, since whoever reads our output may stop early.
            self._write_pdf(Path(options["pdf"]), marked, variant)
        for work in marked:
            (self._as_json if options["json"] else self._as_table)(work)
        self.stop_on(refusals)

    def _mark(self, file: str, problem: Problem, answers: Mapping[str, str]) -> _Work:
        marking = mark(problem, answers, self.typed_in)
        return _Work(file, for_answers(problem, answers), answers, marking)

    def _as_json(self, work: _Work) -> None:
        steps = {
            key: {
                "verdict": step.verdict.value,
                "read": step.read,
                "diagnosis": step.diagnosis.code if step.diagnosis else None,
            }
            for key, step in work.marking.marks.items()
        }
        self.write_json({"file": work.file, "score": work.marking.score, "steps": steps})

    def _as_table(self, work: _Work) -> None:
        rows = []
        for key, step in work.marking.marks.items():
            part = work.problem.cells[key].quantity
            read = "" if step.read is None else value_text(part, step.read, self.language)
            verdict = self.say(_VERDICTS[step.verdict])
            rows.append(
                (key, read, unit_label(part.unit, self.language), verdict, self._remark(step))
            )
        score = phrase("Score: {percent} %").format(percent=round(100.0 * work.marking.score, 1))
        self.stdout.write(work.file)
        self.write_table(
            (phrase("Key"), phrase("Answer"), phrase("Unit"), phrase("Verdict"), phrase("Remark")),
            rows,
            1,
        )
        self.stdout.write(self.say(score) + "\n\n")

    def _remark(self, step: Mark) -> str:
        cause = (
            phrase("Follows from the mistake in {key}.").format(key=step.cause)
            if step.cause
            else None
        )
        remarks = (cause, step.note, step.diagnosis.hint if step.diagnosis else None)
        return " ".join(self.say(remark) for remark in remarks if remark is not None)

    def _write_pdf(self, path: Path, marked: Sequence[_Work], variant: str) -> None:
        # These bring in WeasyPrint, which is slow to import.
        from thermoweb.sheets.presenting import present_result
        from thermoweb.sheets.sheet import Heading, render_sheets_pdf

        if path.exists() and any(path.samefile(work.file) for work in marked):
            raise InputError(
                phrase("The PDF would overwrite the answer file {file}.").format(file=str(path))
            )
        sheets = [
            (
                present_result(work.problem, work.marking, work.answers, revealed=True, hints=True),
                Heading(student=Path(work.file).stem, variant=variant),
            )
            for work in marked
        ]
        content = render_sheets_pdf(sheets)
        try:
            path.write_bytes(content)
        except OSError as error:
            message = phrase("{file} can't be written: {reason}.")
            raise InputError(message.format(file=str(path), reason=str(error.strerror))) from None
