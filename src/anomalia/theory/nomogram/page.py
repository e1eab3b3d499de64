"""The folded chart as a page to play with."""

import math
from types import ModuleType
from typing import Any

import numpy as np

from anomalia.theory.nomogram import charts
from anomalia.theory.nomogram.options import Options

_CURVE_POINTS = 721


def page_context(options: Options, kernel: ModuleType) -> dict[str, Any]:
    """The script is handed the scales' places, and reads E off the curve as a person would."""
    frame = charts.folded_frame(options)
    angles = np.linspace(0, math.pi, _CURVE_POINTS)

    def placed(point: Any) -> Any:
        return np.column_stack(frame(*point)).round(4).tolist()

    ends = np.array([options.e_min, options.e_max])
    return {
        "sheet": charts.folded(options, kernel, with_thread=False),
        "chart": {
            "curve": placed(kernel.anomaly_point(angles, options.scale, options.e_min)),
            "left": placed(kernel.mean_anomaly_point(angles[[0, -1]])),
            "right": placed(kernel.eccentricity_point(ends, options.scale, options.e_min)),
            "range": ends.tolist(),
            "degrees": options.degrees,
            "M": options.M,
            "e": options.e,
        },
    }
