"""The OpenAPI document: what is generated from the operations, and what they all share."""

import json
from functools import cache
from http import HTTPStatus
from pathlib import Path
from typing import Any

from django.utils import translation
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer

from thermoweb.api import etags
from thermoweb.api.access import BearerAuthentication

Json = dict[str, Any]
_JSON = "application/json"
_RETRY = {"Retry-After": {"schema": {"type": "integer"}, "description": "Seconds to wait."}}
_LOCATION = {"Location": {"schema": {"type": "string"}, "description": "The reply's `url`."}}
_ERRORS = {
    400: ("unknown", "cursr", "There is no such field here. There are: cursor, limit."),
    401: ("token_expired", "Authorization", "This token has expired."),
    403: ("read_only", "Authorization", "This token may only read."),
    404: ("not_found", "course_id", "There is none that this token can reach."),
    409: ("no_attempts", None, "You have used all your attempts at this task."),
    411: ("length_required", "Content-Length", "Say how long the body is."),
    412: ("changed", "If-Match", "This has changed since you read it, so nothing was done."),
    413: ("too_large", "Content-Length", "A request has at most 1 MB."),
    415: ("unsupported_media_type", "Content-Type", "Send JSON."),
    429: ("throttled", "Authorization", "This token may make 6000 requests a minute."),
    503: ("unavailable", None, "The database is busy or away. Send the request again."),
}
_WITH_BODY = (411, 413, 415)
_LONG_ADDRESS = {
    "description": "The address is over 4,000 bytes. The web server refuses it, and not in JSON.",
    "content": {"text/html": {"schema": {"type": "string"}}},
}


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: object) -> Json:
        return {"type": "http", "scheme": "bearer"}


@cache
def document() -> bytes:
    with translation.override("en"):
        generator: Any = SchemaGenerator
        renderer: Any = OpenApiJsonRenderer
        return bytes(renderer().render(generator().get_schema(public=True), renderer_context={}))


def complete(result: Json, **_context: object) -> Json:
    """Add the errors and examples, and say that a request has no fields but its own."""
    components, examples = result["components"], _examples()
    errors = {"type": "array", "minItems": 1, "items": {"$ref": "#/components/schemas/Error"}}
    schemas = components["schemas"]
    schemas["Errors"] = {"type": "object", "properties": {"errors": errors}, "required": ["errors"]}
    components["responses"] = {f"Error{status}": _error(status) for status in _ERRORS}
    components["responses"]["Error414"] = _LONG_ADDRESS
    for methods in result["paths"].values():
        for operation in methods.values():
            if body := operation.get("requestBody"):
                _close(body["content"][_JSON]["schema"], schemas)
                _illustrate(body, examples)
            _complete_responses(operation, examples)
    return result


def _examples() -> Json:
    found: Json = json.loads(Path(__file__).with_name("examples.json").read_text("utf-8"))
    pages = {f"{name}Page": {"results": [one], "next": None} for name, one in found.items()}
    return pages | found


def _name(reference: Json) -> str:
    return str(reference["$ref"].rpartition("/")[2])


def _close(reference: Json, schemas: Json) -> None:
    schema = schemas[_name(reference)]
    schema["additionalProperties"] = False
    for part in schema["properties"].values():
        if "$ref" in part.get("items", {}):
            _close(part["items"], schemas)


def _illustrate(message: Json, examples: Json) -> None:
    if content := message.get("content", {}).get(_JSON):
        content["example"] = examples[_name(content["schema"])]


def _complete_responses(operation: Json, examples: Json) -> None:
    responses = operation["responses"]
    for status, response in responses.items():
        response["description"] = HTTPStatus(int(status)).phrase
        _illustrate(response, examples)
        if status in ("201", "202") and "url" in response["content"][_JSON]["example"]:
            response["headers"] = response.get("headers", {}) | _LOCATION
    for status in sorted((*_ERRORS, 414)):
        if _can_give(operation, status):
            responses[str(status)] = {"$ref": f"#/components/responses/Error{status}"}


def _can_give(operation: Json, status: int) -> bool:
    if status == 412:
        return any(one["name"] == etags.HEADER for one in operation.get("parameters", ()))
    return status not in _WITH_BODY or "requestBody" in operation


def _error(status: int) -> Json:
    example = {"errors": [dict(zip(("code", "field", "message"), _ERRORS[status], strict=True))]}
    content = {_JSON: {"schema": {"$ref": "#/components/schemas/Errors"}, "example": example}}
    headers = {"headers": _RETRY} if status in (409, 429, 503) else {}
    return {"description": HTTPStatus(status).phrase, "content": content, **headers}
