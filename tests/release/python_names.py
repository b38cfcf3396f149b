"""The public Python names, and whether the calls that a release took are still taken."""

import ast
import inspect
import pkgutil
import re
from contextlib import suppress
from importlib import import_module
from inspect import Parameter

from django.db.models import Model

import calc

# Beside those of `calc`. A package stands for what it exports.
SITE_MODULES = [
    *("celery", "wsgi", "tabular", "courses.models", "courses.access"),
    *(f"settings.{name}" for name in ("site", "standalone", "common", "environment")),
    *(f"sheets.{name}" for name in ("pdf", "sheet", "presenting")),
    *(f"courses.rules.{name}" for name in ("givens", "terms", "submitting", "review", "grades")),
]
_BY_POSITION = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
_OPERATORS = {"__call__", "__contains__", "__getitem__", "__iter__", "__len__"}


def public_names():
    """Each module's names, with the parameters of those that are called: ``"name(a, b=)"``."""
    return {name: list(_described(import_module(name))) for name in _public_modules()}


def _public_modules():
    for module in pkgutil.walk_packages(calc.__path__, "calc."):
        _calc, area, *inner = module.name.split(".")
        if not inner or (area in ("catalog", "properties") and not inner[-1].startswith("_")):
            yield module.name
    yield from (f"thermoweb.{name}" for name in SITE_MODULES)


def _described(module):
    for name in getattr(module, "__all__", None) or _defined(module):
        thing = getattr(module, name)
        yield name + _parameters(thing)
        if inspect.isclass(thing) and _ours(thing):
            for member in sorted(_members(thing)):
                yield f"{name}.{member}{_parameters(getattr(thing, member, None))}"


def _defined(module):
    """The names that a module's own statements make, which leaves out what it imports."""
    names = {}
    for statement in ast.parse(inspect.getsource(module) if _has_code(module) else "").body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            names[statement.name] = None
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            for target in getattr(statement, "targets", None) or [statement.target]:
                stored = (node for node in ast.walk(target) if isinstance(node, ast.Name))
                names |= {node.id: None for node in stored if isinstance(node.ctx, ast.Store)}
    return [name for name in names if not name.startswith("_") and name != "logger"]


def _has_code(module):
    return bool(module.__loader__.get_source(module.__name__))


def _ours(thing):
    return (thing.__module__ or "").partition(".")[0] in ("calc", "thermoweb")


def _members(cls):
    names = {name for base in cls.__mro__ if _ours(base) for name in vars(base)}
    names |= {*getattr(cls, "__members__", ()), *getattr(cls, "__dataclass_fields__", ())}
    for base in filter(_ours, cls.__mro__):
        names |= set(inspect.get_annotations(base))
        with suppress(OSError, TypeError):  # A generated constructor has no source.
            names |= set(re.findall(r"self\.(\w+)(?=[^\n(]* = )", inspect.getsource(base.__init__)))
    if issubclass(cls, Model):  # Django adds these, and relations from models that are not public.
        names -= {name for name in names if name.startswith(("get_next_by", "get_previous_by"))}
        relations = cls._meta.related_objects
        names -= {
            link.get_accessor_name()
            for link in relations
            if link.related_model._meta.app_label != cls._meta.app_label
        }
    return {name for name in names if not name.startswith("_") or name in _OPERATORS}


def _signature(thing):
    if inspect.isclass(thing):
        called = inspect.isfunction(thing.__init__) and _ours(thing.__init__)
        called = (called and not issubclass(thing, Model)) or hasattr(thing, "_fields")
    else:
        called = inspect.isfunction(inspect.unwrap(thing)) or inspect.ismethod(thing)
    return inspect.signature(thing) if callable(thing) and called and _ours(thing) else None


def _parameters(thing):
    signature = _signature(thing)
    if signature is None:
        return ""
    bare = [
        part.replace(annotation=part.empty, default=part.empty if part.default is part.empty else 0)
        for part in signature.parameters.values()
    ]
    return str(inspect.Signature(bare)).replace("=0", "=")


def breaks(released):
    """A line for each name that is gone, or that refuses or misplaces a released argument."""
    for module_name, entries in released.items():
        try:
            module = import_module(module_name)
        except ImportError:
            yield f"{module_name} is gone"
            continue
        for entry in entries:
            if fault := _fault(module, entry):
                yield f"{module_name}.{entry} {fault}"


def _fault(module, entry):
    path, called, parameters = entry.partition("(")
    name, _dot, member = path.partition(".")
    if not hasattr(module, name):
        return "is gone"
    thing = getattr(module, name)
    if member:
        if not hasattr(thing, member) and not (
            inspect.isclass(thing) and member in _members(thing)
        ):
            return "is gone"
        thing = getattr(thing, member, None)
    if called and not (callable(thing) and takes(inspect.signature(thing), parameters[:-1])):
        return f"has become {_parameters(thing) or 'something that is not called'}"
    return None


def takes(signature, released):
    """Whether every call that fits the ``released`` parameters means the same to ``signature``."""
    old = inspect.signature(eval(f"lambda {released.replace('=', '=0')}: 0")).parameters.values()
    new = list(signature.parameters.values())
    variadic = {Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD}
    if not {part.kind for part in old} & variadic <= {part.kind for part in new}:
        return False
    places = [part for part in old if part.kind in _BY_POSITION]
    for before, after in zip(places, new, strict=False):
        named = before.kind is not Parameter.POSITIONAL_ONLY and after.kind not in variadic
        if named and before.name != after.name:
            return False
    every = [part for part in old if part.kind not in variadic]
    required = [part for part in every if part.default is part.empty]
    return all(
        _binds(signature, given, by_position)
        for given in (every, required)
        for by_position in (_BY_POSITION, _BY_POSITION[:1])
    )


def _binds(signature, given, by_position):
    named = {part.name: None for part in given if part.kind not in by_position}
    try:
        signature.bind(*[None] * (len(given) - len(named)), **named)
    except TypeError:
        return False
    return True
