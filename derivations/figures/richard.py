"""Charlier's map, and an orbit worked from simulated observations."""

import math
from collections.abc import Callable
from dataclasses import replace
from types import ModuleType

from mpmath import mp

from anomalia.authoring import checks
from anomalia.emit.latex import scientific
from anomalia.model import Chapter, Figure, GridTable, Trace
from anomalia.orbits import plotting, simulation
from anomalia.orbits.astrometry import ades
from anomalia.orbits.astrometry.observations import Collector
from anomalia.orbits.determination import determine
from anomalia.orbits.results import Elements

BODY = Elements(q_au=2.1, e=0.2, i_deg=12.0, node_deg=80.0, peri_deg=40.0, tp_jd_tdb=2460900.5)
NIGHTS = [2461040.5 + day for day in (0, 4, 11, 17, 24, 30)]
NOISE_ARCSEC = 0.3
_LABELS = ("$q$ (au)", "$e$", "$i$ (deg)", "node (deg)", "perihelion (deg)", "$t_p$ (JD)")


def charlier_map(limiting: Callable[[float], float]) -> Figure:
    """`limiting` gives ρ² on the boundary from r, with the Sun at 0 and the Earth at 1."""

    def x_of(r: float) -> float:
        return (r * r + 1 - limiting(r)) / 2

    def branch(start: float, end: float) -> list[tuple[float, float]]:
        radii = (start + (end - start) * (j / 120) ** 2 for j in range(121))
        return [(x_of(r), math.sqrt(max(round(r * r - x_of(r) ** 2, 12), 0))) for r in radii]

    def mirrored(label: str, upper: list[tuple[float, float]]) -> Trace:
        points = [*upper, *((x, -y) for x, y in reversed(upper))]
        return Trace(
            label, [x for x, _ in points], [y + 0.0 for _, y in points], "region", colour=0
        )

    loop = branch(float(mp.findroot(lambda r: x_of(r) + r, 0.5)), 1)
    circle = [
        (round(math.cos(j * math.pi / 90), 9), round(math.sin(j * math.pi / 90), 9))
        for j in range(181)
    ]
    outside = [*circle[90::-1], *branch(1, 4), (-4, 4), (-4, 0)]
    return Figure(
        "charlier",
        "Where a body has two admissible solutions, in any plane through the Sun and the Earth. "
        "Elsewhere it has one.",
        "$x/R$",
        "$y/R$",
        [
            mirrored("two solutions", loop),
            mirrored("", outside),
            Trace("$r = R$", [x for x, _ in circle], [y for _, y in circle], "dashed", colour=6),
            Trace("Sun", [0], [0], "points", colour=4),
            Trace("Earth", [1], [0], "points", colour=2),
        ],
        x_range=(-2, 2.5),
        y_range=(-1.8, 1.8),
        equal_axes=True,
    )


def add_worked_orbit(chapter: Chapter, kernel: ModuleType) -> None:
    times = [night + part for night in NIGHTS for part in (0.3, 0.35, 0.4)]
    rows = simulation.psv_rows("Example", BODY, times, ["G96"] * 3 + ["F51"] * 3, NOISE_ARCSEC)
    text = simulation.HEADER + "".join(rows)
    chapter.texts["anomalia_kernels/simulated.psv"] = text
    ades.read_table(text.splitlines(), collected := Collector())
    found = determine(collected.tracks()[0], kernel)
    assert found.laplace is not None
    best, root = found.solutions[0], found.laplace.roots[-1]
    columns = [list(vars(each).values()) for each in (BODY, best.elements, best.uncertainties)]
    cells = []
    for label, true, ours, sigma in zip(_LABELS, *columns, strict=True):
        places = 1 - math.floor(math.log10(sigma))
        cells.append([label, *(f"{value:.{places}f}" for value in (true, ours, sigma))])
    chapter.results[0].checks.append(
        checks.numeric(
            "The worked orbit is within three standard deviations of the simulated one.",
            [(ours - true) / sigma for true, ours, sigma in zip(*columns, strict=True)],
            3,
        )
    )
    header = ["element", "simulated", "found", "standard deviation"]
    chapter.tables.append(
        GridTable("worked-orbit", "system", "The worked orbit.", "lrrr", header, cells)
    )
    orbit, residuals = plotting.figures(found)
    chapter.figures += [
        replace(
            orbit, name="worked-orbit", caption="The worked orbit, with both bodies at the epoch."
        ),
        replace(residuals, name="worked-residuals", caption="Its residuals."),
    ]
    true_place = simulation.position_au(BODY, found.laplace.epoch_jd_tdb)
    chapter.values |= {
        "observations": len(times),
        "nights": len(NIGHTS),
        "days": round(NIGHTS[-1] - NIGHTS[0]),
        "noise": NOISE_ARCSEC,
        "determinant": scientific(found.laplace.determinant, 3),
        "K": f"{found.laplace.K:.3g}",
        "roots": [f"{each.distance_au:.3f}" for each in found.laplace.roots],
        "laplace_error": f"{math.dist(root.position_au, true_place):.1g}",
        "rms": f"{best.rms_arcsec:.2f}",
    }
