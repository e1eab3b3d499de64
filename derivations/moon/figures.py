"""The error in the Moon's longitude over a year, against ERFA's `moon98`."""

from types import ModuleType
from typing import Any

import erfa
import numpy as np

from anomalia import expand
from anomalia.authoring import Figure, Trace
from anomalia.theory.moon.intermediate import Orbit

_DAYS = np.arange(0, 365.5, 0.5)


def longitude_errors(orbit: Orbit, kernel: ModuleType) -> dict[str, np.ndarray]:
    """Every model starts from the mean angles of J2000, and has the observed mean longitude."""
    centuries = _DAYS / 36525
    place = erfa.rxp(erfa.ecm06(erfa.DJ00, _DAYS), erfa.moon98(erfa.DJ00, _DAYS)["p"])
    D, anomaly, sun, F, node = (
        np.unwrap(f(centuries))
        for f in (erfa.fad03, erfa.fal03, erfa.falp03, erfa.faf03, erfa.faom03)
    )
    true = erfa.anpm(erfa.c2s(place)[0] - F - node)
    travelled = F + node - erfa.fapa03(centuries) - F[0] - node[0]  # against the stars
    _, c, _, g = orbit.frequencies
    centre = expand("centre", 6)

    def ellipse(angles: np.ndarray) -> Any:
        terms = centre.terms()
        return sum(float(c) * orbit.eccentricity**n * np.sin(k * angles) for n, _, k, c in terms)

    models = {
        "fixed ellipse": ellipse(anomaly[0] + travelled),
        "turning ellipse": ellipse(anomaly),
        "intermediate orbit": kernel.position(
            D, anomaly[0] + c * travelled, sun, F[0] + g * travelled
        ).inequality,
    }
    return {label: np.degrees(model - true) for label, model in models.items()}


def error_plot(errors: dict[str, np.ndarray]) -> Figure:
    traces = [
        Trace(label, _DAYS.tolist(), (error.round(3) + 0.0).tolist())
        for label, error in errors.items()
    ]
    return Figure("days from J2000", "error in longitude (degrees)", traces)
