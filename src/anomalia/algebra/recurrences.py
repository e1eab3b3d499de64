"""Powers, for every kind of series and coefficient."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any


def by_squaring(base: Any, n: int, multiply: Callable[[Any, Any], Any]) -> Any:
    """baseⁿ for n ≥ 1."""
    if n == 1:
        return base
    half = by_squaring(base, n // 2, multiply)
    square = multiply(half, half)
    return multiply(square, base) if n % 2 else square


def _dot(left: Iterable[Any], right: Iterable[Any]) -> Any:
    return sum(a * b for a, b in zip(left, right, strict=True) if a and b)


def next_power_term(
    f: Sequence[Any], g: Sequence[Any], exponent: Any, dot: Callable[..., Any] = _dot
) -> Any:
    """The next coefficient of g = f^exponent, times f₀. It follows from f g′ = exponent · f′ g."""
    n = len(g)
    return dot([f[j] * (((exponent + 1) * j - n) / n) for j in range(1, n + 1)], g[::-1])
