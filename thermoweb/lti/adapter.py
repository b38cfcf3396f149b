"""All use of ``pylti1p3``, with what it lacks.

Its login and launch classes are left out: they never use up a nonce, allow no difference between
clocks, keep stale keys and need third-party cookies. ``handshake`` and ``tokens`` do that work.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from django.core.cache import cache
from pylti1p3.contrib.django.service_connector import DjangoServiceConnector
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.exception import LtiException
from pylti1p3.lineitem import LineItem
from pylti1p3.message_validators.deep_link import DeepLinkMessageValidator
from pylti1p3.message_validators.resource_message import ResourceMessageValidator
from pylti1p3.registration import Registration
from requests.utils import parse_header_links

from thermoweb.courses.models import Assignment
from thermoweb.courses.scales import MAX_POINTS
from thermoweb.lti import keys
from thermoweb.lti.claims import Claims, Message
from thermoweb.lti.errors import LmsError, Problem
from thermoweb.lti.models import Platform, ToolKey
from thermoweb.lti.outgoing import LmsSession

SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
# Moodle grants only the very scope that is asked for, though the wider one includes this.
COLUMNS_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
SCOPES = (SCORE_SCOPE, COLUMNS_SCOPE, ROSTER_SCOPE)
RESOURCE_PREFIX = "thermoweb-assignment-"
MAX_PAGES = 400
_MALFORMED = (LtiException, ValueError, LookupError, TypeError, AttributeError, RecursionError)


def public_jwk(key: ToolKey) -> Mapping[str, Any]:
    return dict(Registration.get_jwk(key.public_pem))


def message_fault(claims: Claims) -> str:
    """What makes this neither a launch nor a deep-linking request, if anything does."""
    for validator in (ResourceMessageValidator(), DeepLinkMessageValidator()):
        if validator.can_validate(claims):
            try:
                validator.validate(claims)
            except _MALFORMED as error:
                return str(error)
            return ""
    return "message_type"


def deep_link_answer(
    platform: Platform, message: Message, assignments: Iterable[Assignment], launch_url: str
) -> str:
    asked: Any = message.deep_link
    link: Any = DeepLink(_registration(platform), message.deployment, asked)
    answer = link.get_message_jwt([_resource(one, launch_url) for one in assignments])
    return str(link.encode_jwt({key: value for key, value in answer.items() if value is not None}))


def _resource(assignment: Assignment, launch_url: str) -> DeepLinkResource:
    """Without a line item that has a maximum, Moodle makes an activity that takes no grades."""
    column = LineItem().set_score_maximum(int(MAX_POINTS)).set_label(assignment.title)
    column.set_resource_id(f"{RESOURCE_PREFIX}{assignment.pk}")
    resource = DeepLinkResource().set_title(assignment.title).set_url(launch_url)
    return resource.set_lineitem(column).set_custom_params({"assignment": str(assignment.pk)})


def _registration(platform: Platform) -> Registration:
    key = keys.signing_key()
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    registration.set_auth_token_url(platform.token_url)
    private: Any = keys.loaded(key.private_pem)  # It goes straight to PyJWT, which takes either.
    registration.set_tool_private_key(private)
    return registration.set_tool_public_key(key.public_pem)


class _Connector(DjangoServiceConnector):
    def _scope_key(self, scopes: Iterable[str]) -> str:
        """The library leaves the client id out, so two schools on Canvas would share a token."""
        own = self._registration
        names = [own.get_issuer(), own.get_client_id(), own.get_auth_token_url(), *sorted(scopes)]
        return hashlib.sha256(json.dumps(names).encode()).hexdigest()

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return str(super().get_access_token(scopes))
        except LmsError as error:
            if error.problem == Problem.REFUSED:
                raise LmsError(Problem.UNAUTHORISED, error.detail) from error
            raise

    def forget_token(self, scope: str) -> None:
        cache.delete(self._get_cache_key(self._scope_key([scope])))


class Services:
    """One platform's grade and roster services. Every method may raise ``LmsError``."""

    def __init__(self, platform: Platform) -> None:
        self._session = LmsSession(platform.origins)
        self._connector = _Connector(_registration(platform), self._session)

    def close(self) -> None:
        self._session.close()

    def post_score(self, column_url: str, score: Mapping[str, object]) -> None:
        path, mark, query = column_url.partition("?")  # Moodle's has a query string.
        self._request(
            SCORE_SCOPE,
            f"{path.rstrip('/')}/scores{mark}{query}",
            is_post=True,
            data=json.dumps(score),
            content_type="application/vnd.ims.lis.v1.score+json",
        )

    def columns(self, url: str) -> list[Claims]:
        kind = "application/vnd.ims.lis.v2.lineitemcontainer+json"
        return [
            row for page in self._pages(COLUMNS_SCOPE, url, kind) for row in _require_objects(page)
        ]

    def members(self, url: str) -> list[Claims]:
        """Everyone, with no filter by role: Moodle's link to the next page would drop it."""
        kind = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
        pages = self._pages(ROSTER_SCOPE, url, kind)
        lists = (page.get("members") if isinstance(page, dict) else None for page in pages)
        return [row for listed in lists for row in _require_objects(listed)]

    def _pages(self, scope: str, url: str, kind: str) -> Iterator[object]:
        seen: set[str] = set()
        while url:
            if url in seen or len(seen) == MAX_PAGES:
                raise LmsError(Problem.UNREADABLE, "the pages never end")
            seen.add(url)
            answer = self._request(scope, url, accept=kind, case_insensitive_headers=True)
            yield answer["body"]
            # The library misses a rel=next without quotes, and a roster would be cut short.
            links = parse_header_links(answer["headers"].get("link", ""))
            url = next((link["url"] for link in links if link.get("rel") == "next"), "")

    def _request(self, scope: str, url: str, **options: object) -> Any:
        try:
            return self._request_once(scope, url, options)
        except LmsError as error:
            if error.status != 401:
                raise
        return self._request_once(scope, url, options)

    def _request_once(self, scope: str, url: str, options: Mapping[str, Any]) -> Any:
        try:
            return self._connector.make_service_request([scope], url, **options)
        except LmsError as error:
            if error.status == 401:
                self._connector.forget_token(scope)
            raise
        except _MALFORMED as error:
            raise LmsError(Problem.UNREADABLE, type(error).__name__) from error


def _require_objects(listed: object) -> list[Claims]:
    if not isinstance(listed, list) or not all(isinstance(row, dict) for row in listed):
        raise LmsError(Problem.UNREADABLE, "not a list")
    return listed
