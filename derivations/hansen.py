"""The classical tables of elliptic motion, Hansen's coefficients, and proved remainders.

The tables are those that Cayley computed to e⁷; `anomalia series` gives them to any order.

Run it alone with `python derivations/hansen.py`.
"""

from itertools import product
from typing import Any

import sympy as sp
from mpmath import mp

from anomalia.algebra.exact import Polynomial, to_mpf
from anomalia.algebra.fourier import Series
from anomalia.algebra.rings import Truncated
from anomalia.authoring import checks
from anomalia.emit import latex, records
from anomalia.emit.formulas import formula
from anomalia.model import Chapter, GridTable, Orders, Progress, Result, SumTable
from anomalia.theory.kepler import remainder
from anomalia.theory.kepler.expansion import expand
from anomalia.theory.kepler.hansen import hansen, hansen_series
from anomalia.theory.kepler.quantity import formula_of
from anomalia.witness import elliptic

CLASSICAL = {
    "eccentric-anomaly": ("E - M", "E - M"),
    "inverse-radius": ("a/r", "a/r"),
    "log-radius": ("log(r/a)", r"\ln(r/a)"),
    "cos-v": ("cos v", r"\cos v"),
    "sin-v": ("sin v", r"\sin v"),
}
POWERS, MULTIPLES = (-3, -2, -1, 1, 2), (0, 1, 2)
_LONGEST_TABLE, _CAYLEY_ORDER = 12, 7


def by_hansen(n: int, m: int, trig: str, order: int) -> Series:
    """(r/a)ⁿ cos mv or sin mv, from the coefficients of exp(ikM) one by one."""
    sign = 1 if trig == "cos" else -1
    rows = {
        k: hansen_series(n, m, k, order) + sign * hansen_series(n, m, -k, order)
        for k in range(1, order + m + 1)
    }
    if trig == "sin":
        return Series(order, {}, rows)
    return Series(order, rows | {0: hansen_series(n, m, 0, order)}, {})


def numeric_check(text: str, series: Series) -> Any:
    return checks.falls_at_every_order(series, elliptic.quantity_of(formula_of(text)))


def classical_tables(chapter: Chapter, order: int) -> None:
    found = {name: expand(text, order) for name, (text, _) in CLASSICAL.items()}
    inverse, cos_v = by_hansen(-1, 0, "cos", order), by_hansen(0, 1, "cos", order)
    others = {
        "eccentric-anomaly": (inverse - 1).integrate("M"),
        "inverse-radius": inverse,
        "log-radius": (-inverse * cos_v).integrate("e").truncate(order),  # Legrandroy's (12)
        "cos-v": cos_v,
        "sin-v": by_hansen(0, 1, "sin", order),
    }
    for name, (text, label) in CLASSICAL.items():
        route = checks.second_route(
            "Hansen's coefficients give the same rationals.", found[name], others[name]
        )
        title = f"${label}$ through $e^{{{order}}}$"
        chapter.results.append(Result(name, title, [route, numeric_check(text, found[name])]))
        chapter.tables.append(
            SumTable(name, name, title + ".", latex.rows_by_harmonic(found[name]))
        )
        chapter.data[name] = records.series_record(text, found[name])
    chapter.values["classical"] = list(CLASSICAL)


def cayley_tables(chapter: Chapter, order: int) -> None:
    cases = [
        (n, m, trig)
        for n, m, trig in product(POWERS, MULTIPLES, ("cos", "sin"))
        if m or trig == "cos"
    ]
    texts = {case: f"r^({case[0]}) {case[2]}({case[1]}v)" for case in cases}
    found = {case: expand(text, order) for case, text in texts.items()}
    with mp.workdps(checks.DIGITS + 8 * order):

        def errors(e: Any) -> list[Any]:
            """The largest over all the coefficients of one n and m."""
            return [
                max(
                    abs(
                        mp.polyval(
                            [to_mpf(c) for c in hansen_series(n, m, k, order).coeffs()[::-1]]
                            or [0],
                            e,
                        )
                        - elliptic.hansen_by_quadrature(n, m, k, e, 12)
                    )
                    for k in (m, m + 1, m + 2)
                )
                for n, m in product(POWERS, MULTIPLES)
            ]

        falls = checks.convergence(
            "Against mpmath's quadrature, the coefficients' error falls as the first term left out.",
            lambda e: [max(errors(e))],
            mp.mpf(10) ** -6,
            [order + 1],
        )
    route = checks.second_route(
        "The products of series equal Hansen's coefficients, found by Laguerre's recurrence.",
        found,
        {case: by_hansen(*case, order) for case in cases},
    )
    chapter.results.append(
        Result("hansen", r"$(r/a)^n \cos mv$ and $(r/a)^n \sin mv$", [route, falls])
    )
    chapter.values["cayley"] = []
    for n, m, trig in cases:
        if (n, m) not in ((-1, 0), (1, 0)):  # these have tables of their own
            name = (
                f"r{n}-{trig}-{m}v".replace("r-", "r-minus")
                if m
                else f"r{n}".replace("r-", "r-minus")
            )
            wave = rf"\{trig} {m if m > 1 else ''}v" if m else ""
            caption = f"$(r/a)^{{{n}}} {wave}$ through $e^{{{order}}}$."
            chapter.tables.append(
                SumTable(name, "hansen", caption, latex.rows_by_harmonic(found[n, m, trig]))
            )
            chapter.values["cayley"].append(name)


def closed_forms(chapter: Chapter) -> None:
    (e, eta), order = sp.symbols("e eta"), 14
    cases = list(product(range(-4, 3), range(4)))
    forms = {case: hansen(*case, 0, closed_form=True) for case in cases}
    x = Truncated.variable(order)
    in_eta = {case: form.subs(sp.sqrt(1 - e**2), eta) for case, form in forms.items()}

    def taylor(form: Any) -> list[Any]:
        top, bottom = (
            sp.lambdify((e, eta), part)(x, (1 - x * x).sqrt()) + 0 * x
            for part in form.as_numer_denom()
        )
        return (top / bottom).coefficients

    with mp.workdps(checks.DIGITS + 10):
        at = mp.mpf(7) / 10
        errors = [
            sp.lambdify(e, form, "mpmath")(at) - elliptic.hansen_by_quadrature(*case, 0, at)
            for case, form in forms.items()
        ]
    found = [
        checks.second_route(
            f"Their Taylor series are those of the general route, through $e^{{{order}}}$.",
            [Polynomial(taylor(form)) for form in in_eta.values()],
            [hansen_series(*case, 0, order) for case in cases],
        ),
        checks.numeric(
            "They equal mpmath's quadrature at $e = 0.7$, past the Laplace limit.", errors, 1e-50
        ),
    ]
    chapter.results.append(Result("means", "The mean values", found))
    rows = [
        [f"${n}$", *(f"${formula(sp.together(in_eta[n, m]))}$" for m in range(4))]
        for n in range(-4, 3)
    ]
    caption = r"The mean values $X_0^{n,m}$, with $\eta = \sqrt{1 - e^2}$."
    chapter.tables.append(
        GridTable(
            "hansen-means",
            "means",
            caption,
            "rcccc",
            ["$n$", *(f"$m = {m}$" for m in range(4))],
            rows,
        )
    )


def sharpness(chapter: Chapter) -> None:
    """The proved bound beside the largest error that mpmath finds."""
    cases = [("centre", "v - M"), ("radius", "r/a"), ("cos(2v)/r^3", r"(a/r)^3\cos 2v")]
    rows, pairs, ratios = [], [], []
    with mp.workdps(40):
        anomalies = [mp.pi * j / 120 for j in range(121)]
        for (text, label), order, e in product(cases, (7, 20), ("0.1", "0.3", "0.5")):
            if text not in ("centre", "radius") and e == "0.5":
                continue
            series = expand(text, order)
            coefficients = elliptic.power_coefficients(series, anomalies)
            true = elliptic.largest_errors(
                elliptic.quantity_of(formula_of(text)), anomalies, coefficients, mp.mpf(e)
            )[-1]
            bound = remainder.error_bound(series, e)
            pairs.append((true, bound))
            ratios.append(bound / true)
            rows.append(
                [
                    f"${label}$",
                    str(order),
                    e,
                    latex.scientific(bound),
                    latex.scientific(float(true)),
                    f"{float(bound / true):.1f}",
                ]
            )
    (result,) = (result for result in chapter.results if result.name == "hansen")
    result.checks += [
        checks.enclosure(
            "The proved remainders hold against mpmath, over 121 values of $M$.", pairs
        ),
        checks.numeric("And none is over ten times the largest error found.", ratios, 10),
    ]
    chapter.values["loosest"] = f"{float(max(ratios)):.1f}"
    header = ["series", "order", "$e$", "proved bound", "largest error", "ratio"]
    chapter.tables.append(
        GridTable("remainders", "hansen", "The sharpness of the bound.", "lrrrrr", header, rows)
    )


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter = Chapter("hansen", "Any function of elliptic motion")
    progress("the classical tables, and Hansen's coefficients")
    classical_tables(chapter, min(orders.e, _LONGEST_TABLE))
    cayley_tables(chapter, min(orders.e, _CAYLEY_ORDER))
    closed_forms(chapter)
    progress("the proved remainders")
    sharpness(chapter)
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
