from django.urls import path, re_path

from thermoweb.api import pages, views
from thermoweb.api.operations import (
    assignments,
    courses,
    extensions,
    grades,
    regrades,
    statements,
    students,
    submissions,
    tasks,
)
from thermoweb.api.routing import Operation, endpoint

_COURSE = "courses/<int:course_id>/"
_STUDENT = "students/<int:student_id>/"
_ASSIGNMENT = "assignments/<int:assignment_id>/"
_ITEM = "items/<int:item_id>/"
_SUBMISSION = "submissions/<int:submission_id>/"
_REGRADE = "regrades/<int:regrade_id>/"

ROUTES: dict[str, tuple[str, dict[str, Operation]]] = {
    "token": ("token/", {"get": courses.get_token}),
    "courses": ("courses/", {"get": courses.list_courses, "post": courses.create_course}),
    "course": (
        _COURSE,
        {
            "get": courses.get_course,
            "patch": courses.update_course,
            "delete": courses.delete_course,
        },
    ),
    "tasks": ("tasks/", {"get": tasks.list_tasks}),
    "course_tasks": (f"{_COURSE}tasks/", {"get": tasks.list_course_tasks}),
    "students": (
        f"{_COURSE}students/",
        {"get": students.list_students, "post": students.enrol_students},
    ),
    "student": (_STUDENT, {"get": students.get_student, "patch": students.update_student}),
    "entry_links": (f"{_STUDENT}entry-links/", {"post": students.create_entry_link}),
    "student_tokens": (f"{_STUDENT}tokens/", {"post": students.create_student_token}),
    "assignments": (
        f"{_COURSE}assignments/",
        {"get": assignments.list_assignments, "post": assignments.create_assignment},
    ),
    "assignment": (
        _ASSIGNMENT,
        {
            "get": assignments.get_assignment,
            "patch": assignments.update_assignment,
            "delete": assignments.delete_assignment,
        },
    ),
    "items": (f"{_ASSIGNMENT}items/", {"post": assignments.add_item}),
    "item": (
        _ITEM,
        {
            "get": assignments.get_item,
            "patch": assignments.update_item,
            "delete": assignments.remove_item,
        },
    ),
    "extensions": (
        f"{_ASSIGNMENT}extensions/",
        {"get": extensions.list_extensions, "post": extensions.grant_extension},
    ),
    "extension": (
        "extensions/<int:extension_id>/",
        {"get": extensions.get_extension, "delete": extensions.withdraw_extension},
    ),
    "statement": (f"{_STUDENT}{_ITEM}statement/", {"get": statements.get_statement}),
    "submit": (f"{_STUDENT}{_ITEM}submissions/", {"post": submissions.submit}),
    "submissions": (f"{_COURSE}submissions/", {"get": submissions.list_submissions}),
    "submission": (_SUBMISSION, {"get": submissions.get_submission}),
    "sheet": (f"{_SUBMISSION}sheet/", {"get": submissions.get_sheet}),
    "retry": (f"{_SUBMISSION}retry/", {"post": submissions.retry_submission}),
    "gradebook": (f"{_COURSE}gradebook/", {"get": grades.get_gradebook}),
    "grade_changes": (f"{_COURSE}grade-changes/", {"get": grades.list_grade_changes}),
    "regrades": (
        f"{_ASSIGNMENT}regrades/",
        {"get": regrades.list_regrades, "post": regrades.start_regrade},
    ),
    "regrade": (_REGRADE, {"get": regrades.get_regrade}),
    "regrade_changes": (f"{_REGRADE}changes/", {"get": regrades.list_regrade_changes}),
    "apply_regrade": (f"{_REGRADE}apply/", {"post": regrades.apply_regrade}),
    "cancel_regrade": (f"{_REGRADE}cancel/", {"post": regrades.cancel_regrade}),
    "resume_regrade": (f"{_REGRADE}resume/", {"post": regrades.resume_regrade}),
}

app_name = "api"
urlpatterns = [
    path("teach/courses/<int:course_id>/api/", pages.course_tokens, name="tokens"),
    path("teach/api/", pages.creator_tokens, name="creator_tokens"),
    path("api/v1/schema/", views.schema, name="schema"),
    path("api/v1/docs/", views.docs, name="docs"),
    *(
        path(f"api/v1/{route}", endpoint(**operations), name=name)
        for name, (route, operations) in ROUTES.items()
    ),
    re_path(r"^api/(?P<rest>[\s\S]*)$", views.unknown, name="unknown"),
]
