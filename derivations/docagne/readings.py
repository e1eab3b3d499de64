"""How well the folded chart can be read, and how many of Newton's steps finish a reading."""

from types import ModuleType

import numpy as np
from mpmath import mp

from anomalia.authoring import Chapter, Number, Recorded
from anomalia.theory.nomogram import charts
from anomalia.theory.nomogram.options import Options
from anomalia.witness import elliptic

from . import witnesses

SLIP_MM = 0.1
_RANGES = ((0.4, 0.4), (0.7, 0.7), (1.0, 0.9), (1.0, 0.99))  # of the chart, and of the e read on it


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
            cosine, sine = mp.cos_sin(E)
            E, steps = E - (E - e * sine - M) / (1 - e * cosine), steps + 1
        most = max(most, steps)
    return most


def add_to(chapter: Chapter, kernel: ModuleType) -> None:
    rows, counts, largest = [], {}, []
    for top, last in _RANGES:
        M, e = np.meshgrid(
            np.radians(witnesses.ANOMALIES_DEG),
            np.linspace(0, last, witnesses.ECCENTRICITY_STEPS + 1),
        )
        errors = reading_error(Options(e_max=top), kernel, M, e)
        with mp.workdps(25):
            steps = [newton_steps(*case) for case in zip(M.flat, e.flat, errors.flat, strict=True)]
        counts[last] = int(np.median(steps)), max(steps)
        largest.append(float(np.degrees(errors.max())))
        sizes = (
            Number(x, places=2, unit="degrees")
            for x in (float(np.degrees(np.median(errors))), largest[-1])
        )
        rows.append([Number(top, places=1), Number(last, places=2), *sizes, *counts[last]])
    header = ["chart's largest $e$", "$e$ up to", "median error", "largest", "median steps", "most"]
    chapter.grid("reading-error", "lrrrrr", header, rows)
    his_range = _RANGES[0][1]
    chapter.state(
        slip=Number(SLIP_MM, places=1),
        his_range=Number(his_range, places=1),
        worst_reading=Number(largest[0], bound=True, unit="degrees"),
    )
    chapter.record(most_steps=counts[his_range][1])
    frame = charts.folded_frame(Options())
    paper = frame(1, 0)[0] - frame(-1, 0)[0], frame(-1, 0)[1] - frame(-1, np.pi)[1]
    recorded = {
        "median_steps": lambda e_up_to: Recorded(counts[float(e_up_to)][0]),
        "most": lambda e_up_to: Recorded(counts[float(e_up_to)][1]),
    }
    chapter.witness("readings", witnesses.readings(paper, recorded))
