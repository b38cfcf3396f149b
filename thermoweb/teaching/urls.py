from django.urls import URLPattern, URLResolver, include, path

from thermoweb.teaching.views import (
    assignments,
    courses,
    entry,
    extensions,
    groups,
    joining,
    printing,
    roster,
    site_teachers,
    staff,
    students,
    tables,
    variants,
)

_course = [
    path("", courses.course, name="course"),
    path("settings/", courses.settings, name="settings"),
    path("settings/delete/", courses.delete, name="delete_course"),
    path("staff/", staff.add, name="add_staff"),
    path("students/", students.students, name="students"),
    path("students/new/", students.add, name="add_student"),
    path("students/ticked/", students.ticked, name="ticked"),
    path("roster/", roster.upload, name="roster"),
    path("roster/confirm/", roster.confirm, name="confirm_roster"),
    path("entry/", entry.entry, name="entry"),
    path("entry/code/", entry.code, name="join_code"),
    path("entry/links/", entry.links, name="links"),
    path("entry/arrivals/", entry.arrivals, name="arrivals"),
    path("groups/", groups.groups, name="groups"),
    path("variants/", variants.variants, name="variants"),
    path("variants/rule/", variants.rule, name="variant_rule"),
    path("assignments/new/", assignments.add, name="add_assignment"),
]
_assignment = [
    path("", assignments.assignment, name="assignment"),
    path("settings/", assignments.settings, name="assignment_settings"),
    path("arrange/", assignments.arrange, name="arrange"),
    path("preview/", assignments.preview, name="preview"),
    path("extensions/", extensions.extensions, name="extensions"),
    path("print/", printing.order, name="print"),
    path("print/<int:number>/", printing.printout, name="printout"),
    path("print/<int:number>.pdf", printing.pdf, name="printout_pdf"),
]
_item = [
    path("steps/", assignments.steps, name="steps"),
    path("variants/", tables.edit, name="variant_table"),
    path("variants/import/", tables.upload, name="import_variants"),
    path("variants/restore/", tables.restore, name="restore_variants"),
    path("variants.xlsx", tables.export, name="export_variants"),
]
_setup: list[URLPattern | URLResolver] = [
    path("assignments/<int:assignment_id>/", include(_assignment)),
    path("tasks/<int:item_id>/", include(_item)),
    path("extensions/<int:extension_id>/withdraw/", extensions.withdraw, name="withdraw_extension"),
    path("students/<int:enrolment_id>/", students.student, name="student"),
    path("groups/<int:group_id>/", groups.group, name="group"),
    path("teams/<int:team_id>/", groups.team, name="team"),
    path("staff/<int:staff_id>/", staff.member, name="member"),
]

app_name = "teaching"
urlpatterns = [
    path("join/", joining.ask_code, name="join"),
    path("join/<slug:code>/", joining.join, name="join_course"),
    path("join-by-link/", joining.take_place, name="take_place"),
    path("teach/", courses.home, name="home"),
    path("teach/teachers/", site_teachers.teachers, name="teachers"),
    path("teach/courses/new/", courses.add, name="add_course"),
    path("teach/courses/<int:course_id>/", include(_course)),
    path("teach/setup/", include(_setup)),
]
