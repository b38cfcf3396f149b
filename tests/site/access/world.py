"""One course with one of everything that a URL can name, and someone in each role."""

from types import SimpleNamespace

from django.core.files.uploadedfile import SimpleUploadedFile

from tests import factories as make
from tests.support.forms import client_of
from thermoweb.courses.models import Team
from thermoweb.courses.rules import attachments, extensions, regrading, review

PDF = b"%PDF-1.4\n%%EOF\n"


def build_world():
    item = make.make_item(allow_practice=True, allow_attachments=True)
    assignment, course = item.assignment, item.assignment.course
    teacher, elsewhere = make.teacher_of(course), make.make_course()
    enrolment = make.make_student(course, group="ТЕ-21")
    users = {
        "stranger": None,
        "outsider": make.make_student(elsewhere).user,
        "other_teacher": make.teacher_of(elsewhere),
        "administrator": make.make_user(is_staff=True, may_teach=True),
        "classmate": make.make_student(course, "12", group="ТЕ-21").user,
        "student": enrolment.user,
        "other_assistant": make.make_assistant(course, "ТЕ-22"),
        "assistant": make.make_assistant(course, "ТЕ-21"),
        "teacher": teacher,
    }
    attachment = attachments.attach(enrolment, item, SimpleUploadedFile("scan.pdf", PDF))
    submission = make.submit_marked(enrolment, item, net_rate=4.393, conclusion="Висновок")
    return SimpleNamespace(
        users=users,
        clients={role: client_of(user) for role, user in users.items()},
        course=course,
        other_course=elsewhere,
        assignment=assignment,
        item=item,
        enrolment=enrolment,
        group=enrolment.group,
        team=Team.objects.create(course=course, name="A"),
        staff=users["assistant"].staff_roles.get(),
        task=course.tasks.create(slug="own"),
        submission=submission,
        attachment=attachment,
        contest=review.contest(submission, "net_rate", "Чому?"),
        extension=extensions.extend(assignment, teacher, enrolment=enrolment, extra_attempts=1),
        regrade=make.finish(regrading.start_regrade(assignment, teacher)),
    )
