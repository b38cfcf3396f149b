"""The types of what decorators and middleware wrap."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

View = Callable[..., HttpResponseBase]
Handler = Callable[[HttpRequest], HttpResponseBase]  # a middleware's `get_response`
