"""Hill's variation orbit and the exact motions of the perigee and the node, beside Andoyer's.

G. W. Hill, "On the part of the motion of the lunar perigee which is a function of the mean motions
of the Sun and Moon", Acta Mathematica 8 (1886).

Run it alone with `python derivations/hill.py`.
"""

from typing import Any

from mpmath import mp

from anomalia.algebra.exact import to_fraction, to_mpf
from anomalia.algebra.rings import Laurent, Truncated
from anomalia.authoring import checks
from anomalia.derivations.texts.andoyer import COMPARISONS
from anomalia.emit.latex import scientific, series_row
from anomalia.limits import MOON_RATIO
from anomalia.model import Chapter, GridTable, Orders, Progress, Result, Sum, SumTable, Term
from anomalia.theory.moon import floquet, hill, intermediate
from anomalia.theory.moon.equations import equations

HILL_RATIO = "0.080848933808312"
_LEAST_ORDER, _ORBIT_ORDER = 7, 8


def harmonic(series: Truncated, j: int) -> Truncated:
    return series.map(lambda c: Laurent.of(c)[j])


def exact_series(chapter: Chapter, order: int) -> list[Truncated]:
    found = hill.solve(order)
    exponents = (found.perigee.exponent, found.node.exponent)
    rates = [hill.rate(exponent) for exponent in exponents]

    def errors(m_bar: Any) -> list[Any]:
        return [
            series.summed(m_bar) - true
            for series, true in zip(exponents, floquet.exponents(m_bar, found.orbit), strict=False)
        ]

    with mp.workdps(max(checks.DIGITS, 3 * order)):
        falls = checks.convergence(
            "Against Floquet's theory in mpmath, the errors of $c$ and $g$ fall as the first term left out.",
            errors,
            mp.mpf(1) / 400,
            [order + 1] * 2,
        )
    with mp.workdps(30):
        m = mp.mpf(HILL_RATIO) / (1 + mp.mpf(HILL_RATIO))
        c, g, _ = floquet.exponents(mp.mpf(HILL_RATIO))
        misses = [
            abs((1 - rate.summed(m)) / (1 - m) - true)
            for rate, true in zip(rates, (c, g), strict=True)
        ]
        chapter.values |= {"hill_ratio": HILL_RATIO, "c": mp.nstr(c, 21), "g": mp.nstr(g, 21)}
        chapter.values["series_errors"] = [scientific(float(miss), 1) for miss in misses]
    results = [
        checks.identity(
            "They satisfy the equations of motion, and their variations in and out of the plane.",
            hill.residuals(found),
        ),
        falls,
        checks.published(
            "The perigee's terms through $m^7$ are the known ones.",
            "Delaunay's series, as confirmed by Hill",
            [str(x) for x in rates[0].coefficients[2:8]],
            ["3/4", "225/32", "4071/128", "265493/2048", "12822631/24576", "1273925965/589824"],
        ),
        checks.published(
            "$c$ is Hill's, to 15 digits.",
            "Hill, Acta Mathematica 8",
            mp.nstr(c, 15),
            "1.07158327741601",
        ),
    ]
    chapter.results.append(
        Result("series", "The variation orbit, the perigee and the node", results)
    )
    shown = min(order, _ORBIT_ORDER)
    orbit = [
        series_row(f"a_{{{j}}}", Truncated(harmonic(found.orbit, j).coefficients, shown), r"\bar m")
        for j in (0, 1, -1, 2, -2, 3, -3)
    ]
    labels = (r"\dot\varpi/n", r"\dot\Omega/n")
    chapter.tables += [
        SumTable(
            "variation-orbit",
            "series",
            rf"The variation orbit through $\bar m^{{{shown}}}$, with $n^2a^3 = \mu$ and $a = 1$.",
            orbit,
        ),
        SumTable(
            "hill-rates",
            "series",
            f"The motions of the perigee and of the node through $m^{{{order}}}$, with $m = n'/n$.",
            [
                Sum(rf"[m^{{{n}}}]\,{label}", [Term(to_fraction(c), "")])
                for label, rate in zip(labels, rates, strict=True)
                for n, c in rate.nonzero()
            ],
        ),
    ]
    named = {
        "perigee_series": rates[0],
        "node_series": rates[1],
        "c": exponents[0],
        "g": exponents[1],
    }
    named |= {f"a_{j}": harmonic(found.orbit, j) for j in range(-(order // 2), order // 2 + 1)}
    chapter.data["hill"] = {
        key: [to_fraction(x) for x in series.coefficients] for key, series in named.items()
    }
    chapter.values["limit"] = mp.nstr(floquet.stability_limit(), 6)
    return rates[::-1]


def luck(chapter: Chapter, exact: list[Truncated]) -> None:
    order, both = _LEAST_ORDER, equations()[:2]
    ours = [intermediate.rate_series(each, order) for each in both]
    with mp.workdps(checks.DIGITS + 30):
        falls = checks.convergence(
            "Against Landen's transformation, the error falls as the first term left out.",
            lambda m: [
                series.summed(m) - 1 + intermediate.exponent(each, m)
                for series, each in zip(ours, both, strict=True)
            ],
            mp.mpf(10) ** -5,
            [order + 1] * 2,
        )
    with mp.workdps(15):
        m = mp.mpf(MOON_RATIO)
        true = 1 - floquet.exponents(m / (1 - m)).c * (1 - m)
        own, observed = 1 - intermediate.exponent(both[1], m), mp.mpf(COMPARISONS["perigee"][0])
    residuals = []
    for each, rate in zip(both, ours, strict=True):
        theta = intermediate.potential_series(each, order + 2)
        z = hill.resonant_oscillation(theta).harmonics
        exponent = (1 - rate) / (1 - Truncated.variable(order))
        residuals.append(hill.D(hill.D(z, exponent), exponent) - theta * z)
    proofs = [
        checks.identity(r"With these rates, the solutions satisfy Lam\'e's equation.", residuals),
        checks.identity(
            "Through $m^3$ they do not differ from those of Hill's problem.",
            [Truncated((a - b).coefficients, 3) for a, b in zip(ours, exact, strict=True)],
        ),
    ]
    chapter.results.append(
        Result("luck", "The intermediate orbit's rates in powers of $m$", [*proofs, falls])
    )
    rows = [
        [
            f"$m^{n}$",
            *(
                f"${each[n]}$" if len(str(each[n])) < 14 else f"${float(each[n]):.3f}$"
                for pair in zip(ours, exact, strict=True)
                for each in pair
            ),
            f"${float(to_mpf(ours[1][n] - exact[1][n]) * m**n):.6f}$",
        ]
        for n in range(2, order + 1)
    ]
    header = [
        "",
        "node, his",
        "exact",
        "perigee, his",
        "exact",
        "the Moon's perigee, his less exact",
    ]
    chapter.tables.append(
        GridTable("moon-luck", "luck", "The coefficients of the rates.", "lrrrrr", header, rows)
    )
    chapter.values |= {
        "departures": [(a - b).valuation() for a, b in zip(ours, exact, strict=True)],
        **{
            key: f"{float(x):.6f}"
            for key, x in (("exact", true), ("ours", own), ("observed", observed))
        },
        "own_error": f"{float(100 * abs(own / true - 1)):.2f}",
        "observed_error": f"{float(100 * abs(own / observed - 1)):.2f}",
    }


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter, order = Chapter("hill", "Hill's exact series"), max(orders.m, _LEAST_ORDER)
    progress(f"the variation orbit, the perigee and the node to order {order}")
    chapter.values["order"] = order
    luck(chapter, exact_series(chapter, order))
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
