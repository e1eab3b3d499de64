"""The three charts, and the error of a reading."""

import math
from types import ModuleType

import numpy as np
from mpmath import mp

from anomalia.model import Chapter, Figure, GridTable, Trace
from anomalia.theory.nomogram import charts
from anomalia.theory.nomogram.options import Options
from anomalia.witness import elliptic

SLIP_MM = 0.1
_CAPTIONS = {
    "folded": "His figure 2, the folded chart.",
    "time": "His figure 1, with the mean motion and the time.",
    "network": r"The chart of his \S1, which he did not draw.",
}


def add_charts(chapter: Chapter, kernel: ModuleType) -> None:
    chapter.sheets |= {
        f"chart-{name}": draw(Options(), kernel) for name, draw in charts.CHARTS.items()
    }
    chapter.values["charts"] = [(f"chart-{name}", caption) for name, caption in _CAPTIONS.items()]


def reading_error(options: Options, kernel: ModuleType, M: np.ndarray, e: np.ndarray) -> np.ndarray:
    """Move the whole thread up and down, and add a slip along the curve."""
    frame, E = charts.folded_frame(options), kernel.reading(M, e)
    slip = SLIP_MM / (frame(-1, 0)[1] - frame(-1, 1)[1])
    # Lifting both ends lifts the thread alike at the curve, where it is worth this much of M.
    lift = slip * 2 / (1 - kernel.anomaly_point(E, options.scale, options.e_min)[0])
    moved = np.maximum(*(np.abs(kernel.reading(M + sign * lift, e) - E) for sign in (1, -1)))
    near, far = (
        np.array(frame(*kernel.anomaly_point(E + d, options.scale, options.e_min)))
        for d in (0, 1e-6)
    )
    return moved + SLIP_MM * 1e-6 / np.hypot(*(far - near))


def newton_steps(M: float, e: float, error: float) -> int:
    true, most = elliptic.solve(M, e).E, 0
    for E in (true + error, true - error):
        steps = 0
        while abs(E - true) > true * 2**-53:
            E, steps = E - (E - e * mp.sin(E) - M) / (1 - e * mp.cos(E)), steps + 1
        most = max(most, steps)
    return most


def add_reading_errors(chapter: Chapter, kernel: ModuleType) -> None:
    rows = []
    with mp.workdps(25):
        for top, last in ((0.4, 0.4), (0.7, 0.7), (1.0, 0.9), (1.0, 0.99)):
            M, e = np.meshgrid(np.radians([1, 2, 5, *range(10, 180, 10)]), np.linspace(0, last, 9))
            errors = reading_error(Options(e_max=top), kernel, M, e)
            steps = [newton_steps(*case) for case in zip(M.flat, e.flat, errors.flat, strict=True)]
            sizes = (f"${math.degrees(x):.2f}^\\circ$" for x in (np.median(errors), errors.max()))
            rows.append(
                [f"0 to {top:g}", f"{last:g}", *sizes, f"{np.median(steps):.0f}", str(max(steps))]
            )
    chapter.values |= {"worst_reading": rows[0][3], "most_steps": rows[0][5]}
    header = [
        "chart's range of $e$",
        "$e$ up to",
        "median error",
        "largest",
        "median steps",
        "most",
    ]
    caption = r"The error of a reading for $M \ge 1^\circ$, and Newton's steps from it."
    chapter.tables.append(GridTable("reading-error", "charts", caption, "lrrrrr", header, rows))
    degrees = np.arange(1.0, 180)
    traces = [
        Trace(
            f"$e = {e}$",
            degrees.tolist(),
            np.degrees(reading_error(Options(e_max=1), kernel, np.radians(degrees), np.array(e)))
            .round(3)
            .tolist(),
        )
        for e in (0, 0.2, 0.4, 0.7, 0.9)
    ]
    caption = "The error of a reading on the folded chart for $e$ from 0 to 1, at A4."
    chapter.figures.append(
        Figure("reading-error", caption, "$M$ (degrees)", "error in $E$ (degrees)", traces)
    )
