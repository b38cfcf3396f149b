"""Shows the site in the language that is saved with the account."""

from django.http import HttpRequest, HttpResponseBase
from django.utils import translation

from thermoweb.view_types import Handler


def user_language(get_response: Handler) -> Handler:
    """Overrule the cookie and the browser. Goes after the locale and authentication middleware."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if language := getattr(request.user, "language", ""):
            translation.activate(language)
            request.LANGUAGE_CODE = language
        return get_response(request)

    return middleware
