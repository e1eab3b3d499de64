"""`anomalia_kernels.series`: the truncated series, with proved bounds on their error."""

from collections.abc import Iterator
from types import ModuleType

import numpy as np
from mpmath import mp

from anomalia.emit.latex import scientific
from anomalia.kepler import evaluation, remainder
from anomalia.kepler.expansion import expand
from anomalia.kepler.laplace_limit import laplace_limit
from anomalia.model import Chapter, Check, GridTable, Kernel
from anomalia.series.balls import rounded_up
from anomalia.verify import checks, elliptic

FUNCTIONS = {"equation_of_centre": "centre", "radius": "radius"}
ECCENTRICITIES = (0.01, 0.05, 0.1, 0.15, 0.21, 0.25, 0.3, 0.4, 0.5, 0.6)
MAJORANTS = {"centre": remainder.centre_majorant, "radius": remainder.radius_majorant}
# Cauchy's estimate is crude; after this many more exact terms it no longer matters at e = 0.6.
_LOOK_AHEAD = 200


def add_to(chapter: Chapter, order: int) -> None:
    schemes, bounds, examples = {}, {}, {}
    for function, name in FUNCTIONS.items():
        longer = expand(name, order + _LOOK_AHEAD, no_limit=True)
        sizes, series = remainder.amplitudes(longer), longer.truncate(order)
        schemes[function] = evaluation.scheme(series)
        bounds[function] = {
            e: rounded_up(
                remainder.truncation_bound(sizes, MAJORANTS[name], order, e)
                + evaluation.rounding_bound(schemes[function], e)
            )
            for e in ECCENTRICITIES
        }
        (coefficients,) = elliptic.power_coefficients(series, [mp.one])
        examples[function] = f"{float(mp.polyval(coefficients[::-1], 0.0934)):.8f}"
    context = {"order": order, "laplace_limit": laplace_limit(), "examples": examples}
    chapter.kernels.append(
        Kernel("series", context | {"schemes": schemes, "bounds": bounds}, trial)
    )
    chapter.tables.append(
        GridTable(
            "series-accuracy",
            "centre",
            f"Proved bounds on the absolute error of the kernels of order {order}, for all $M$.",
            "lrr",
            ["$e$ up to", "$v - M$", "$r/a$"],
            [[str(e), *(scientific(bounds[f][e], 3) for f in FUNCTIONS)] for e in ECCENTRICITIES],
        )
    )


def trial(kernel: ModuleType) -> Iterator[tuple[str, Check]]:
    anomalies = [*np.linspace(-3.1, 3.2, 41), 1e6]
    with mp.workdps(checks.DIGITS):
        places = {e: [elliptic.solve(M, e) for M in anomalies] for e in ECCENTRICITIES}
        for function, name in FUNCTIONS.items():
            exact, bounds = getattr(elliptic, name), kernel.ERROR_BOUNDS[function]
            worst = {}
            for e in ECCENTRICITIES:
                values = getattr(kernel, function)(anomalies, e)
                worst[e] = [abs(exact(at) - x) for at, x in zip(places[e], values, strict=True)]
            statement = "The kernel is within its proved bound at ten eccentricities up to 0.6."
            pairs = ((error, bounds[e]) for e in ECCENTRICITIES for error in worst[e])
            yield name, checks.enclosure(statement, pairs)
            statement = "The kernel agrees with mpmath at $e = 0.21$, just past Mercury's."
            yield name, checks.numeric(statement, worst[0.21], bounds[0.21])
