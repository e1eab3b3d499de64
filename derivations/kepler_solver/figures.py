"""A map of the solver's error."""

from types import ModuleType

import numpy as np
from mpmath import mp

from anomalia.authoring import Figure, Trace
from anomalia.witness import elliptic, ulps

_BANDS = (
    (0, 0.5, "correctly rounded"),
    (0.5, 1, "under 1 ulp"),
    (1, 2, "under 2 ulp"),
    (2, 4, "under 4 ulp"),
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
    for low, high, label in _BANDS:
        if chosen := [
            point for point, error in zip(points, errors, strict=True) if low <= error < high
        ]:
            traces.append(
                Trace(label, [M for M, _ in chosen], [gap for _, gap in chosen], "points")
            )
    return Figure("$M$", "$1 - e$", traces, log_x=True, log_y=True)
