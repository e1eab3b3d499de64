"""The elliptic constants and functions in terms of the nome q.

Here q is a number or a series, and `terms` says how far each infinite sum runs.
"""

from math import isqrt
from typing import Any, NamedTuple

from anomalia.algebra.rings import Laurent


class Constants(NamedTuple):
    k2: Any
    k_prime: Any
    period: Any  # 2K/π
    E_over_K: Any


def nome_of(ratio: Any, sqrt: Any) -> Any:
    """The root of q/(1 − q²) = ratio that is less than 1."""
    return 2 * ratio / (1 + sqrt(1 + 4 * ratio**2))


def theta3(q: Any, terms: int) -> Any:
    return 1 + 2 * q * _square_powers(q, q**3, terms)


def theta2_fourth(q: Any, terms: int) -> Any:
    return 16 * q * _square_powers(q, q**2, terms) ** 4


def _square_powers(q: Any, ratio: Any, terms: int) -> Any:
    """1 + ratio + ratio · ratio q² + …: each ratio is q² times the one before."""
    total = term = q**0
    square = q * q
    for _ in range(isqrt(terms) + 1):
        term, ratio = term * ratio, ratio * square
        total += term
    return total


def weight(j: int, q: Any) -> Any:
    """k² sn²x = 1 − E/K − (2π²/K²) Σ weight(j) cos jθ, with θ = πx/K."""
    return j * q**j / (1 - q ** (2 * j))


def weights(q: Any, terms: int, first: int = 1) -> Laurent:
    """2 Σ weight(j) cos jθ, from j = first."""
    half = Laurent({j: weight(j, q) for j in range(first, terms + 1)})
    return half + half.reflected()


def constants(q: Any, terms: int) -> Constants:
    period = theta3(q, terms) ** 2
    # sn 0 = 0 turns the Fourier series of sn²x into a series for E/K.
    E_over_K = 1 - 8 * sum(weight(j, q) for j in range(1, terms + 1)) / period**2
    k2 = theta2_fourth(q, terms) / period**2
    return Constants(k2, theta3(-q, terms) ** 2 / period, period, E_over_K)
