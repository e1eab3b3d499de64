"""An orbit worked from simulated observations."""

import math
from types import ModuleType

from anomalia.authoring import Chapter, Check, Number, Recorded, Witness, numeric
from anomalia.orbits import plotting, simulation
from anomalia.orbits.astrometry import ades
from anomalia.orbits.astrometry.observations import Collector
from anomalia.orbits.determination import determine
from anomalia.orbits.results import Elements

BODY = Elements(q_au=2.1, e=0.2, i_deg=12.0, node_deg=80.0, peri_deg=40.0, tp_jd_tdb=2460900.5)
NIGHTS = [2461040.5 + day for day in (0, 4, 11, 17, 24, 30)]
NOISE_ARCSEC = 0.3
_FIELDS = {
    "$q$ (au)": "q_au",
    "$e$": "e",
    "$i$ (deg)": "i_deg",
    "node (deg)": "node_deg",
    "perihelion (deg)": "peri_deg",
    "$t_p$ (JD)": "tp_jd_tdb",
}


def add_to(chapter: Chapter, kernel: ModuleType) -> Check:
    """The orbit is found from the text of the file that is written."""
    times = [night + part for night in NIGHTS for part in (0.3, 0.35, 0.4)]
    text = simulation.HEADER + "".join(
        simulation.psv_rows("Example", BODY, times, ["G96"] * 3 + ["F51"] * 3, NOISE_ARCSEC)
    )
    chapter.file("anomalia_kernels/simulated.psv", text)
    ades.read_table(text.splitlines(), collected := Collector())
    found = determine(collected.tracks()[0], kernel)
    assert found.laplace is not None
    best, (near, far) = found.solutions[0], found.laplace.roots
    columns = {"simulated": BODY, "found": best.elements, "standard deviation": best.uncertainties}
    rows, misses = [], []
    for label, field in _FIELDS.items():
        true, ours, sigma = (getattr(each, field) for each in columns.values())
        rows.append(
            [
                label,
                *(Number(x, places=1 - math.floor(math.log10(sigma))) for x in (true, ours, sigma)),
            ]
        )
        misses.append((ours - true) / sigma)
    chapter.grid("worked-orbit", "lrrr", ["element", *columns], rows)
    fields = {label.strip("$"): field for label, field in _FIELDS.items()}
    measured = {
        heading.replace(" ", "_"): lambda element, each=each: Recorded(
            getattr(each, fields[element])
        )
        for heading, each in columns.items()
    }
    chapter.witness("worked", Witness(quantities=measured))
    chapter.record(
        observations=len(times),
        nights=len(NIGHTS),
        days=round(NIGHTS[-1] - NIGHTS[0]),
        noise=Number(NOISE_ARCSEC, places=1),
        determinant=Number(found.laplace.determinant, 3),
        worked_K=Number(found.laplace.K, 3),
        near=Number(near.distance_au, places=3),
        far=Number(far.distance_au, places=3),
        laplace_error=Number(
            math.dist(far.position_au, simulation.position_au(BODY, found.laplace.epoch_jd_tdb)), 1
        ),
        rms=Number(best.rms_arcsec, places=2),
    )
    for index, name in enumerate(("worked-orbit", "worked-residuals")):
        chapter.plot(name, lambda index=index: plotting.figures(found)[index])  # type: ignore[misc]
    return numeric(
        "The worked orbit is within three standard deviations of the simulated one.", misses, 3
    )
