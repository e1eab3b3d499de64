"""The error in the Moon's longitude over a year, against ERFA's `moon98`."""

from types import ModuleType

import erfa
import numpy as np

from anomalia.model import Chapter, Figure, Trace
from anomalia.theory.kepler.expansion import expand
from anomalia.theory.moon.intermediate import Orbit


def add_error_plot(chapter: Chapter, orbit: Orbit, kernel: ModuleType) -> None:
    """Every model starts from the mean angles of J2000, and has the observed mean longitude."""
    days = np.arange(0, 365.5, 0.5)
    centuries = days / 36525
    place = erfa.rxp(erfa.ecm06(erfa.DJ00, days), erfa.moon98(erfa.DJ00, days)["p"])
    D, anomaly, sun, F, node = (
        np.unwrap(f(centuries))
        for f in (erfa.fad03, erfa.fal03, erfa.falp03, erfa.faf03, erfa.faom03)
    )
    true = erfa.anpm(erfa.c2s(place)[0] - F - node)
    travelled = F + node - erfa.fapa03(centuries) - F[0] - node[0]  # against the stars
    _, c, _, g = map(float, orbit.frequencies)
    centre = expand("centre", 6)

    def ellipse(angles: np.ndarray) -> np.ndarray:
        return np.array(
            [float(centre.evaluate(float(M), float(orbit.eccentricity))) for M in angles]
        )

    models = {
        "fixed ellipse": ellipse(anomaly[0] + travelled),
        "turning ellipse": ellipse(anomaly),
        "intermediate orbit": kernel.position(
            D, anomaly[0] + c * travelled, sun, F[0] + g * travelled
        ).inequality,
    }
    errors = {label: np.degrees(model - true) for label, model in models.items()}
    chapter.values["rms"] = [f"{np.sqrt(np.mean(error**2)):.2f}" for error in errors.values()]
    chapter.figures.append(
        Figure(
            "moon-error",
            r"The error in longitude over the year 2000, against ERFA's \texttt{moon98}.",
            "days from J2000",
            "error in longitude (degrees)",
            [
                Trace(label, days.tolist(), (error.round(3) + 0.0).tolist())
                for label, error in errors.items()
            ],
        )
    )
