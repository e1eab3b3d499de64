"""The three charts, and the error of a reading."""

from functools import partial
from types import ModuleType

import numpy as np

from anomalia.authoring import Chapter, Figure, Trace
from anomalia.theory.nomogram import charts
from anomalia.theory.nomogram.options import Options

from .readings import reading_error


def reading_error_plot(kernel: ModuleType) -> Figure:
    degrees = np.arange(1.0, 180)
    traces = []
    for e in (0, 0.2, 0.4, 0.7, 0.9):
        errors = reading_error(Options(e_max=1), kernel, np.radians(degrees), np.array(e))
        traces.append(Trace(f"$e = {e}$", degrees.tolist(), np.degrees(errors).round(3).tolist()))
    return Figure("$M$ (degrees)", "error in $E$ (degrees)", traces)


def add_to(chapter: Chapter, kernel: ModuleType) -> None:
    for name, draw in charts.CHARTS.items():
        chapter.plot(f"chart-{name}", partial(draw, Options(), kernel))
    chapter.plot("reading-error", partial(reading_error_plot, kernel))
