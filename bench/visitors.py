"""Students as light HTTP clients, so that the load takes little of the machine for itself."""

import gzip
import json
import re
import time
import uuid
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

from django.db import transaction
from django.urls import reverse

from bench.marking import typed
from tests.factories import make_student
from tests.support.site import Site
from thermoweb.courses.models import AssignmentTask
from thermoweb.courses.rules.givens import problem_for
from thermoweb.courses.rules.task_stamps import task_stamp
from thermoweb.student.typed import field_stamps
from thermoweb.web.answer_form.names import ANSWER, CONCLUSION

PATIENCE = 60  # seconds


class Unexpected(Exception):
    pass


class Visitor:
    """Logged in, with a filled-in form that has saved its draft. One in three has made a slip."""

    def __init__(self, site: Site, item: AssignmentTask, number: int) -> None:
        enrolment = make_student(item.assignment.course, cipher=f"{number % 100:02}")
        answers = typed(problem_for(enrolment, item), slip=number % 3 == 0)
        fields = {ANSWER + cell: text for cell, text in answers.items()}
        cookies = site.cookies(enrolment.user)
        self._stamps = field_stamps(fields)
        fields |= {"givens": task_stamp(enrolment, item), "action": "submit", "language": "uk"}
        self._form = urlencode(fields | {"csrfmiddlewaretoken": cookies["csrftoken"]})
        self._headers = {
            "Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items()),
            "Content-Type": "application/x-www-form-urlencoded",
            "Accept-Encoding": "gzip",
        }
        self.path = reverse("courses:task", args=[item.pk])

    def post(self, connection: HTTPConnection, path: str) -> str:
        """Send the form, and return where the site leads next.

        The conclusion is new each time, since unchanged work would not be another attempt.
        """
        key = uuid.uuid4().hex
        shown = json.dumps(self._stamps | field_stamps({CONCLUSION: key}))
        own = urlencode({"key": key, CONCLUSION: key, "shown": shown})
        connection.request("POST", path, f"{self._form}&{own}", self._headers)
        response = connection.getresponse()
        response.read()
        if response.status != 302:
            raise Unexpected(f"{response.status} from {path}")
        return response.headers["Location"]

    def get(self, connection: HTTPConnection, path: str, **headers: str) -> str:
        connection.request("GET", path, headers=self._headers | headers)
        response = connection.getresponse()
        body = response.read()
        if response.status not in (200, 204):
            raise Unexpected(f"{response.status} from {path}")
        return (gzip.decompress(body) if response.headers["Content-Encoding"] else body).decode()

    def submit_and_wait(self, connection: HTTPConnection) -> None:
        """Submit, and poll as the page does until it has the verdicts, but sooner at first."""
        path = self.post(connection, self.path)
        page, pause, deadline = self.get(connection, path), 0.02, time.monotonic() + PATIENCE
        while 'class="verdict correct' not in page:
            waiting = re.search(r"\?waiting=[\w:-]+", page)
            if not waiting or time.monotonic() > deadline:
                raise Unexpected(f"No verdicts at {path}")
            time.sleep(pause)
            pause = min(pause * 1.5, 0.5)
            page = self.get(connection, path + waiting[0], **{"HX-Request": "true"}) or page


def visitors(site: Site, item: AssignmentTask, count: int) -> list[Visitor]:
    with transaction.atomic():
        return [Visitor(site, item, number) for number in range(count)]


def connect(url: str) -> HTTPConnection:
    return HTTPConnection("127.0.0.1", urlsplit(url).port, timeout=PATIENCE)
