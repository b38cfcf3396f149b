"""The faults that can be put into a file's functions, and putting one into the running program."""

import ast
import copy
import gc
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import CodeType, FunctionType

_PAIRS = [
    (ast.Lt, ast.LtE), (ast.Gt, ast.GtE), (ast.Eq, ast.NotEq), (ast.Is, ast.IsNot),
    (ast.In, ast.NotIn), (ast.Add, ast.Sub), (ast.Mult, ast.Div), (ast.And, ast.Or),
]  # fmt: skip
_OTHER_OPERATOR = {a: b for pair in _PAIRS for a, b in (pair, pair[::-1])}
_OTHER_FUNCTION = {"min": "max", "max": "min", "any": "all", "all": "any"}


@dataclass(frozen=True)
class Mutant:
    function: str
    lines: range  # Of the statement that it is in.
    old: ast.AST
    new: ast.AST

    def __str__(self) -> str:
        return f"{self.function}: {ast.unparse(self.old)}  ->  {ast.unparse(self.new)}"


class Source:
    """A file that has been imported already."""

    def __init__(self, path: Path) -> None:
        self.filename = str(path.resolve())
        self.tree = ast.parse(path.read_text(encoding="utf-8"))
        self.functions = [
            found
            for found in gc.get_objects()
            if type(found) is FunctionType and found.__code__.co_filename == self.filename
        ]

    def mutants(self) -> Iterator[Mutant]:
        for top in self.tree.body:
            for function in top.body if isinstance(top, ast.ClassDef) else [top]:
                if isinstance(function, ast.FunctionDef):
                    for statement in function.body:
                        yield from _mutants(statement, function.name, range(0))

    def apply(self, mutant: Mutant) -> None:
        """Change the functions in place, for all who imported them. It can't be undone."""

        class Replace(ast.NodeTransformer):
            def visit(self, node: ast.AST) -> ast.AST:
                is_old = node is mutant.old
                return ast.copy_location(mutant.new, node) if is_old else self.generic_visit(node)

        Replace().visit(self.tree)
        module = compile(self.tree, self.filename, "exec")
        changed = {_place(code): code for code in _nested(module)}
        for function in self.functions:
            function.__code__ = changed.get(_place(function.__code__), function.__code__)


def _place(code: CodeType) -> tuple[object, ...]:
    return code.co_qualname, code.co_firstlineno, code.co_freevars


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _mutants(node: ast.AST, function: str, lines: range) -> Iterator[Mutant]:
    if isinstance(node, ast.stmt):
        lines = range(node.lineno, (node.end_lineno or node.lineno) + 1)
    for new in _changes(node):
        yield Mutant(function, lines, node, new)
    for child in ast.iter_child_nodes(node):
        yield from _mutants(child, function, lines)


def _changes(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value) | float(value)):
            yield ast.Constant(value * 2 or value + 1)
        case ast.Compare(ops=ops):
            for place, op in enumerate(ops):
                other = _OTHER_OPERATOR[type(op)]()
                yield _with(node, ops=[*ops[:place], other, *ops[place + 1 :]])
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op):
            if type(op) in _OTHER_OPERATOR:
                yield _with(node, op=_OTHER_OPERATOR[type(op)]())
        case ast.UnaryOp(operand=inner) | ast.Call(ast.Name("abs"), [inner]):
            yield inner
        case ast.IfExp(_test, then, otherwise):
            yield from (then, otherwise)
        case ast.Call(ast.Name(name) as called) if name in _OTHER_FUNCTION:
            yield _with(node, func=_with(called, id=_OTHER_FUNCTION[name]))
        case ast.Call(ast.Attribute(attr="get"), [_key, default]):
            yield default
        case ast.Call(keywords=keywords):
            for dropped in keywords:
                yield _with(node, keywords=[each for each in keywords if each is not dropped])
        case ast.Expr(ast.Call()) | ast.Raise() | ast.Break() | ast.Continue():
            yield ast.Pass()


def _with(node: ast.AST, **fields: object) -> ast.AST:
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed
