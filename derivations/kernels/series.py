"""`anomalia_kernels.series`: the truncated series, with proved bounds on their error."""

from collections.abc import Iterator
from types import ModuleType

from anomalia.authoring import checks
from anomalia.emit.latex import scientific
from anomalia.model import Chapter, Check, GridTable, Kernel
from anomalia.theory.kepler import tailoring
from anomalia.theory.kepler.expansion import expand
from anomalia.theory.kepler.laplace_limit import laplace_limit
from anomalia.theory.kepler.quantity import formula_of, periodic
from anomalia.witness import elliptic, routines

FUNCTIONS = {"equation_of_centre": "centre", "radius": "radius"}
ECCENTRICITIES = (0.01, 0.05, 0.1, 0.15, 0.21, 0.25, 0.3, 0.4, 0.5, 0.6)


def add_to(chapter: Chapter, order: int) -> None:
    found, examples = {}, {}
    for function, name in FUNCTIONS.items():
        found[name] = tailoring.at_order(
            function, periodic(formula_of(name)), order, ECCENTRICITIES
        )
        examples[function] = f"{float(expand(name, order, no_limit=True).evaluate(1, 0.0934)):.8f}"
    context = {"order": order, "laplace_limit": laplace_limit(), "examples": examples}
    chapter.kernels.append(Kernel("series", context | found, trial))
    rows = [
        [str(e), *(scientific(each.bounds[e], 3) for each in found.values())]
        for e in ECCENTRICITIES
    ]
    caption = f"Proved bounds on the absolute error of the kernels of order {order}, for all $M$."
    header = ["$e$ up to", "$v - M$", "$r/a$"]
    chapter.tables.append(GridTable("series-accuracy", "centre", caption, "lrr", header, rows))


def trial(kernel: ModuleType) -> Iterator[tuple[str, Check]]:
    for function, name in FUNCTIONS.items():
        bounds = kernel.ERROR_BOUNDS[function]
        errors = {
            e: routines.errors(getattr(kernel, function), getattr(elliptic, name), e)
            for e in bounds
        }
        statement = "The kernel is within its proved bound at ten eccentricities up to 0.6."
        yield (
            name,
            checks.enclosure(
                statement, ((error, bounds[e]) for e in bounds for error in errors[e])
            ),
        )
        statement = "The kernel agrees with mpmath at $e = 0.21$, just past Mercury's."
        yield name, checks.numeric(statement, errors[0.21], bounds[0.21])
