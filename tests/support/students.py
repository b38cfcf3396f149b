"""Students who submit over HTTP, as the page's form does."""

import re
import threading
import time
import uuid
from contextlib import suppress

import requests
from django.urls import reverse

from tests.factories import make_student, right_answers


def form_data(answers, **fields):
    typed = {f"a.{cell}": text for cell, text in answers.items()}
    return {**typed, "action": "submit", "language": "uk", "key": uuid.uuid4().hex, **fields}


def acknowledged(response):
    """The id of the submission that the response leads to, or None if it was not accepted."""
    found = re.search(r"/submissions/(\d+)/", response.headers.get("Location", ""))
    return found and int(found[1])


class Student:
    def __init__(self, site, item):
        self.enrolment = make_student(item.assignment.course)
        self.answers = right_answers(self.enrolment, item)
        self.url = site.url + reverse("courses:task", args=[item.pk])
        self.http = site.http(self.enrolment.user)

    def post(self, data):
        return self.http.post(self.url, data, allow_redirects=False, timeout=90)

    def submit(self, **fields):
        """Press the button, and again after any error, until the work is acknowledged."""
        data = form_data(self.answers, **fields)
        for _ in range(200):
            with suppress(requests.ConnectionError):
                response = self.post(data)
                if response.status_code < 500:
                    return acknowledged(response)
            time.sleep(0.3)
        raise TimeoutError("The site never accepted the submission")


class Arrivals(threading.Thread):
    """Submissions that keep arriving, one from each student, until the block ends."""

    def __init__(self, site, item, most=15):
        super().__init__()
        self._students = [Student(site, item) for _ in range(most)]
        self._hurry, self._enough = threading.Semaphore(0), False
        self.accepted = []

    def run(self):
        for student in self._students:
            self._hurry.acquire(timeout=1)
            self.accepted.append(student.submit())
            if self._enough:
                return

    def wait_for_more(self, count=2):
        wanted = len(self.accepted) + count
        self._hurry.release(count)
        while len(self.accepted) < wanted and self.is_alive():
            time.sleep(0.05)

    def __enter__(self):
        self.start()
        self.wait_for_more(1)
        return self

    def __exit__(self, *_):
        self._enough = True
        self._hurry.release()
        self.join()
