from django.urls import path

from thermoweb.gradebook.views import (
    dashboards,
    decisions,
    exports,
    gradebook,
    history,
    regrades,
    review,
    scales,
    submission,
)

app_name = "gradebook"
_COURSE = "courses/<int:course_id>/"
_SUBMISSION = "submissions/<int:submission_id>/"
_STUDENT = "history/<int:enrolment_id>/"
urlpatterns = [
    path(_COURSE + "gradebook/", gradebook.gradebook, name="gradebook"),
    path(_COURSE + "review/", review.queue, name="review"),
    path(_COURSE + "attention/", dashboards.attention, name="attention"),
    path(_COURSE + "audit/", history.audit, name="audit"),
    path(_COURSE + "export/", exports.export, name="export"),
    path(_COURSE + "export/grades/", exports.grades, name="export_grades"),
    path(_COURSE + "export/sheets/", exports.sheets, name="export_sheets"),
    path(_COURSE + "export/sheets.zip", exports.archive, name="export_archive"),
    path(_COURSE + "scales/", scales.scales, name="scales"),
    path("tasks/<int:item_id>/", dashboards.task, name="task"),
    path("tasks/<int:item_id>/submissions/", dashboards.submissions, name="submissions"),
    path(_STUDENT, history.student, name="student"),
    path(_STUDENT + "<int:item_id>/grade/", decisions.grade, name="grade"),
    path(_SUBMISSION, submission.submission, name="submission"),
    path(_SUBMISSION + "retry/", submission.retry, name="retry"),
    path(_SUBMISSION + "comment/", decisions.comment, name="comment"),
    path(_SUBMISSION + "step/", decisions.step, name="step"),
    path(_SUBMISSION + "written/", review.written, name="written"),
    path("contests/<int:contest_id>/", review.contest, name="contest"),
    path("assignments/<int:assignment_id>/regrade/", regrades.start, name="regrade_start"),
    path("regrades/<int:regrade_id>/", regrades.regrade, name="regrade"),
]
