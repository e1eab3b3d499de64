"""Series in q whose coefficients are rational functions of s = √β₀/λ, as rows and as JSON."""

from collections.abc import Iterator
from typing import Any

import sympy as sp

from anomalia.algebra.display import as_sympy
from anomalia.algebra.exact import Polynomial, to_fraction
from anomalia.algebra.rings import Ratio, Truncated
from anomalia.authoring import Coefficient

beta0, lam, q = sp.symbols("beta_0 lambda q", positive=True)
_MOST_TERMS = 5  # in a numerator that still fits the page


def in_beta0_and_lambda(coefficient: Any, weight: int = 0) -> Any:
    """λ^weight times the coefficient, factored. √β₀ appears only where β₀ will not do."""
    c = Ratio.of(coefficient)
    return lam**weight * _factored(c.top) / _factored(c.bottom)


def _factored(polynomial: Polynomial) -> Any:
    terms = polynomial.coeffs()
    if any(terms[1::2]) and any(terms[::2]):
        step, shift = 1, 0
    else:
        step, shift = 2, int(any(terms[1::2]))
    s = sp.sqrt(beta0) / lam
    number, factors = Polynomial(terms[shift::step]).factor()
    parts = (
        (
            sp.expand(as_sympy(factor, "x").subs("x", s**step) * lam ** (step * factor.degree()))
            / lam ** (step * factor.degree())
        )
        ** power
        for factor, power in factors
    )
    return sp.Mul(sp.Rational(to_fraction(number)), s**shift, *parts)


def rows(
    subject: Any, series: Truncated, weight: int = 0, most: int | None = None
) -> Iterator[tuple[Coefficient, Any]]:
    """A row for each power of q, for as long as its coefficient fits the page."""
    for power, c in series.nonzero()[:most]:
        value = in_beta0_and_lambda(c, weight)
        if any(len(part.args) > _MOST_TERMS for part in value.atoms(sp.Add)):
            return
        yield Coefficient(sp.Pow(q, power, evaluate=False), subject), value


def record(series: Truncated) -> list[dict[str, Any]]:
    """Each polynomial is the list of its coefficients of s⁰, s¹, …."""
    return [
        {
            "power": power,
            "numerator": [to_fraction(x) for x in Ratio.of(c).top.coeffs()],
            "denominator": [to_fraction(x) for x in Ratio.of(c).bottom.coeffs()],
        }
        for power, c in series.nonzero()
    ]
