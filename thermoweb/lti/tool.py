"""What an LMS needs to know about this site."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from thermoweb.lti.adapter import SCOPES

NAME = "thermoweb"
_DESCRIPTION = "Engineering coursework, checked step by step"
_PLACEMENTS = ("assignment_selection", "link_selection")


class Tool:
    def __init__(self, request: HttpRequest) -> None:
        self.site: str = settings.SITE_URL or request.build_absolute_uri("/").rstrip("/")
        self.login_url = self.site + reverse("lti:login")
        self.launch_url = self.site + reverse("lti:launch")
        self.choose_url = self.site + reverse("lti:choose")
        self.keys_url = self.site + reverse("lti:keys")
        self.canvas_url = self.site + reverse("lti:canvas")
        self.domain = urlsplit(self.site).netloc

    def registration(self) -> dict[str, Any]:
        """For dynamic registration. Unless they are asked for, an LMS sends no names."""
        choose = {
            "type": "LtiDeepLinkingRequest",
            "target_link_uri": self.choose_url,
            "label": NAME,
        }
        return {
            "application_type": "web",
            "client_name": NAME,
            "grant_types": ["client_credentials", "implicit"],
            "response_types": ["id_token"],
            "initiate_login_uri": self.login_url,
            "redirect_uris": [self.launch_url, self.choose_url],
            "jwks_uri": self.keys_url,
            "token_endpoint_auth_method": "private_key_jwt",
            "scope": " ".join(SCOPES),
            "https://purl.imsglobal.org/spec/lti-tool-configuration": {
                "domain": self.domain,
                "description": _DESCRIPTION,
                "target_link_uri": self.launch_url,
                "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
                "messages": [choose | {"placements": list(_PLACEMENTS)}],
                "https://canvas.instructure.com/lti/privacy_level": "public",
            },
        }

    def canvas_key(self) -> dict[str, Any]:
        """For a developer key that Canvas's administrator makes by hand."""
        choose = {"message_type": "LtiDeepLinkingRequest", "target_link_uri": self.choose_url}
        placements = [{"placement": name, **choose} for name in _PLACEMENTS]
        return {
            "title": NAME,
            "description": _DESCRIPTION,
            "oidc_initiation_url": self.login_url,
            "target_link_uri": self.launch_url,
            "public_jwk_url": self.keys_url,
            "scopes": list(SCOPES),
            "extensions": [
                {
                    "platform": "canvas.instructure.com",
                    "domain": self.domain,
                    "privacy_level": "public",
                    "settings": {"text": NAME, "placements": placements},
                }
            ],
        }
