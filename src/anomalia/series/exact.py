"""The exact numbers and polynomials that the private modules compute with."""

from fractions import Fraction
from typing import Any, TypeAlias

import flint

Integer: TypeAlias = flint.fmpz
Rational: TypeAlias = flint.fmpq
Polynomial: TypeAlias = flint.fmpq_poly


def to_fraction(value: Rational) -> Fraction:
    return Fraction(int(value.p), int(value.q))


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
