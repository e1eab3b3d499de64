"""The stability chart, and the error of Lamé's approximation."""

from typing import Any

import numpy as np
from mpmath import mp

from anomalia.algebra.exact import to_mpf
from anomalia.authoring import Figure, Trace
from anomalia.theory.lame import first_degree, landen
from anomalia.witness import hill

_BASIS = 24


def _mathieu_edges(size: float) -> list[float]:
    """The values of a with a solution of period 2π or 4π, from the lowest up."""
    found: list[float] = []
    for offset in (0, 0.5):
        speeds = np.arange(-_BASIS, _BASIS) + offset
        coupling = np.eye(len(speeds), k=1) + np.eye(len(speeds), k=-1)
        found += list(np.linalg.eigvalsh(np.diag(speeds**2) + size / 2 * coupling))
    return sorted(round(value, 9) + 0.0 for value in found)


def stability_chart() -> Figure:
    sizes = [j / 40 for j in range(81)]
    edges = np.array([[-2.0, *_mathieu_edges(size)[:7]] for size in sizes]).T
    regions = [
        Trace(
            "" if gap else "unstable",
            [*edges[2 * gap], *edges[2 * gap + 1][::-1]],
            [*sizes, *sizes[::-1]],
            "region",
            colour=0,
        )
        for gap in range(4)
    ]
    distances = [landen.descend(mp.zero, mp.mpf(size)).distances for size in sizes]
    lame = [
        Trace(
            "" if j else "edges for $n = 1$", [-X[j] for X in distances], sizes, "dashed", colour=1
        )
        for j in range(3)
    ]
    return Figure(
        r"$\beta_0/\lambda^2$",
        r"$|\beta|/\lambda^2$",
        regions + lame,
        x_range=(-1, 3),
        y_range=(0, 2),
    )


def correction_errors(y: Any, q: Any, corrections: int, terms: int) -> list[Any]:
    """The error of the exponent, bare and after each correction, against a balance of harmonics."""
    known = first_degree.solution(y, q, terms)
    levels = first_degree.corrected_levels(known, q, terms, corrections)
    return [abs(known.c - hill.mode([a, 4 * q / (1 - q * q)], terms // 2 + 4).c) for a in levels]


def error_plot(y: Any) -> Figure:
    nomes = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05]
    with mp.workdps(45):
        errors = [correction_errors(to_mpf(y), mp.mpf(q), 3, 16) for q in nomes]
    labels = ("bare", "1 correction", "2 corrections", "3 corrections")
    return Figure(
        "nome $q$",
        r"error in $g/\lambda$",
        [Trace(label, nomes, [row[j] for row in errors]) for j, label in enumerate(labels)],
        log_x=True,
        log_y=True,
    )
