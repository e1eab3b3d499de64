"""Kepler's equation in mpmath, and what a slip of the hand does to a reading."""

from functools import cache
from statistics import median
from typing import Any

from mpmath import mp

from anomalia.authoring import Bound, Witness
from anomalia.witness import elliptic

ANOMALIES_DEG, ECCENTRICITY_STEPS = (1, 2, 5, *range(10, 180, 10)), 8

CHARTS = Witness(
    [
        {"E": E, "e": e, "n": 1.7, "a": 3.0, "k": 7.0, "e_0": 0.1}
        for E, e in ((0.9, 0.2), (2.5, 0.9), (5.0, 0.4))
    ],
    {
        "M": lambda E, e: E - e * mp.sin(E),
        "t": lambda M, n: M / n,
        "far": lambda at, E: at.where({"E": 2 * mp.pi - E}),
        "xbar_3": lambda far: far["x_3"],
        "ybar_3": lambda far: far["y_3"],
    },
)


def _reading_error(M: Any, e: Any, k: Any, slip: Any, paper: tuple[float, float]) -> Any:
    """On the folded chart with the scale k, whose axes are so far apart and so long."""
    wide, tall = paper[0] / 2, paper[1] / mp.pi
    E = elliptic.solve(M, e).E
    cosine, sine = mp.cos_sin(E)
    lift = slip / tall * (k + sine) / k  # of the thread at the curve, as a change of M
    moved = max(abs(elliptic.solve(M + sign * lift, e).E - E) for sign in (1, -1))
    speed = k * mp.hypot(2 * wide * cosine, tall * (k + sine - E * cosine)) / (k + sine) ** 2
    return mp.degrees(moved + slip / speed)


@cache
def _reading_errors(top: Any, last: Any, slip: Any, paper: tuple[float, float]) -> list[Any]:
    with mp.workdps(15):
        sizes = [last * j / ECCENTRICITY_STEPS for j in range(ECCENTRICITY_STEPS + 1)]
        return [
            _reading_error(mp.radians(M), e, mp.pi / top, slip, paper)
            for M in ANOMALIES_DEG
            for e in sizes
        ]


def readings(paper: tuple[float, float], steps: dict[str, Any]) -> Witness:
    return Witness(
        quantities={
            "errors": lambda chart_s_largest_e, e_up_to, slip: _reading_errors(
                chart_s_largest_e, e_up_to, slip, paper
            ),
            "median_error": lambda errors: median(errors),
            "largest": lambda errors: max(errors),
            "worst_reading": lambda his_range, slip: Bound(
                max(_reading_errors(his_range, his_range, slip, paper)), 1.1
            ),
            **steps,
        }
    )
