"""Answers from a file: the form to fill in, and the reader of filled ones. No database."""

from thermoweb.answers.files import LIMITS, read_answers
from thermoweb.answers.form import answer_form
from thermoweb.answers.found import AnswerFile

__all__ = ["LIMITS", "AnswerFile", "answer_form", "read_answers"]
