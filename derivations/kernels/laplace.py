"""`anomalia_kernels.laplace`: the orbits that it is tried on, and its trial."""

from collections.abc import Iterator
from functools import partial
from types import ModuleType
from typing import Any

import numpy as np
from mpmath import mp

from anomalia.authoring import checks
from anomalia.emit import python
from anomalia.model import Chapter, Check, Kernel
from anomalia.witness import conics
from anomalia.witness.conics import Conic

EARTH = Conic(0.983, 0.0167, 0, 0, 1.8, 0.6)
BODIES = (
    Conic(2.1, 0.2, 0.2, 1.0, 0.6, 2.0),  # the main belt, near opposition
    Conic(2.5, 0.1, 0.3, 3.0, 1.3, 1.0),  # and near conjunction, with two solutions
    Conic(0.31, 0.2, 0.12, 0.8, 0.5, 0.1),  # inside the Earth's orbit
    Conic(0.7, 0.02, 0.3, 1.3, 0.2, 0.2),
    Conic(0.6, 0.97, 2.83, 1.0, 1.9, -1.5),  # retrograde
    Conic(1.3, 1, 1.1, 4.0, 5.0, 0.7),
    Conic(1.4, 6.1, 3.05, 5.6, 2.2, -1.0),
)
COPLANAR_BODIES = tuple(body._replace(inclination=0) for body in BODIES)


def add_to(chapter: Chapter, formulas: dict[str, Any]) -> ModuleType:
    """Also returns the module, for the worked orbit."""
    chapter.kernels.append(
        Kernel("laplace", formulas, partial(trial, limiting=formulas["limiting"]))
    )
    return python.built(chapter.kernels[-1])[1]


def doubles(vectors: list[Any]) -> Any:
    return np.array([[float(x) for x in vector] for vector in vectors])


def state_error(found: Any, seen: conics.Sighting) -> float:
    """Of the solution nearest to the truth, relative to the position and to the velocity."""
    errors = (
        np.linalg.norm(ours - true, axis=-1) / np.linalg.norm(true)
        for ours, true in zip(found[2:], doubles(seen.body), strict=False)
    )
    return float(np.fmin.reduce(np.maximum(*errors)))


def trial(kernel: ModuleType, limiting: Any) -> Iterator[tuple[str, Check]]:
    states, coplanar, roots, counts, elements = [], [], [], [], []
    with mp.workdps(checks.DIGITS):
        for body in BODIES:
            seen = conics.sighting(body, EARTH)
            path, (earth, earth_velocity) = doubles(seen.u[:3]), doubles(seen.earth[:2])
            found = kernel.states(*path, earth, earth_velocity, 1)
            states.append(state_error(found, seen))
            R, r = np.linalg.norm(earth), np.linalg.norm(found.position, axis=-1)
            real = ~np.isnan(r)
            roots += list((kernel.K(*path, earth, 1) * (R**-3 - r**-3) / found.distance - 1)[real])
            terms = kernel.polynomial(*path, earth, 1) * found.distance[0] ** np.arange(7, -1, -1)
            roots.append(terms.sum() / np.abs(terms).max())
            rho, r = float(seen.distance[0]) / R, float(mp.norm(seen.body[0])) / R
            counts.append(
                real.sum()
                - (2 if (rho**2 > limiting(r) and r > 1) or (rho**2 < limiting(r) and r < 1) else 1)
            )
            elements += list(np.subtract(kernel.elements(*doubles(seen.body[:2]), 1), body))
        for body in COPLANAR_BODIES:
            seen = conics.sighting(body, EARTH)
            found = kernel.coplanar_states(*doubles(seen.u + seen.earth[:2]), 1)
            # Rounding the input moves two close roots by the reciprocal of their gap.
            gap = np.sort(np.abs(found.distance / float(seen.distance[0]) - 1))[1:].min(initial=1)
            coplanar.append(state_error(found, seen) * gap)
    for result, statement, errors, tolerance in (
        ("system", "The true state is among the kernel's solutions.", states, 1e-12),
        ("distance", "Every distance that the kernel gives solves (7), unsquared.", roots, 1e-12),
        ("distance", "The kernel finds as many as Charlier's criterion says.", counts, 0),
        (
            "coplanar",
            "The kernel has the true state; the error is times the gap to the next root.",
            coplanar,
            1e-13,
        ),
        ("elements", "The kernel returns the elements of mpmath's conics.", elements, 1e-12),
    ):
        yield result, checks.numeric(statement, errors, tolerance)
