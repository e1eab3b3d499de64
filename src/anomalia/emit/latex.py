"""Tables as LaTeX that needs no package, and breaks across lines, columns and pages."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any

from anomalia.algebra import display
from anomalia.algebra.exact import digits, to_fraction
from anomalia.algebra.fourier import Series
from anomalia.algebra.rings import Truncated
from anomalia.emit.templating import render
from anomalia.model import GridTable, Sum, SumTable, Term

_LONGEST_STACKED = 36  # digits; a stacked fraction cannot break, and must fit a narrow column
_DIGIT_GROUP = 10
_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
}


def escaped(text: object) -> str:
    return "".join(_ESCAPES.get(character, character) for character in str(text))


def scientific(value: float, significant: int = 2) -> str:
    mantissa, exponent = f"{value:.{significant - 1}e}".split("e")
    return rf"${mantissa}\times10^{{{int(exponent)}}}$" if value else "$0$"


def number(size: Fraction) -> str:
    top, bottom = digits(size.numerator), digits(size.denominator)
    if max(len(top), len(bottom)) <= _LONGEST_STACKED:
        return display.fraction_latex(size)
    parts = [top] if bottom == "1" else [top, bottom]
    return (
        r"{\scriptstyle(}"
        + r"{\scriptstyle/}\penalty50 ".join(map(_breakable, parts))
        + r"{\scriptstyle)}"
    )


def _breakable(run: str) -> str:
    groups = (run[i : i + _DIGIT_GROUP] for i in range(0, len(run), _DIGIT_GROUP))
    # TeX breaks inside a number only when it cannot break at a sign or at the stroke.
    return "\\penalty900\n".join(rf"{{\scriptstyle {group}}}" for group in groups)


def sum_latex(terms: Iterable[Term], separator: str = " ") -> str:
    pairs = ((term.coefficient, term.factor) for term in terms)
    return separator.join(display.signed_terms(pairs, number))


def rows_by_power(series: Series) -> list[Sum]:
    return [
        Sum(
            f"[e^{{{power}}}]",
            [Term(t.coefficient, display.harmonic_latex(t.trig, t.harmonic)) for t in group],
        )
        for power, group in groupby(series.terms(), key=lambda term: term.power)
    ]


def rows_by_harmonic(series: Series) -> list[Sum]:
    return [
        Sum(
            f"[{display.harmonic_latex(trig, k) or 1}]",
            [Term(t.coefficient, display.power_latex("e", t.power)) for t in group],
        )
        for (k, trig), group in display.by_harmonic(series.terms())
    ]


def series_row(label: str, series: Truncated, variable: str) -> Sum:
    terms = (Term(to_fraction(c), display.power_latex(variable, n)) for n, c in series.nonzero())
    return Sum(label, list(terms))


def polynomial_row(label: str, terms: Iterable[tuple[Any, Any]], names: Sequence[str]) -> Sum:
    """From (exponents, coefficient) pairs, with the LaTeX of each variable."""

    def monomial(exponents: Any) -> str:
        return " ".join(
            display.power_latex(x, n) for x, n in zip(names, exponents, strict=True) if n
        )

    return Sum(label, [Term(to_fraction(c), monomial(exponents)) for exponents, c in terms])


def table_source(table: SumTable | GridTable) -> str:
    if isinstance(table, GridTable):
        return render("grid_table.tex.j2", table=table)
    return render("sum_table.tex.j2", table=table, sum_latex=sum_latex)
