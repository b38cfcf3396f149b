"""A small site with one of everything, built by a release's own code and test factories.

No date here depends on the day of recording: a deadline is long past, or there is none.
"""

import hashlib
import shutil
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from calc import catalog
from calc.authoring import dump_task
from calc.problem import Problem
from tests import factories as make
from tests.release.files import write
from thermoweb.api import tokens
from thermoweb.courses import simulation
from thermoweb.courses.models import Sheet, Submission
from thermoweb.courses.rules import attachments, drafts, extensions, review
from thermoweb.courses.rules.givens import problem_for
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.tasks import publish
from thermoweb.courses.rules.work import Work
from thermoweb.lti import models as lti
from thermoweb.sheets.tasks import render_sheet

LMS = "https://lms.invalid"
OWN_TASK = """
format = 1
slug = "water-heater"
title = "Водонагрівач"
givens.flow = { unit = "kg/s" }
givens.rise = { unit = "K" }
steps.power = { unit = "kW", formula = "4.91 * flow * rise" }
variants.1 = { flow = 0.5, rise = 50 }
"""


def write_tasks(folder):
    """The copy of each built-in task that a site stores, and its first variant's solution."""
    copies = {}
    for task in catalog.tasks():
        variant = next(iter(task.variants))
        solution = Problem.of(task, variant).solve()
        copies[task.slug] = {"source": dump_task(task), "variant": variant, "solution": solution}
    write(Path(folder, "built-in-tasks.json.gz"), copies)


def write_site(folder):
    """Fill the empty site, and keep its backup, its queue and what it shows."""
    call_command("migrate", verbosity=0)
    with mock.patch("celery.app.amqp.anon_nodename", return_value="placeholder"):
        write(Path(folder, "site.json"), _Site().expected())
    call_command("backup", Path(folder, "backup.zip"), verbosity=0)
    shutil.copytree(settings.DATA_DIR / "broker", Path(folder, "broker"))


def _day(day):
    return datetime(2020, 3, day, 12, tzinfo=UTC)


class _Site:
    def __init__(self):
        self.teacher = make.make_user("teacher", may_teach=True)
        self.course = make.make_course(self.teacher, title="Зразковий курс")
        self.student, self.other = (
            make.make_student(self.course, cipher, user=make.make_user(login), group="ТЕ-21")
            for login, cipher in (("student", "37"), ("other", "12"))
        )
        self.pages, self.files = [], []
        self.late_work_with_a_scan()
        self.own_task_in_two_versions()
        self.lab_and_draft()
        self.link = self.lms_link()
        Sheet.objects.exclude(status="ready").update(status="stale")
        self.queued = self.queued_work()

    def page(self, login, route, arguments, *words):
        self.pages.append([login, reverse(route, args=arguments), words])

    def file(self, login, route, arguments, content):
        digest = hashlib.sha256(content).hexdigest()
        self.files.append([login, reverse(route, args=arguments), digest])

    def work_pages(self, work, *words):
        for login, app in ((work.enrolment.user.username, "courses"), ("teacher", "gradebook")):
            self.page(login, f"{app}:submission", [work.pk], *words)

    def late_work_with_a_scan(self):
        self.item = item = make.make_item(self.course, title="Котельня", allow_attachments=True)
        scan = b"%PDF-1.4\n" + bytes(range(256))
        attached = attachments.attach(self.student, item, SimpleUploadedFile("скан.pdf", scan))
        self.file("student", "courses:attachment", [attached.pk], scan)

        terms = item.assignment
        terms.due_at, terms.closes_at = _day(1), _day(20)
        terms.accept_late, terms.late_penalty = True, 10
        terms.save()
        extensions.extend(terms, self.teacher, enrolment=self.student, due_at=_day(2))
        slip = {"net_rate": 4.393, "conclusion": "Висновок «у лапках» 🔥"}
        work = make.submit_marked(self.student, item, arrived_at=_day(3), **slip)
        review.override_step(work, "net_rate", 20, self.teacher, "Описка в порядку числа")
        review.comment(work, "", "Перевірте одиниці", self.teacher)
        review.contest(work, "net_rate", "Прошу переглянути")
        review.override_total(self.other, item, 61.5, self.teacher, "Здано на папері")
        # Seven steps of eight and a fifth of one make 90, less a tenth for a day's lateness.
        self.work_pages(work, "81", "4,393", "у лапках", "Описка в порядку", "Перевірте одиниці")
        self.page("teacher", "gradebook:gradebook", [self.course.pk], "81", "61,5")
        self.page("teacher", "gradebook:student", [self.other.pk], "61,5", "Здано на папері")
        self.page("teacher", "gradebook:audit", [self.course.pk], "Здано на папері")
        self.page("teacher", "teaching:students", [self.course.pk], self.student.name, "ТЕ-21")
        self.page("student", "courses:home", [], "Котельня", "81")

        render_sheet(work.pk)
        self.file("student", "courses:sheet", [work.pk], Sheet.objects.get(pk=work.pk).file.read())

    def own_task_in_two_versions(self):
        task = self.course.tasks.create(slug="water-heater")
        publish(task, OWN_TASK, self.teacher)
        item = make.make_item(self.course, task.slug, reveal="after_submission")
        self.work_pages(make.submit_marked(self.student, item, power="104,75"), "104,75", "4,91")
        item.revision = publish(task, OWN_TASK.replace("4.91", "4.19"), self.teacher)
        item.save()
        self.work_pages(make.submit_marked(self.other, item, power="104,75"), "100", "4,19")
        self.file("teacher", "authoring:export_version", [task.pk, 1], OWN_TASK.encode())
        self.page("teacher", "authoring:versions", [task.pk], "Водонагрівач")
        self.page("student", "courses:task", [item.pk], "Водонагрівач", "4,19")

    def lab_and_draft(self):
        item = make.make_item(self.course, "supply-free-convection")
        journal = simulation.journal(problem_for(self.student, item), "uk")
        self.work_pages(make.submit_marked(self.student, item, **journal), "100")
        drafts.save_draft(self.other, item, Work({"surface_area": "0,12345"}, "uk", "Чернетка 1"))
        self.page("other", "courses:task", [item.pk], "0,12345", "Чернетка 1")

    def lms_link(self):
        urls = {f"{name}_url": f"{LMS}/{name}" for name in ("auth", "token", "keys")}
        link = {
            "issuer": LMS,
            "client_id": "client-1",
            "context": "7",
            "activity": "1",
            "sub": "11",
        }
        platform = lti.Platform.objects.create(name="LMS", issuer=LMS, client_id="client-1", **urls)
        context = platform.contexts.create(lms_id="7", course=self.course, title="Курс у LMS")
        identity = lti.Identity.objects.create(issuer=LMS, sub="11", user=self.student.user)
        member = context.members.create(identity=identity, enrolment=self.student)
        activity = context.activities.create(lms_id="1", assignment=self.item.assignment)
        activity.deliveries.create(member=member, points=81, state="sent", sent_at=_day(4))
        self.page("teacher", "lti:course", [self.course.pk], "Курс у LMS", "81")
        return link | {"login": "student", "shows": "Котельня"}

    def queued_work(self):
        """All right, and not yet marked. Its message is the only one in the marking queue."""
        item = make.make_item(self.course, "saving-boiler-norm")
        answers = make.right_answers(self.other, item)
        answers["heat_produced"] += " Гкал/рік"
        shutil.rmtree(settings.DATA_DIR / "broker")
        work, _new = submit(self.other, item, Work(answers, "uk"))
        Submission.objects.filter(pk=work.pk).update(queued_at=_day(5))
        return work

    def session(self, user):
        client, key = Client(), f"placeholder{user.username}"
        client.force_login(user)
        row = Session.objects.filter(pk=client.session.session_key)
        row.update(session_key=key, expire_date=datetime(2999, 1, 1, tzinfo=UTC))
        return {settings.SESSION_COOKIE_NAME: key}

    def expected(self):
        with mock.patch("secrets.token_hex", return_value="0" * 64):
            _row, token = tokens.issue(self.teacher, self.course, "Placeholder")
        course = [self.course.pk]
        lists = ("course", "students", "assignments", "gradebook", "grade_changes", "submissions")
        addresses = [
            *(reverse(f"api:{name}", args=course) for name in lists),
            reverse("api:extensions", args=[self.item.assignment_id]),
            *(reverse("api:submission", args=[one.pk]) for one in Submission.objects.all()),
        ]
        api = Client(headers={"authorization": f"Bearer {token}", "host": "localhost"})
        replies = {address: api.get(address) for address in addresses}
        assert {reply.status_code for reply in replies.values()} == {200}
        users = (self.teacher, self.student.user, self.other.user)
        return {
            "password": make.PASSWORD,
            "sessions": {user.username: self.session(user) for user in users},
            "token": token,
            "pages": self.pages,
            "files": self.files,
            "link": self.link,
            "queued": reverse("api:submission", args=[self.queued.pk]),
            "replies": {address: reply.json() for address, reply in replies.items()},
        }
