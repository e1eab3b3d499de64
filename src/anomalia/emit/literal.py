"""Series in q whose coefficients are rational functions of s = √β₀/λ, for print and for JSON."""

from fractions import Fraction
from typing import Any

import sympy

from anomalia.algebra.display import as_sympy
from anomalia.algebra.exact import to_fraction
from anomalia.algebra.rings import Ratio, Truncated
from anomalia.emit.formulas import formula
from anomalia.model import Sum, Term

_WIDEST = 235  # characters of LaTeX that still fit a line of the page


def in_beta0_and_lambda(coefficient: Any, weight: int = 0) -> Any:
    """λ^weight times the coefficient, factored. √β₀ appears only where β₀ will not do."""
    beta0, lam, root = sympy.symbols("beta_0 lambda sigma", positive=True)
    c = Ratio.of(coefficient)
    parts = [as_sympy(part, "s").subs("s", root / lam) for part in (c.top, c.bottom)]
    top, bottom = (
        sympy.factor(
            part
            if any(row.coeffs()[1::2]) and any(row.coeffs()[::2])
            else _squared(part, root, beta0)
        )
        for part, row in zip(parts, (c.top, c.bottom), strict=True)
    )
    return (lam**weight * top / bottom).subs(root, sympy.sqrt(beta0))


def _squared(part: Any, root: Any, beta0: Any) -> Any:
    odd = root if part.subs(root, -root) != part else 1
    return odd * sympy.expand(part / odd).subs(root, sympy.sqrt(beta0))


def literal_rows(label: str, series: Truncated, weight: int = 0) -> list[Sum]:
    """A row for each power of q, for as long as its coefficient fits the page."""
    rows = []
    for power, c in series.nonzero():
        if len(text := formula(in_beta0_and_lambda(c, weight))) > _WIDEST:
            break
        rows.append(
            Sum(rf"[q^{{{power}}}]\,{label}", [Term(Fraction(1), r"\displaystyle " + text)])
        )
    return rows


def literal_record(series: Truncated) -> list[dict[str, Any]]:
    """Each polynomial is the list of its coefficients of s⁰, s¹, …."""
    return [
        {
            "power": power,
            "numerator": [to_fraction(x) for x in Ratio.of(c).top.coeffs()],
            "denominator": [to_fraction(x) for x in Ratio.of(c).bottom.coeffs()],
        }
        for power, c in series.nonzero()
    ]
