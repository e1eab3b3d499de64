"""The exact numbers and polynomials that the private modules compute with."""

from fractions import Fraction
from typing import Any, TypeAlias

import flint

Integer: TypeAlias = flint.fmpz
Rational: TypeAlias = flint.fmpq
Polynomial: TypeAlias = flint.fmpq_poly


def to_fraction(value: Any) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))


def to_rational(value: Any) -> Rational:
    """Convert anything with a numerator and a denominator: int, Fraction, SymPy's Rational."""
    return Rational(int(value.numerator), int(value.denominator))


def digits(value: Fraction | int) -> str:
    """Like `str`, but free of Python's limit on the length of a printed integer."""
    return str(to_rational(value))


def spread(values: list[Any], first: int, denominator: Any = 1) -> Polynomial:
    """The polynomial Σ values[j] x^(first + 2j) / denominator, from integers."""
    dense = [0] * (first + 2 * len(values))
    dense[first::2] = values
    return Polynomial(flint.fmpz_poly(dense), denominator)


def binomial_series(exponent: Rational, order: int) -> Polynomial:
    """(1 − x²)^exponent, through x^order."""
    dense = [Rational(0)] * (order + 1)
    term = Rational(1)
    for j in range(order // 2 + 1):
        dense[2 * j] = term
        term *= (j - exponent) / (j + 1)
    return Polynomial(dense)


def variables(*names: str) -> tuple[Any, ...]:
    """The generators of a ring of polynomials over the rationals."""
    return tuple(flint.fmpq_mpoly_ctx.get(names, "lex").gens())


def to_flint(f: Any) -> Any:
    """From one of SymPy's sparse polynomials."""
    context = flint.fmpq_mpoly_ctx.get(("x", f.ring.ngens), "lex")
    return context.from_dict({powers: to_rational(c) for powers, c in f.items()})


def substituted(f: Any, index: int, top: Any, bottom: Any, step: int = 1) -> Any:
    """Put top/bottom for the power `step` of one variable, and clear the denominator."""
    rows: dict[int, dict[tuple[int, ...], Any]] = {}
    for powers, c in f.terms():
        whole, left = divmod(int(powers[index]), step)
        rows.setdefault(whole, {})[*powers[:index], left, *powers[index + 1 :]] = c
    total, scale = f * 0, bottom**0
    for j in range(max(rows, default=0), -1, -1):
        total, scale = total * top + f.context().from_dict(rows.get(j, {})) * scale, scale * bottom
    return total


def lowest_terms(top: Any, bottom: Any) -> tuple[Any, Any]:
    """Cancel two of SymPy's sparse polynomials. FLINT's gcd is far faster than SymPy's own."""
    ring = top.ring
    parts = [to_flint(top), to_flint(bottom)]
    common = parts[0].gcd(parts[1])
    top, bottom = (
        ring({tuple(map(int, m)): c for m, c in (part / common).terms()}) for part in parts
    )
    scale = (bottom.monic().clear_denoms()[1].LC) / bottom.LC
    return top * scale, bottom * scale


def to_mpf(value: Any, mp: Any = None) -> Any:
    """An exact rational at the working precision of that context of mpmath, or of the usual one."""
    import mpmath

    return (mp or mpmath).mpf(int(value.numerator)) / int(value.denominator)
