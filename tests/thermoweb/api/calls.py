"""A client of the API that checks every reply against the published schema."""

import json
from functools import cache

from django.test import Client
from django.urls import resolve
from jsonschema_rs import Draft202012Validator

from tests.factories import teacher_of
from thermoweb.api import tokens
from thermoweb.api.schema import document

ROOT = "/api/v1/"


@cache
def schema():
    return json.loads(document())


@cache
def _validator(reference):
    return Draft202012Validator({"$ref": reference, "components": schema()["components"]})


def validate(value, shape):
    _validator(shape["$ref"]).validate(value)


def _conform(response, method):
    match = resolve(response.request["PATH_INFO"])
    path = "/" + match.route.replace("<int:", "{").replace(">", "}")
    if operation := schema()["paths"].get(path, {}).get(method):
        promised = operation["responses"].get(str(response.status_code))
        assert promised or response.status_code == 500, f"{response.status_code} is not documented"
    if response.status_code >= 400:
        validate(response.json(), {"$ref": "#/components/schemas/Errors"})
    elif operation and response.get("Content-Type") == "application/json":
        validate(response.json(), promised["content"]["application/json"]["schema"])


class Api:
    def __init__(self, secret):
        self.secret, self.token = secret, tokens.find(secret)
        self.client = Client(headers={"Authorization": f"Bearer {secret}"})

    @classmethod
    def of(cls, course, **options):
        return cls(tokens.issue(teacher_of(course), course, "LMS", **options)[1])

    def send(self, method, path, body=None, headers=None, content_type="application/json"):
        """A ``body`` that is bytes is sent as it is."""
        address = path if path.startswith(("http", "/")) else ROOT + path
        data = b"" if body is None else body if isinstance(body, bytes) else json.dumps(body)
        response = self.client.generic(method, address, data, content_type, headers=headers)
        _conform(response, method.lower())
        return response

    def ok(self, method, path, body=None, **more):
        response = self.send(method, path, body, **more)
        assert response.status_code < 300, response.json()
        return response.json() if response.content else None

    def get(self, path, **more):
        return self.ok("GET", path, **more)

    def post(self, path, body=None, **more):
        return self.ok("POST", path, body, **more)

    def patch(self, path, body):
        return self.ok("PATCH", path, body)

    def faults(self, method, path, body=None, **more):
        """The status, then the code and field of each error."""
        response = self.send(method, path, body, **more)
        errors = response.json()["errors"]
        return response.status_code, *((error["code"], error["field"]) for error in errors)

    def as_student(self, student):
        return Api(self.post(f"students/{student.pk}/tokens/")["token"])


def task_path(student, item, rest):
    return f"students/{student.pk}/items/{item.pk}/{rest}"
