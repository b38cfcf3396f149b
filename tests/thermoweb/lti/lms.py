"""An LMS on loopback. Its protocol is ``lti1p3platform``'s, which shares no code with ours."""

import time
from dataclasses import dataclass
from functools import cache
from html import escape
from itertools import count
from urllib.parse import parse_qsl, urlsplit

import jwt
from jwcrypto.jwk import JWK
from lti1p3platform.exceptions import LtiException
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration

from tests.thermoweb.lti.server import Server
from tests.thermoweb.lti.services import Grades, Roster

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
REGISTRATION_TOKEN = "placeholder-registration-token"


@cache
def key_pair(name):
    key = JWK.generate(kty="RSA", size=2048)
    return key.export_to_pem(True, None).decode(), key.export_to_pem().decode(), key


@dataclass
class User:
    sub: str
    family_name: str = ""
    given_name: str = ""
    role: str = "Learner"
    id_number: str = ""
    email: str = ""
    roster_role: str = ""
    suspended: bool = False


class _Registration(Registration):
    """Signs with a key that is already loaded, which saves most of a test's time."""

    def platform_encode_and_sign(self, payload, expiration=None):
        now = int(time.time()) + self.lms.clock_ahead
        payload = {"iat": now, "exp": now + expiration, **payload}
        payload = {name: value for name, value in payload.items() if value is not None}
        kid = self.lms.kid or self.get_jwk(self.get_platform_public_key())["kid"]
        return self.encode_and_sign(payload, self.get_platform_private_key(), {"kid": kid})


class _Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, lms):
        self._registration = made = _Registration()
        _private, public, key = key_pair(lms.key)
        made.lms = lms
        made.set_iss(lms.issuer).set_client_id(lms.client_id).set_deployment_id(lms.deployment)
        made.set_platform_public_key(public).set_platform_private_key(key.get_op_key("sign"))
        made.set_oidc_login_url(lms.tool.get("login")).set_launch_url(lms.tool.get("launch"))
        made.set_deeplink_launch_url(lms.tool.get("choose"))
        made.set_tool_key_set_url(lms.tool.get("keys")).set_tool_key_set(lms.tool_keys)

    def get_registration_by_params(self, **_):
        return self._registration


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return self_posting(launch_data.pop("launch_url"), launch_data)


def self_posting(address, fields):
    inputs = (f'<input type="hidden" name="{n}" value="{escape(v)}">' for n, v in fields.items())
    form = f'<form method="post" action="{escape(address)}" data-send-at-once>'
    return f"{form}{''.join(inputs)}</form><script>document.forms[0].submit()</script>"


class Lms(Server):
    """One course, with the behaviour of ``kind``: "moodle" or "canvas"."""

    def __init__(self, kind, now=time.time):
        super().__init__(self._answer)
        self.kind, self.now = kind, now
        self.issuer = "https://canvas.instructure.com" if kind == "canvas" else self.url
        self.client_id, self.deployment, self.context = "client-1", "1", "7"
        self.key, self.kid, self.clock_ahead = "first", None, 0
        self.tool, self.tool_keys, self.registered = {}, None, None
        self.active, self.private, self.outage, self.described = True, False, None, {}
        self.users, self.activities, self.columns, self.logins = {}, {}, {}, {}
        self.tokens, self.grades, self.writes, self.attempts = {}, {}, [], 0
        self.published, self._serial = True, count(1)

    def add_user(self, sub, *arguments, **fields):
        self.users[sub] = User(sub, *arguments, **fields)
        return self.users[sub]

    def add_activity(self, title="Activity", custom=None, columns=({"scoreMaximum": 100},)):
        link = str(next(self._serial))
        self.activities[link] = {"title": title, "custom": custom or {}}
        for column in columns:
            self.add_column(link, column)
        return link

    def add_column(self, link, column):
        number = str(next(self._serial))
        ending = "/lineitem?type_id=1" if self.kind == "moodle" else ""
        address = f"{self.url}/lineitems/{number}{ending}"
        self.columns[number] = {**column, "id": address, "resourceLinkId": link}
        return number

    def columns_of(self, link):
        return [number for number, one in self.columns.items() if one["resourceLinkId"] == link]

    def grade(self, user, link):
        return self.grades.get((self.columns_of(link)[-1], user.sub), (None, 0))[0]

    def configuration(self):
        return _Configuration(lms=self)

    def start(self, user, link=None, **claims):
        """The page that begins a launch; with no activity, a request to choose content."""
        login, hint = _Login(None, self.configuration()), str(next(self._serial))
        self.logins[hint] = user, link, claims
        login.set_lti_message_hint(hint)
        address = (login if link else login.set_deeplinking_launch_url()).initiate_login(user.sub)
        return self_posting(self.tool["login"], dict(parse_qsl(urlsplit(address).query)))

    def _answer(self, request):
        if self.outage:
            return self.outage
        try:
            return getattr(self, f"_serve_{request.path.split('/')[1]}", self._missing)(request)
        except (LtiException, jwt.PyJWTError) as error:
            return 400, {"error": "invalid_client", "why": str(error)}

    def _missing(self, request):
        return 404, ""

    def _serve_frame(self, request):
        inner = escape(request.get_data["src"])
        listen = "addEventListener('message', (event) => document.title = event.data.subject)"
        style = "width: 100%; height: 95vh; border: 0"
        return 200, f'<script>{listen}</script><iframe src="{inner}" style="{style}"></iframe>'

    def _serve_open(self, request):
        return 200, self.start(self.users[request.get_data["user"]], request.get_data.get("link"))

    def _serve_keys(self, request):
        return 200, self.configuration().get_jwks()

    def _serve_auth(self, request):
        """Like Moodle, it answers each login once, and only to a registered address."""
        asked = request.get_data
        user, link, claims = self.logins.pop(asked["lti_message_hint"])
        assert (asked["login_hint"], asked["redirect_uri"]) == (user.sub, self.tool["launch"])
        assert (asked["response_mode"], asked["scope"]) == ("form_post", "openid")
        launch = _Launch(request, self.configuration()).set_id_token_expiration(60)
        launch.set_user_data(user.sub, [f"{ROLE}#{user.role}"])
        launch.set_launch_context_claim(self.context, context_title="Теплотехніка, ТЕ-21")
        launch.set_nrps(f"{self.url}/members")
        own = self.columns_of(link)
        launch.set_ags(
            f"{self.url}/lineitems", self.columns[own[0]]["id"] if len(own) == 1 else None, False
        )
        if link:
            launch.set_resource_link_claim(link, title=self.activities[link]["title"])
            launch.set_custom_parameters_claim(self.activities[link]["custom"])
        else:
            launch.set_dl(f"{self.url}/chosen?course=7&sesskey=x", extra_data={"mine": 1})
            launch._deep_linking_launch_data[DEEP_LINKING] |= claims.pop("choosing", {})
        lis = {CLAIM + "lis": {"person_sourcedid": user.id_number}}
        launch.set_extra_claims(self.about(user) | lis | claims)
        return 200, launch.lti_launch()

    def about(self, user):
        names = {"family_name": user.family_name, "given_name": user.given_name}
        return {} if self.private else {**names, "email": user.email}

    def _serve_chosen(self, request):
        self.answered = jwt.decode(request.form_data["JWT"], options={"verify_signature": False})
        for item in self.configuration().validate_deeplinking_resp(request.form_data):
            graded = "scoreMaximum" in item.get("lineItem", {})
            self.add_activity(item["title"], item["custom"], [item["lineItem"]] if graded else [])
        return 200, "<p id=saved>Saved</p>"

    def _serve_token(self, request):
        claims = self.configuration().tool_validate_and_decode(
            request.form_data["client_assertion"]
        )
        if not self.active or (claims["sub"], claims["aud"]) != (
            self.client_id,
            f"{self.url}/token",
        ):
            return 400, {"error": "invalid_client"}
        granted = self.configuration().get_access_token(request.form_data)
        self.tokens[granted["access_token"]] = self.client_id
        return 200, granted

    def _serve_lineitems(self, request):
        return self._authorised(request) or Grades(request, self).serve()

    def _serve_members(self, request):
        return self._authorised(request) or Roster(request, self).serve()

    def _authorised(self, request):
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        return None if self.tokens.get(token) == self.client_id else (401, "")

    def _serve_configuration(self, request):
        if self.kind == "canvas" and not self._invited(request):
            return 401, {"errors": "no token"}
        return 200, {
            "issuer": self.issuer,
            "authorization_endpoint": f"{self.url}/auth",
            "token_endpoint": f"{self.url}/token",
            "jwks_uri": f"{self.url}/keys",
            "registration_endpoint": f"{self.url}/register",
        } | self.described

    def _serve_register(self, request):
        if not self._invited(request):
            return 401, {"errors": "no token"}
        self.registered = sent = request.json
        tool = sent["https://purl.imsglobal.org/spec/lti-tool-configuration"]
        self.tool = {
            "login": sent["initiate_login_uri"],
            "launch": tool["target_link_uri"],
            "choose": tool["messages"][0]["target_link_uri"],
            "keys": sent["jwks_uri"],
        }
        if self.kind == "moodle":
            self.active, self.private = False, "name" not in tool["claims"]
        else:
            level = tool.get("https://canvas.instructure.com/lti/privacy_level", "anonymous")
            self.private = level == "anonymous"
        return 200, {**sent, "client_id": self.client_id}

    def _invited(self, request):
        return request.headers.get("Authorization") == f"Bearer {REGISTRATION_TOKEN}"
