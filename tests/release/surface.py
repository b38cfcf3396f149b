"""What a program outside the project can rely on, read from whichever code is importable.

Each part maps a thing's name to plain facts about it. A later version may add things and facts,
except for a fact that starts with ``REQUIRES``: that one it may only drop.
"""

import argparse
import ast
import re
from contextlib import suppress
from pathlib import Path
from unittest import mock

from django.urls import URLResolver, get_resolver
from drf_spectacular.generators import SchemaGenerator

import thermoweb
from calc import catalog
from thermoweb.__main__ import main
from thermoweb.celery import app

REQUIRES = "requires "
PACKAGE = Path(thermoweb.__file__).parent
_SETTING = re.compile(r"THERMOWEB_[A-Z0-9_]+|DATABASE_URL|REDIS_URL")


def routes():
    found = {}
    for name, path in _patterns(get_resolver().url_patterns, "", "/"):
        found.setdefault(name, []).append(path)
    return found


def _patterns(patterns, namespace, prefix):
    for entry in patterns:
        path = f"{prefix}{entry.pattern}"
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from _patterns(entry.url_patterns, inner, path)
        else:
            yield f"{namespace}{entry.name or path}", path


def commands():
    names = {path.stem for path in PACKAGE.glob("**/commands/[!_]*.py")}
    return {name: list(_arguments(_parser(name))) for name in sorted(names)}


def _parser(command):
    """The parser that answers ``thermoweb COMMAND --help``."""
    with (
        mock.patch("sys.argv", ["thermoweb", command, "--help"]),
        mock.patch("django.setup"),
        mock.patch.object(argparse.ArgumentParser, "print_help", autospec=True) as print_help,
        suppress(SystemExit),
    ):
        main()
    return print_help.call_args.args[0]


def _arguments(parser):
    positions = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        for name in action.option_strings or [f"argument {positions.index(action) + 1}"]:
            yield f"{name} takes {'no' if action.nargs == 0 else 'a'} value"
            if action.nargs in ("*", "+") or isinstance(action, argparse._AppendAction):
                yield f"{name} takes several"
            yield from (f"{name} may be {choice}" for choice in action.choices or ())
            if action.required and action.nargs != "*":
                yield REQUIRES + name


def environment():
    """The variables that the code names in a string of their own, as it does to read them."""
    trees = (ast.parse(path.read_bytes()) for path in PACKAGE.glob("**/*.py"))
    nodes = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant))
    words = {node.value for node in nodes if isinstance(node.value, str)}
    return {word: [] for word in sorted(words) if _SETTING.fullmatch(word)}


def api():
    schema = SchemaGenerator().get_schema(public=True)
    shapes = schema["components"]["schemas"]
    found = {
        f"{method.upper()} {path}": list(_operation(operation))
        for path, methods in schema["paths"].items()
        for method, operation in methods.items()
    }
    bodies = [
        operation.get("requestBody")
        for methods in schema["paths"].values()
        for operation in methods.values()
    ]
    sent = _shapes_in(bodies, shapes)
    return found | {name: list(_shape(name, shapes[name], name in sent)) for name in shapes}


def _shapes_in(part, shapes):
    names = set(re.findall(r"#/components/schemas/(\w+)", str(part)))
    return names.union(*(_shapes_in(shapes[name], shapes) for name in names))


def _operation(operation):
    yield f"id {operation['operationId']}"
    yield from (f"tag {tag}" for tag in operation.get("tags", ()))
    for parameter in operation.get("parameters", ()):
        name = f"{parameter['in']} {parameter['name']}"
        yield from _shape(name, parameter["schema"], sent=True)
        if parameter.get("required"):
            yield REQUIRES + name
    body = operation.get("requestBody", {})
    if body.get("required"):
        yield REQUIRES + "a body"
    for media, content in body.get("content", {}).items():
        yield from _shape(f"body {media}", content["schema"], sent=True)
    for status, response in operation["responses"].items():
        yield f"answers {status}"
        for media, content in response.get("content", {}).items():
            yield from _shape(f"{status} {media}", content["schema"], sent=False)


def _shape(name, shape, sent):
    """A client must send the required fields of a request, and counts on those of an answer."""
    if not isinstance(shape, dict):
        return
    kinds = shape.get("type", shape.get("$ref", "").rpartition("/")[2] or "present")
    yield from (f"{name} is {kind}" for kind in (kinds if isinstance(kinds, list) else [kinds]))
    yield from (f"{name} may be {value}" for value in shape.get("enum", ()))
    for key in shape.get("required", ()):
        yield f"{REQUIRES if sent else 'always has '}{name}.{key}"
    for key, field in shape.get("properties", {}).items():
        yield from _shape(f"{name}.{key}", field, sent)
    for key in ("items", "additionalProperties"):
        yield from _shape(f"{name}[]", shape.get(key), sent)
    for key in ("allOf", "anyOf", "oneOf"):
        for option in shape.get(key, ()):
            yield from _shape(name, option, sent)


def tasks():
    """Answer files and API calls name quantities, their options, questions and variants."""
    return {task.slug: list(dict.fromkeys(_keys(task))) for task in catalog.tasks()}


def _keys(task):
    for quantity in task.quantities:
        yield quantity.key
        yield from (f"{quantity.key}={key}" for key in quantity.options if isinstance(key, str))
    yield from (f"question {key}" for key in task.questions)
    yield from (f"variant {name}" for name in task.variants)


def celery_tasks():
    app.loader.import_default_modules()
    return {name: [] for name in sorted(app.tasks) if not name.startswith("celery.")}


PARTS = {part.__name__: part for part in (routes, commands, environment, api, tasks, celery_tasks)}


def breaks(released, today):
    """A line for each way in which ``today`` would fail a program written for ``released``."""
    for name, facts in released.items():
        if name not in today:
            yield f"{name} is gone"
            continue
        for fact in facts:
            if fact not in today[name] and not fact.startswith(REQUIRES):
                yield f"{name} has lost: {fact}"
        for fact in today[name]:
            if fact not in facts and fact.startswith(REQUIRES):
                yield f"{name} newly {fact}"
