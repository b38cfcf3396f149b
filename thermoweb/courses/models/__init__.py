"""What a course stores. The rules that read and change it are in ``thermoweb.courses.rules``."""

from thermoweb.courses.models.assignments import Assignment, AssignmentTask, Extension
from thermoweb.courses.models.grades import (
    AssignmentGrade,
    AuditEntry,
    Cause,
    GradeChange,
    Ledger,
    TaskGrade,
)
from thermoweb.courses.models.people import Course, Enrolment, Group, Staff, Team
from thermoweb.courses.models.regrades import Regrade, RegradeRow
from thermoweb.courses.models.results import Result, Sheet, Slip
from thermoweb.courses.models.review import Comment, Contest, Override, WrittenMark
from thermoweb.courses.models.tasks import Task, TaskRevision, VariantTable
from thermoweb.courses.models.variants import StoredVariant
from thermoweb.courses.models.work import Attachment, Draft, EarlierJournal, Journal, Submission

__all__ = [
    "Assignment",
    "AssignmentGrade",
    "AssignmentTask",
    "Attachment",
    "AuditEntry",
    "Cause",
    "Comment",
    "Contest",
    "Course",
    "Draft",
    "EarlierJournal",
    "Enrolment",
    "Extension",
    "GradeChange",
    "Group",
    "Journal",
    "Ledger",
    "Override",
    "Regrade",
    "RegradeRow",
    "Result",
    "Sheet",
    "Slip",
    "Staff",
    "StoredVariant",
    "Submission",
    "Task",
    "TaskGrade",
    "TaskRevision",
    "Team",
    "VariantTable",
    "WrittenMark",
]
