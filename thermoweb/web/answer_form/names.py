"""The names of the form's fields, and the work that they hold."""

import hashlib
import json
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from calc.problem import Problem
from calc.quantities import Role
from calc.text import LANGUAGES
from thermoweb.courses.rules.work import Work, storable
from thermoweb.language import page_language

ANSWER, RESPONSE, CONCLUSION = "a.", "q.", "conclusion"
_ONE_DECIMAL = re.compile(r"-?[0-9]+\.[0-9]+(e[-+]?[0-9]+)?(%| \D.*)?")


def work_from(data: Mapping[str, Any]) -> Work:
    """The posted text, in the language of the page on which it was typed."""

    def under(prefix: str) -> dict[str, str]:
        named = ((name, text) for name, text in data.items() if name.startswith(prefix))
        return {storable(name[len(prefix) :]): _tidy(text) for name, text in named if text.strip()}

    language = data["language"] if data.get("language") in LANGUAGES else page_language()
    return Work(under(ANSWER), language, _tidy(data.get(CONCLUSION, "")), under(RESPONSE))


def _tidy(text: str) -> str:
    return storable(text).replace("\r\n", "\n")


def fields_of(work: Work) -> dict[str, str]:
    """The fields that aren't blank, by name."""
    fields = {ANSWER + key: text for key, text in work.answers.items()}
    fields |= {RESPONSE + key: text for key, text in work.responses.items()}
    return fields | ({CONCLUSION: work.conclusion} if work.conclusion else {})


def with_every_run(problem: Problem) -> Problem:
    rows = problem.journal
    return (
        Problem(problem.task, problem.givens, runs=rows.most)
        if rows and not rows.labels
        else problem
    )


def labels_of(problem: Problem) -> dict[str, str]:
    """Of every field that the form may have, by name."""
    texts = {ANSWER + key: cell.label for key, cell in with_every_run(problem).fields.items()}
    texts |= {RESPONSE + key: text for key, text in problem.task.questions.items()}
    labels = {name: text.render(page_language()) for name, text in texts.items()}
    return labels | {CONCLUSION: _("Conclusion")}


def split_readings(problem: Problem, work: Work) -> tuple[dict[str, str], Work]:
    """The lab journal's fields, and the work without them."""
    measured = {part.key for part in problem.having(Role.MEASURED)}
    readings = {k: text for k, text in work.answers.items() if k.partition(".")[0] in measured}
    others = {key: text for key, text in work.answers.items() if key not in readings}
    return readings, replace(work, answers=others)


def with_local_mark(problem: Problem, answers: Mapping[str, str], language: str) -> dict[str, str]:
    """A spreadsheet's numbers arrive with a decimal point, whatever its user saw there."""
    numeric = {key for key, part in problem.quantities.items() if part.is_number}
    return {
        key: text.replace(".", ",", 1)
        if language != "en" and key.partition(".")[0] in numeric and _ONE_DECIMAL.fullmatch(text)
        else text
        for key, text in answers.items()
    }


def form_digest(texts: Mapping[str, str]) -> str:
    """Of a whole form. Stored submissions and pages of the first release have it: keep it so."""
    return hashlib.sha256(json.dumps(sorted(texts.items())).encode()).hexdigest()[:24]
