"""Registering the test LMS, as its administrator and ours would."""

import pytest
from django.test import Client

from tests.thermoweb.lti.lms import key_pair
from tests.thermoweb.lti.visitor import SITE
from thermoweb.lti.models import Platform, ToolKey

both = pytest.mark.parametrize("lms", ["moodle", "canvas"], indirect=True)
canvas = pytest.mark.parametrize("lms", ["canvas"], indirect=True)


def tool_key():
    private, public, _key = key_pair("tool")
    return ToolKey.objects.create(private_pem=private, public_pem=public)


def fetch_keys(lms):
    """The LMS can't reach a tool that has no server, so it is handed the key set."""
    lms.tool_keys = Client().get("/lti/keys/").json()


def details(lms):
    return {
        "name": lms.kind.title(),
        "issuer": lms.issuer,
        "client_id": lms.client_id,
        "auth_url": f"{lms.url}/auth",
        "token_url": f"{lms.url}/token",
        "keys_url": f"{lms.url}/keys",
    }


def install(lms, site=SITE):
    lms.tool = {name: f"{site}/lti/{name}/" for name in ("login", "launch", "choose", "keys")}
    if site == SITE:
        fetch_keys(lms)


def connect(lms, site=SITE):
    install(lms, site)
    return Platform.objects.create(**details(lms))
