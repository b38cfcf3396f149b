"""Reading what an LMS says. Any field may be missing, or of the wrong type."""

import html
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from calc.characters import visible
from calc.ciphers import cipher_variant
from thermoweb.courses.rules.work import storable
from thermoweb.lti.origins import origin_of
from thermoweb.rosters.names import surname_first

CORE = "https://purl.imsglobal.org/spec/lti/claim/"
_GRADES_CLAIM = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_ROSTER_CLAIM = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
_DEEP_LINK_CLAIM = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_COURSE_ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
_MAX_ID = 255
Claims = Mapping[str, Any]


class Role(Enum):
    TEACHER = "teacher"
    ASSISTANT = "assistant"
    STUDENT = "student"
    OTHER = "other"


def part(claims: Claims, key: str) -> dict[str, Any]:
    value = claims.get(key)
    return value if isinstance(value, dict) else {}


def identifier(claims: Claims, key: str) -> str:
    """Exactly as given, or nothing: an id that was trimmed could be someone else's."""
    value = claims.get(key)
    given = str(value) if type(value) in (str, int) else ""
    return given if len(given) <= _MAX_ID and given.isprintable() else ""


def text(claims: Claims, key: str) -> str:
    """Moodle escapes names and titles as HTML."""
    value = claims.get(key)
    given = html.unescape(str(value)) if type(value) in (str, int) else ""
    return " ".join(visible(storable(given)).split())[:200]


def url(claims: Claims, key: str) -> str:
    value = claims.get(key)
    return value if isinstance(value, str) and origin_of(value) else ""


def role_of(roles: object) -> Role:
    """Launches give URIs and Moodle's roster short words. Only roles in the course count."""
    listed = roles if isinstance(roles, list) else []
    names = {str(role).strip().removeprefix(_COURSE_ROLE).lstrip("#/") for role in listed}
    if names & {"Instructor#TeachingAssistant", "TeachingAssistant"}:
        return Role.ASSISTANT  # Canvas calls an assistant an Instructor as well.
    if names & {"Instructor", "Administrator"}:
        return Role.TEACHER
    return Role.STUDENT if "Learner" in names else Role.OTHER


@dataclass(frozen=True)
class Person:
    """With the LMS's privacy on, there is only ``sub`` and the role."""

    sub: str
    role: Role
    name: str = ""
    email: str = ""
    id_number: str = ""

    @classmethod
    def from_roster(cls, row: Claims) -> "Person":
        sub, role = identifier(row, "user_id"), role_of(row.get("roles"))
        return cls(sub, role, _name(row), _email(row), _id_number(row, "lis_person_sourcedid"))

    @property
    def cipher(self) -> str:
        """Some sites keep a login or an address in the ID number."""
        usable = len(self.id_number) <= 64 and "@" not in self.id_number
        return self.id_number if usable and cipher_variant(self.id_number) else ""


def _name(claims: Claims) -> str:
    if text(claims, "family_name"):
        parts = (text(claims, key) for key in ("family_name", "given_name", "middle_name"))
        return " ".join(filter(None, parts))[:200]
    return surname_first(text(claims, "name"), given_first=True)


def _email(claims: Claims) -> str:
    address = text(claims, "email")
    try:
        validate_email(address)
    except ValidationError:
        return ""
    return address


def _id_number(claims: Claims, key: str) -> str:
    """A variable that the LMS has no value for arrives as its own name."""
    number = text(claims, key)
    return "" if number.startswith("$") else number


class Message:
    """The claims of a launch."""

    def __init__(self, claims: Claims) -> None:
        context, link = part(claims, CORE + "context"), part(claims, CORE + "resource_link")
        self.person = Person(
            identifier(claims, "sub"),
            role_of(claims.get(CORE + "roles")),
            _name(claims),
            _email(claims),
            _id_number(part(claims, CORE + "lis"), "person_sourcedid"),
        )
        self.deployment = identifier(claims, CORE + "deployment_id")
        self.context_id, self.context_title = identifier(context, "id"), text(context, "title")
        self.link_id, self.link_title = identifier(link, "id"), text(link, "title")
        self.assignment_id = identifier(part(claims, CORE + "custom"), "assignment")
        self.column_url = url(part(claims, _GRADES_CLAIM), "lineitem")
        self.columns_url = url(part(claims, _GRADES_CLAIM), "lineitems")
        self.members_url = url(part(claims, _ROSTER_CLAIM), "context_memberships_url")
        self.language = text(part(claims, CORE + "launch_presentation"), "locale")[:2].lower()
        self.is_deep_link = claims.get(CORE + "message_type") == "LtiDeepLinkingRequest"
        self.deep_link = part(claims, _DEEP_LINK_CLAIM)
        self.return_url = url(self.deep_link, "deep_link_return_url")
        self.accepts_several = self.deep_link.get("accept_multiple") in (True, "true")
