from django.urls import path

from thermoweb.student.views import downloads, home, practice, submission, task

app_name = "courses"  # Route names are public.
urlpatterns = [
    path("", home.home, name="home"),
    path("assignments/<int:assignment_id>/", home.assignment, name="assignment"),
    path("tasks/<int:item_id>/", task.task, name="task"),
    path("tasks/<int:item_id>/answers.xlsx", downloads.answer_file, name="answer_file"),
    path("tasks/<int:item_id>/as/<int:enrolment_id>/", task.preview, name="preview"),
    path("tasks/<int:item_id>/practice/", practice.start, name="practice_start"),
    path("tasks/<int:item_id>/practice/<int:seed>/", practice.practice, name="practice"),
    path("submissions/<int:submission_id>/", submission.submission, name="submission"),
    path("submissions/<int:submission_id>/sheet.pdf", downloads.sheet, name="sheet"),
    path("submissions/<int:submission_id>/retry/", submission.retry, name="retry"),
    path("submissions/<int:submission_id>/contest/", submission.contest, name="contest"),
    path("attachments/<int:attachment_id>/", downloads.attachment, name="attachment"),
]
