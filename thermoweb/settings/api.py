"""Settings of Django REST framework and of the schema. The site's settings import them."""

from thermoweb.settings import environment

__all__ = ["API_RATE", "API_STUDENT_RATE", "REST_FRAMEWORK", "SPECTACULAR_SETTINGS"]

# Requests a minute, for each token.
API_RATE = environment.number("THERMOWEB_API_RATE", 6000)
API_STUDENT_RATE = 120

REST_FRAMEWORK = {
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "EXCEPTION_HANDLER": "thermoweb.api.errors.handle",
    "COERCE_DECIMAL_TO_STRING": False,
}

_DESCRIPTION = """\
Everything that an LMS needs in order to run a course: students, assignments, statements,
submissions, verdicts, sheets and grades.

- Send `Authorization: Bearer <token>`. A teacher makes tokens on a course's **API** tab.
- Statements, verdicts and sheets hold only what the student may see now, so they can be passed on
  as they are. A teacher's token gets the rest with `view=teacher`.
- Every error is `{"errors": [{"code", "field", "message"}]}`. Act on `code`; show `message`.
- Texts follow `Accept-Language` (`uk`, `ru`, `en`), or else the course's language.
- A list is `{"results", "next"}`. Follow `next` until it is null.
- Points are out of 100, with one decimal. Times carry their offset.
- Replies may gain fields, and enumerations may gain values. Nothing is renamed or removed.
"""

SPECTACULAR_SETTINGS = {
    "TITLE": "thermoweb API",
    "DESCRIPTION": _DESCRIPTION,
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "COMPONENT_SPLIT_PATCH": False,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "SORT_OPERATIONS": False,
    "POSTPROCESSING_HOOKS": [
        "drf_spectacular.hooks.postprocess_schema_enum_id_removal",
        "thermoweb.api.schema.complete",
    ],
}
