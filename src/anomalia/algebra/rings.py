"""Three small algebras that nest: rational functions, truncated series, and Laurent polynomials.

Each takes its coefficients from anything that adds and multiplies, so that one function can
give an exact series, a literal one, or a number in mpmath.
"""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property, partial
from operator import mul
from typing import Any

from anomalia.algebra.display import as_sympy
from anomalia.algebra.exact import Polynomial, Rational, to_fraction, to_mpf
from anomalia.algebra.recurrences import by_squaring, next_power_term

_WIDEST_PACKED = 1000


class Arithmetic:
    """The operations that follow from +, * and `inverse`."""

    def __add__(self, other: Any) -> Any:
        raise NotImplementedError

    def __mul__(self, other: Any) -> Any:
        raise NotImplementedError

    def inverse(self) -> Any:
        raise NotImplementedError

    def __radd__(self, other: Any) -> Any:
        return self + other

    def __rmul__(self, other: Any) -> Any:
        return self * other

    def __neg__(self) -> Any:
        return self * -1

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __truediv__(self, other: Any) -> Any:
        return self * (Rational(1, other) if isinstance(other, int) else 1 / other)

    def __rtruediv__(self, other: Any) -> Any:
        return self.inverse() * other

    def __pow__(self, n: int) -> Any:
        if n < 0:
            return self.inverse() ** -n
        return by_squaring(self, n, mul) if n else self * 0 + 1

    def __eq__(self, other: object) -> bool:
        return not self - other


class Ratio(Arithmetic):
    """A rational function of one variable, in lowest terms."""

    def __init__(self, top: Any, bottom: Any = 1) -> None:
        top, bottom = Polynomial(top), Polynomial(bottom)
        common = top.gcd(bottom) * bottom.leading_coefficient()
        self.top, self.bottom = top // common, bottom // common

    @staticmethod
    def of(value: Any) -> "Ratio":
        return value if isinstance(value, Ratio) else Ratio([value])

    @staticmethod
    def variable() -> "Ratio":
        return Ratio([0, 1])

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Ratio):
            top = self.top * other.bottom + other.top * self.bottom
            return Ratio(top, self.bottom * other.bottom)
        if isinstance(other, Arithmetic):
            return other + self
        return Ratio(self.top + self.bottom * other, self.bottom)

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Ratio):
            return Ratio(self.top * other.top, self.bottom * other.bottom)
        return (
            other * self if isinstance(other, Arithmetic) else Ratio(self.top * other, self.bottom)
        )

    def inverse(self) -> "Ratio":
        return Ratio(self.bottom, self.top)

    def __bool__(self) -> bool:
        return bool(self.top)

    def __call__(self, x: Rational) -> Rational:
        return self.top(x) / self.bottom(x)


class Truncated(Arithmetic):
    """A power series in one variable, known through a fixed order."""

    def __init__(self, coefficients: Iterable[Any], order: int) -> None:
        known = [Rational(c) if isinstance(c, int) else c for c in coefficients][: order + 1]
        self.coefficients = known + [Rational(0)] * (order + 1 - len(known))
        self.order = order

    @staticmethod
    def variable(order: int) -> "Truncated":
        return Truncated([0, 1], order)

    def __getitem__(self, n: int) -> Any:
        return self.coefficients[n]

    def __bool__(self) -> bool:
        return any(self.coefficients)

    def nonzero(self) -> list[tuple[int, Any]]:
        return [(n, c) for n, c in enumerate(self.coefficients) if c]

    def valuation(self) -> int:
        """The lowest power present, or the first unknown one."""
        return next((n for n, _ in self.nonzero()), self.order + 1)

    def map(self, change: Callable[[Any], Any]) -> "Truncated":
        return Truncated((change(c) if c else 0 for c in self.coefficients), self.order)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Laurent):
            return other + self
        if not isinstance(other, Truncated):
            return Truncated([self[0] + other, *self.coefficients[1:]], self.order)
        pairs = zip(self.coefficients, other.coefficients, strict=False)
        sums = (a + b if a and b else a or b for a, b in pairs)
        return Truncated(sums, min(self.order, other.order))

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Laurent):
            return other * self
        if not isinstance(other, Truncated):
            return self.map(lambda c: c * other)
        order, right = min(self.order, other.order), other.nonzero()
        found: list[Any] = [0] * (order + 1)
        for i, a in self.nonzero():
            for j, b in right:
                if i + j > order:
                    break
                found[i + j] = found[i + j] + a * b if found[i + j] else a * b
        return Truncated(found, order)

    def power(self, exponent: Any) -> "Truncated":
        """A rational power of a series that starts with 1."""
        if self[0] != 1:
            raise ValueError("the series must start with 1")
        found: list[Any] = [Rational(1)]
        for _ in range(self.order):
            found.append(next_power_term(self.coefficients, found, Rational(exponent)))
        return Truncated(found, self.order)

    def sqrt(self) -> "Truncated":
        return self.power(Rational(1, 2))

    def inverse(self) -> "Truncated":
        scale = 1 / self[0]
        return (self * scale).power(-1) * scale

    def euler(self) -> "Truncated":
        """x d/dx."""
        return Truncated((c * n for n, c in enumerate(self.coefficients)), self.order)

    def summed(self, x: Any) -> Any:
        """A series with rational coefficients, at a double or an mpmath number."""
        rounded = float if isinstance(x, float) else partial(to_mpf, mp=x.context)
        return sum((rounded(c) * x**n for n, c in self.nonzero()), x * 0)

    def fractions(self) -> list[Fraction]:
        return [to_fraction(c) for c in self.coefficients]

    def as_expr(self, name: str) -> Any:
        """A series with rational coefficients, as a SymPy polynomial in the symbol of that name."""
        return as_sympy(Polynomial(self.coefficients), name)

    def __call__(self, x: Any) -> Any:
        total = x * 0
        for coefficient in reversed(self.coefficients):
            total = total * x + coefficient
        return total


class Laurent(Arithmetic):
    """Σ c_n tⁿ over finitely many integers n. With t = exp(iθ) it is a trigonometric polynomial.

    Rational coefficients are packed as t^lowest times one of FLINT's polynomials, for speed.
    """

    def __init__(self, terms: Mapping[int, Any]) -> None:
        self.terms = terms = {n: c for n, c in terms.items() if c}
        span = range(min(terms, default=0), max(terms, default=0) + 1)
        self._packed: Any = None
        self._lowest = span.start
        if len(span) < _WIDEST_PACKED and all(type(c) is Rational for c in terms.values()):
            self._packed = Polynomial([terms.get(n, 0) for n in span])

    @staticmethod
    def of(value: Any) -> "Laurent":
        if isinstance(value, Laurent):
            return value
        return Laurent({0: Rational(value) if isinstance(value, int) else value})

    @staticmethod
    def _from_packed(polynomial: Polynomial, lowest: int) -> "Laurent":
        found = Laurent.__new__(Laurent)
        found._packed, found._lowest = polynomial, lowest
        return found

    @cached_property
    def terms(self) -> dict[int, Any]:
        return {n: c for n, c in enumerate(self._packed.coeffs(), self._lowest) if c}

    def __getitem__(self, n: int) -> Any:
        if not self._packed:
            return self.terms.get(n, 0)
        return self._packed[n - self._lowest] if n >= self._lowest else Rational(0)

    def __bool__(self) -> bool:
        return self._packed is None or bool(self._packed)

    def map(self, change: Callable[[int, Any], Any]) -> "Laurent":
        return Laurent({n: change(n, c) for n, c in self.terms.items()})

    def __add__(self, other: Any) -> "Laurent":
        if self._packed is not None and (other := Laurent.of(other))._packed is not None:
            low, high = (self, other) if self._lowest <= other._lowest else (other, self)
            shifted = high._packed.left_shift(high._lowest - low._lowest)
            return Laurent._from_packed(low._packed + shifted, low._lowest)
        total = dict(self.terms)
        for n, c in (other.terms if isinstance(other, Laurent) else {0: other}).items():
            total[n] = total[n] + c if n in total else c
        return Laurent(total)

    def __mul__(self, other: Any) -> "Laurent":
        if not isinstance(other, Laurent):
            if self._packed is not None and type(other) in (int, Rational):
                return Laurent._from_packed(self._packed * other, self._lowest)
            return self.map(lambda _, c: c * other)
        if self._packed is not None and other._packed is not None:
            return Laurent._from_packed(self._packed * other._packed, self._lowest + other._lowest)
        total: dict[int, Any] = {}
        for i, a in self.terms.items():
            for j, b in other.terms.items():
                total[i + j] = total[i + j] + a * b if i + j in total else a * b
        return Laurent(total)

    def reflected(self) -> "Laurent":
        """θ → −θ."""
        if (top := self._packed) is None:
            return Laurent({-n: c for n, c in self.terms.items()})
        backward = Polynomial(top.numer().coeffs()[::-1], top.denom())
        return Laurent._from_packed(backward, -self._lowest - top.degree())

    def euler(self) -> "Laurent":
        """t d/dt, which is −i d/dθ."""
        if (top := self._packed) is None:
            return self.map(lambda n, c: c * n)
        return Laurent._from_packed(
            top.derivative().left_shift(1) + top * self._lowest, self._lowest
        )

    def integral(self) -> "Laurent":
        """Undoes `euler`. The mean, which would give a secular term, is left out."""
        return self.map(lambda n, c: c / n if n else 0)

    def dot(self, other: "Laurent") -> Any:
        return sum(c * other[n] for n, c in self.terms.items())

    def __call__(self, t: Any) -> Any:
        return sum(c * t**n for n, c in self.terms.items())
