"""Laurent polynomials over the rationals, on FLINT, for series that are too long for `Laurent`."""

from typing import Any

from anomalia.algebra.algebra import Arithmetic
from anomalia.algebra.exact import Polynomial, Rational


class Dense(Arithmetic):
    """t^lowest times a polynomial in t."""

    def __init__(self, polynomial: Any, lowest: int = 0) -> None:
        self._polynomial, self._lowest = Polynomial(polynomial), lowest

    @staticmethod
    def of(terms: Any) -> "Dense":
        """From a mapping of powers to coefficients, a number, or a Dense."""
        if isinstance(terms, Dense):
            return terms
        terms = {n: c for n, c in terms.items() if c} if isinstance(terms, dict) else {0: terms}
        span = range(min(terms, default=0), max(terms, default=0) + 1)
        return Dense([terms.get(n, 0) for n in span], span.start)

    @property
    def terms(self) -> dict[int, Rational]:
        return {n: c for n, c in enumerate(self._polynomial.coeffs(), self._lowest) if c}

    def __getitem__(self, n: int) -> Rational:
        return self._polynomial[n - self._lowest] if n >= self._lowest else Rational(0)

    def __bool__(self) -> bool:
        return bool(self._polynomial)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Arithmetic) and not isinstance(other, Dense):
            return other + self
        low, high = sorted((self, Dense.of(other)), key=lambda each: each._lowest)
        return Dense(
            low._polynomial + high._polynomial.left_shift(high._lowest - low._lowest), low._lowest
        )

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Dense):
            return Dense(self._polynomial * other._polynomial, self._lowest + other._lowest)
        return (
            other * self
            if isinstance(other, Arithmetic)
            else Dense(self._polynomial * other, self._lowest)
        )

    def reflected(self) -> "Dense":
        top = self._polynomial
        return Dense(
            Polynomial(top.numer().coeffs()[::-1], top.denom()), -self._lowest - top.degree()
        )

    def euler(self) -> "Dense":
        """t d/dt."""
        top = self._polynomial
        return Dense(top.derivative().left_shift(1) + top * self._lowest, self._lowest)
