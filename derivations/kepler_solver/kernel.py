"""`anomalia_kernels.kepler` and `fast`: the formulas arranged for doubles, their accuracy and trials."""

import math
from collections.abc import Iterator
from functools import cache, partial
from types import ModuleType, SimpleNamespace
from typing import Any
from unittest.mock import patch

import numpy as np
import sympy as sp
from mpmath import mp
from sympy import cos, sin

from anomalia.algebra.exact import to_fraction
from anomalia.authoring import Bound, Chapter, Check, Number, Witness, numeric
from anomalia.witness import DIGITS, conics, ulps

from . import derivation as paper
from . import figures, fitting
from .derivation import D, E, Found, M, S, alpha, d, delta, e, gap, h, q, r, y

STATED = {
    "eccentric_anomaly": ("$E$", 4, "ulp"),
    "true_anomaly": ("$v$", 8, "ulp"),
    "equation_of_centre": ("$v - M$", 8, "ulp"),
    "radius": ("$r/a$", 8, "ulp"),
    "sin_v": (r"$\sin v$", 12, "ulp"),
    "cos_v": (r"$\cos v$", 1e-15, "absolute"),
    "derivatives": ("the derivatives", 4e-15, "relative"),
    "mean_from_eccentric": ("$M$ from $E$", 6, "ulp"),
    "mean_from_true": ("$M$ from $v$", 16, "ulp"),
    "open_orbits": ("the hyperbolic and parabolic anomalies", 4, "ulp"),
}
_POINTS = {"kepler": 40, "fast": 4}  # of each difficult kind


def _unchanged(**_: Any) -> Any:
    return lambda function: function


# Deriving must not need Numba. Its trial runs `fast` as plain Python; the tests run it compiled.
_NO_NUMBA = SimpleNamespace(njit=_unchanged, types=None, overload=lambda *_, **__: _unchanged())


def horner(coefficients: list[Any], variable: Any) -> Any:
    """From the constant up, with coefficients rounded to doubles."""
    total = sp.Float(float(coefficients[-1]))
    for coefficient in coefficients[-2::-1]:
        total = sp.Add(
            sp.Float(float(coefficient)), sp.Mul(variable, total, evaluate=False), evaluate=False
        )
    return total


def _starter(found: Found) -> dict[str, Any]:
    u, miss = sp.symbols("u miss")
    at_pi, slope = found.alpha
    nested = slope.subs(e, 0) + e * sp.expand((slope - slope.subs(e, 0)) / e)
    steps = {alpha: sp.Float(float(at_pi)) + (sp.Float(math.pi) - M) * nested}
    steps |= dict(zip((d, q, r), found.cubic, strict=True))
    top, bottom = sp.fraction(sp.together(found.cardano.root))
    binomial = sp.series((1 - miss) ** sp.Rational(-1, 3), miss, 0, 5).removeO()
    return {
        "starter": [(name, value.subs(M, u)) for name, value in steps.items()],
        "cube": found.cardano.cube,
        "top": top,
        "bottom": bottom,
        "refinement": horner(sp.Poly(binomial, miss).all_coeffs()[::-1], miss),
        **fitting.cube_root_bits(),
    }


def _correction(found: Found) -> dict[str, Any]:
    """The step, and what it does to the sine and the versine."""
    s, vers, turn, fall = sp.symbols("s vers turn fall")
    moved = {sin(E): s, cos(E): 1 - vers, sin(delta): turn, cos(delta): 1 - fall}
    changes = [sp.expand_trig(f.subs(E, E + delta) - f).subs(moved) for f in (sin(E), 1 - cos(E))]
    return {
        "step": paper.nested(found.step, -1),
        "hyperbolic_step": paper.nested(found.step, 1),
        "turn": sp.series(sin(h), h, 0, 4).removeO(),
        "fall": sp.series(1 - cos(h), h, 0, 5).removeO(),
        "changes": [sp.collect(sp.expand(change), (turn, fall)) for change in changes],
    }


def _open_orbits(found: Found) -> dict[str, Any]:
    """Each cubic is scaled so that nothing overflows: the hyperbola's by e, and Barker's D by 2."""
    inverse, size = sp.symbols("inverse size")
    hyperbolic = sp.expand(found.hyperbolic / e).subs(1 / e, inverse)
    halved = sp.Poly(found.barker.subs(D, 2 * y) - size, y).monic()
    radical = sp.sqrt(q**3 + r**2)
    hypot = sp.Function("np.hypot")(r, sp.Mul(q, sp.sqrt(q), evaluate=False))
    return {
        "safe_cube": found.cardano.cube.xreplace({radical: hypot}),
        "cubic_root": found.cardano.root,
        "cubic_term": hyperbolic.coeff(S, 3),
        "linear_term": sp.expand(hyperbolic.coeff(S, 1).subs(inverse, 1 - gap)),
        "barker_cubic": (sp.N(halved.coeff_monomial(y) / 3), sp.N(-halved.coeff_monomial(1) / 2)),
        "barker_slope": found.barker.diff(D),
        "barker_over_D": sp.expand(found.barker / D),
    }


def formulas(found: Found) -> dict[str, Any]:
    true = ulps.true_values(1.0, 0.5) | {"hyperbolic_anomaly": conics.hyperbolic_anomaly(1, 1.5)}
    return {
        **_starter(found),
        **_correction(found),
        **_open_orbits(found),
        **{
            name: horner(
                [to_fraction(c) for c in each.economised.polynomial.coeffs()], sp.Symbol("z")
            )
            for name, each in found.polynomials.items()
        },
        "half_tangent": paper.HALF_TANGENT,
        "derivatives": paper.DERIVATIVES,
        "pi_parts": fitting.parts_of_pi(),
        "pi": math.pi,
        "per_turn": float(1 / (2 * mp.pi)),
        "reach": float(paper.REACH),
        "stated": {name: f"{limit:g}" for name, (_, limit, _) in STATED.items()},
        "examples": {
            name: np.round(np.array(value, dtype=float), 6).tolist() for name, value in true.items()
        },
    }


def add_to(chapter: Chapter, found: Found) -> None:
    context = formulas(found)
    module = chapter.kernel("kepler", context, trial)
    chapter.kernel("fast", context, trial, {"numba": _NO_NUMBA, "numba.extending": _NO_NUMBA})
    rows = (
        [label, limit if unit == "ulp" else Number(limit, 1), unit]
        for label, limit, unit in STATED.values()
    )
    chapter.grid("solver-accuracy", "lrl", ["quantity", "error", "unit"], rows)
    names = {label.strip("$"): name for name, (label, _, _) in STATED.items()}
    measured = {"error": lambda quantity: Bound(np.max(errors(module)[names[quantity]]), slack=12)}
    chapter.witness("accuracy", Witness(quantities=measured))
    chapter.record(farthest=Number(ulps.FARTHEST, 1))
    chapter.plot("solver-error", partial(figures.error_map, module))


@cache
def errors(kernel: ModuleType) -> dict[str, list[float]]:
    count = _POINTS[kernel.__name__]
    with np.errstate(all="ignore"), mp.workdps(DIGITS):
        found = ulps.elliptic_errors(kernel, ulps.hard_points(count))
    if hasattr(kernel, "hyperbolic_anomaly"):
        found["open_orbits"] = ulps.open_orbit_errors(kernel, count)
    return found


def trial(kernel: ModuleType) -> Iterator[tuple[str, Check]]:
    shares = (error / STATED[name][1] for name, found in errors(kernel).items() for error in found)
    statement = (
        rf"\texttt{{{kernel.__name__}}} has its stated accuracy; the error is a share of that."
    )
    yield "anomalies", numeric(statement, shares, 1)
    yield (
        "anomalies",
        numeric(
            "Its results keep their places and names, however the work is cut up.",
            _misplaced(kernel),
            1e-14,
        ),
    )
    E, e = (
        grid.ravel()
        for grid in np.meshgrid(np.linspace(0.01, np.pi, 30), np.linspace(0, 0.999, 10))
    )
    starts = [
        kernel._starter(np.float64(angle - size * math.sin(angle)), size) / angle - 1
        for angle, size in zip(E, e, strict=True)
    ]
    yield "starter", numeric("So is the kernel's, with its own cube root.", starts, 3e-4)


def _misplaced(kernel: ModuleType) -> list[Any]:
    M, e = np.linspace(-7, 7, 11), np.linspace(0, 0.9, 3)[:, None]
    with patch.multiple(kernel, _BLOCK=4, _LEAST_PER_THREAD=5, create=True):
        options = [{}, {"threads": 3}] if kernel.__name__ == "fast" else [{}]
        wholes = [kernel.derivatives(M, e, **each) for each in options]
        rows = [kernel.radius(M, np.array(0.9), **each) for each in options]
    misses = [row - [kernel.radius(float(x), 0.9) for x in M] for row in rows]
    for (i, j), _ in np.ndenumerate(M * e):
        true = ulps.true_values(float(M[j]), float(e[i, 0]))["derivatives"]
        for whole in wholes:
            named = (getattr(whole, f"d{f}_d{x}")[i, j] for f in "Evr" for x in "Me")
            misses.append([float((a - b) / (1 + abs(b))) for a, b in zip(named, true, strict=True)])
    return list(np.concatenate(misses))
