"""Arb's ball arithmetic, for bounds that are proved."""

import math
from collections.abc import Callable
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import flint

from anomalia.algebra.exact import to_rational
from anomalia.algebra.settings import precision as precision

Ball: TypeAlias = flint.arb
BallPolynomial: TypeAlias = flint.arb_poly


def ball(value: Fraction | float | int) -> Ball:
    return Ball(to_rational(Fraction(value)))


def rounded_up(bound: Ball, digits: int = 3) -> float:
    """A double of a few decimal digits that no point of the ball exceeds."""
    if bound.is_zero():
        return 0.0
    top = math.nextafter(float(bound.upper()), math.inf) if bound.is_finite() else math.inf
    # A short decimal at or above a double cannot round to a lower double.
    return float(Context(digits, ROUND_CEILING).plus(Decimal(top)))


def to_digits(work: Callable[[], Ball], digits: int) -> Any:
    """Repeat the work at ever higher precision until so many digits are certain."""
    wanted = bits = math.ceil(digits * math.log2(10)) + 8
    while True:
        bits *= 2
        with precision(bits):
            if (value := work()).is_exact() or value.rel_accuracy_bits() >= wanted:
                return midpoint(value)


def midpoint(value: Ball) -> Any:
    """The centre of the ball as an mpmath number, with every bit of it."""
    import mpmath

    mantissa, exponent = value.mid().man_exp()
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(int(mantissa), int(exponent)))
