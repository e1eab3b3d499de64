"""The classical tables of elliptic motion, and the mean values of Hansen's coefficients.

The tables are those that Cayley computed to e⁷; `anomalia series` gives them to any order.
"""

from itertools import product
from typing import Any, NamedTuple

import sympy as sp

from anomalia import Series, expand, hansen
from anomalia.authoring import Chapter

e, eta, n, m = sp.symbols("e eta n m")

CLASSICAL = {
    "eccentric-anomaly": "E - M",
    "inverse-radius": "a/r",
    "log-radius": "log(r/a)",
    "cos-v": "cos v",
    "sin-v": "sin v",
}
CLASSICAL_ORDER, CAYLEY_ORDER = 12, 7
MEAN_POWERS, MEAN_MULTIPLES = range(-4, 3), range(4)


class Wave(NamedTuple):
    """(r/a)^power times the cosine or the sine of a multiple of v."""

    power: int
    multiple: int
    trig: str

    @property
    def name(self) -> str:
        radial = f"r{self.power}".replace("-", "-minus")
        return f"{radial}-{self.trig}-{self.multiple}v" if self.multiple else radial


class Found(NamedTuple):
    classical: dict[str, Series]
    cayley: dict[Wave, Series]
    means: dict[tuple[int, int], Any]


def cayley_series(order: int) -> dict[Wave, Series]:
    """But for a/r and r/a themselves, which have tables of their own."""
    waves = (Wave(*each) for each in product((-3, -2, -1, 1, 2), (0, 1, 2), ("cos", "sin")))
    return {
        wave: expand(f"r^({wave.power}) {wave.trig}({wave.multiple}v)", order)
        for wave in waves
        if wave.multiple or (wave.trig == "cos" and abs(wave.power) > 1)
    }


def mean_value(power: int, multiple: int) -> Any:
    """X₀ in closed form, with η = √(1 − e²)."""
    return hansen(power, multiple, 0, closed_form=True).subs(sp.sqrt(1 - e**2), eta)


def derive(chapter: Chapter) -> Found:
    classical = {
        name: expand(text, min(chapter.orders.e, CLASSICAL_ORDER))
        for name, text in CLASSICAL.items()
    }
    for name, series in classical.items():
        chapter.table(name, series)
        chapter.data(name, series, quantity=CLASSICAL[name])

    cayley = cayley_series(min(chapter.orders.e, CAYLEY_ORDER))
    for wave, series in cayley.items():
        chapter.table(wave.name, series)

    means = {case: mean_value(*case) for case in product(MEAN_POWERS, MEAN_MULTIPLES)}
    rows = (
        [power, *(sp.together(means[power, j]) for j in MEAN_MULTIPLES)] for power in MEAN_POWERS
    )
    chapter.grid("hansen-means", "rcccc", [n, *(sp.Eq(m, j) for j in MEAN_MULTIPLES)], rows)
    return Found(classical, cayley, means)
