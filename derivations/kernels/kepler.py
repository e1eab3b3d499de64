"""`anomalia_kernels.kepler` and `anomalia_kernels.fast`: their stated accuracy, and their trials."""

from collections.abc import Iterator
from functools import partial
from types import ModuleType, SimpleNamespace
from typing import Any

import numpy as np
from mpmath import mp

from anomalia.authoring import checks
from anomalia.emit import python
from anomalia.model import Chapter, Check, Figure, GridTable, Kernel, Trace
from anomalia.witness import conics, elliptic, ulps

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
}


def _unchanged(**_: Any) -> Any:
    return lambda function: function


# Deriving must not need Numba. Its trial runs `fast` as plain Python; the tests run it compiled.
_NO_NUMBA = SimpleNamespace(njit=_unchanged, types=None, overload=lambda *_, **__: _unchanged())


def add_to(chapter: Chapter, formulas: dict[str, Any]) -> None:
    true = ulps.true_values(1.0, 0.5) | {"hyperbolic_anomaly": conics.hyperbolic_anomaly(1, 1.5)}
    examples = {
        name: np.round(np.array(value, dtype=float), 6).tolist() for name, value in true.items()
    }
    context = formulas | {"examples": examples}
    stand_ins = {"numba": _NO_NUMBA, "numba.extending": _NO_NUMBA}
    chapter.kernels += [
        Kernel("kepler", context, partial(trial, count=40)),
        Kernel("fast", context, partial(trial, count=4), stand_ins),
    ]
    chapter.figures.append(error_map(python.built(chapter.kernels[0])[1]))
    rows = [[label, f"{limit:g}", unit] for label, limit, unit in STATED.values()]
    rows.append(["the hyperbolic and parabolic anomalies", "4", "ulp"])
    caption = "The stated accuracy of the kernels. It is measured against mpmath, not proved."
    chapter.tables.append(
        GridTable(
            "solver-accuracy", "anomalies", caption, "lrl", ["quantity", "error", "unit"], rows
        )
    )


def error_map(kernel: ModuleType) -> Figure:
    """It uses only IEEE 754's correctly rounded operations, so it is the same on every machine."""
    anomalies = [float(f"{10 ** (-j / 3):.3g}") * 3 for j in range(46)]
    gaps = [float(f"{10 ** (-j / 2):.3g}") for j in range(32)]
    points = [(M, gap) for M in anomalies for gap in gaps]
    M, e = np.array([(M, 1 - gap) for M, gap in points]).T
    with mp.workdps(30):
        pairs = zip(kernel.eccentric_anomaly(M, e), map(elliptic.solve, M, e), strict=True)
        errors = [ulps.ulps(ours, true.E) for ours, true in pairs]
    traces = []
    for low, high, label in (
        (0, 0.5, "correctly rounded"),
        (0.5, 1, "under 1 ulp"),
        (1, 2, "under 2 ulp"),
        (2, 4, "under 4 ulp"),
    ):
        if chosen := [
            point for point, error in zip(points, errors, strict=True) if low <= error < high
        ]:
            traces.append(
                Trace(label, [M for M, _ in chosen], [gap for _, gap in chosen], "points")
            )
    caption = "The error of $E$ against mpmath, down into the corner where $e$ is near 1 and $M$ is small."
    return Figure("solver-error", caption, "$M$", "$1 - e$", traces, log_x=True, log_y=True)


def trial(kernel: ModuleType, count: int) -> Iterator[tuple[str, Check]]:
    with np.errstate(all="ignore"), mp.workdps(checks.DIGITS):
        errors = ulps.elliptic_errors(kernel, ulps.hard_points(count))
    shares = (error / STATED[name][1] for name in STATED for error in errors[name])
    statement = (
        rf"\texttt{{{kernel.__name__}}} has its stated accuracy; the error is a share of that."
    )
    yield "anomalies", checks.numeric(statement, shares, 1)
    if hasattr(kernel, "hyperbolic_anomaly"):
        statement = "The hyperbolic and parabolic anomalies are within 4 ulp."
        yield "anomalies", checks.numeric(statement, ulps.open_orbit_errors(kernel, count), 4)
