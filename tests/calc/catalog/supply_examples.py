"""The worked examples of the heat supply manual's labs 5 to 8, as problems and as solutions."""

from calc import catalog
from calc.problem import Problem


def example(name, **settings):
    return Problem.of(catalog.get(f"supply-{name}"), "example", settings)


def solved(name, **settings):
    problem = example(name, **settings)
    return problem.grouped(problem.solve())


def by_cell(values):
    """``{"load": [a, b]}`` as ``{"load.1": a, "load.2": b}``. None leaves a row out."""
    cells = {}
    for key, value in values.items():
        if isinstance(value, list):
            cells |= {f"{key}.{n}": each for n, each in enumerate(value, 1) if each is not None}
        else:
            cells[key] = value
    return cells
