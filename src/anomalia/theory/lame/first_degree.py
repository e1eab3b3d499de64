"""Lamé's equation with n = 1, in the angle θ = λv − b:

    z_θθ + (a + 4 Σ j q^j/(1 − q^(2j)) cos jθ) z = 0,        a = β₀/λ².

Hermite's solution is z = exp(icθ) Σ c_n exp(inθ), with c = g/λ. It is written here with the
parameter y = q exp(πω/K), where iω is his argument. Both q and y may be numbers or series.
"""

from typing import Any, NamedTuple

from anomalia.algebra.rings import Laurent, Ratio, Truncated
from anomalia.theory.lame import nome


class Solution(NamedTuple):
    a: Any
    c: Any
    harmonics: Laurent  # c_j is Andoyer's a_j, and c_(−j) his b_j


def _lambert(q: Any, terms: int) -> list[tuple[int, Any]]:
    return [(j, q ** (2 * j) / (1 - q ** (2 * j))) for j in range(1, terms // 2 + 1)]


def level_term(y: Any, j: Any) -> Any:
    return j * (y**j + y**-j - 6)


def exponent_term(y: Any, j: Any) -> Any:
    return y**j - y**-j


def level(y: Any, q: Any, terms: int) -> Any:
    """The a that belongs to y."""
    far = sum(size * level_term(y, j) for j, size in _lambert(q, terms))
    return ((1 + y) / (1 - y)) ** 2 / 4 + far


def level_slope(y: Any, q: Any, terms: int) -> Any:
    """y da/dy."""
    far = sum(j * j * size * (y**j - y**-j) for j, size in _lambert(q, terms))
    return y * (1 + y) / (1 - y) ** 3 + far


def exponent(y: Any, q: Any, terms: int) -> Any:
    return (1 + y) / (1 - y) / 2 + sum(size * exponent_term(y, j) for j, size in _lambert(q, terms))


def exponent_slope(y: Any, q: Any, terms: int) -> Any:
    """y dc/dy."""
    return y / (1 - y) ** 2 + sum(j * size * (y**j + y**-j) for j, size in _lambert(q, terms))


def harmonic_pair(y: Any, q_power: Any) -> tuple[Any, Any]:
    """c_j and c_(−j), from q^j."""
    return (1 - y) * q_power / (1 - q_power**2 * y), (1 - y) * q_power / (q_power**2 - y)


def solution(y: Any, q: Any, terms: int) -> Solution:
    harmonics = {0: q**0}
    for j in range(1, terms + 1):
        harmonics[j], harmonics[-j] = harmonic_pair(y, q**j)
    return Solution(level(y, q, terms), exponent(y, q, terms), Laurent(harmonics))


def literal_parameter(order: int) -> Truncated:
    """y as a series in q, whose coefficients are rational functions of s = √β₀/λ."""
    s = Ratio.variable()
    start = (2 * s - 1) / (2 * s + 1)
    slope = level_slope(start, 0, 0) / start
    y = Truncated([start], 0)
    for known in range(2, order + 1, 2):  # each pass gains two orders, and y is even in q
        y = Truncated(y.coefficients, known)
        y -= (level(y, Truncated.variable(known), known) - s**2) / slope
    return Truncated(y.coefficients, order)


def operator(known: Solution, potential: Laurent, z: Laurent) -> Laurent:
    """The left side of z_θθ + (a + potential) z = 0, for exp(icθ) times z."""
    return z.map(lambda n, c: c * (known.a - (known.c + n) ** 2)) + potential * z


def wronskian_term(c: Any, n: Any, size: Any) -> Any:
    return (c + n) * size * size


def wronskian(known: Solution) -> Any:
    """w, where z′(θ) z(−θ) + z(θ) z′(−θ) = 2iw."""
    return sum(wronskian_term(known.c, n, size) for n, size in known.harmonics.terms.items())


def response(known: Solution, frequency: Any, forcing: Laurent) -> Laurent:
    """The solution exp(i · frequency · θ) Σ …, when the right side is that factor times `forcing`.

    By variation of constants. Where the frequency is c, the secular term is left out.
    """
    forward, backward = known.harmonics, known.harmonics.reflected()

    def integrated(product: Laurent, shift: Any) -> Laurent:
        return product.map(lambda n, c: c / (shift + n) if shift + n else 0)

    first = backward * integrated(forward * forcing, frequency + known.c)
    second = forward * integrated(backward * forcing, frequency - known.c)
    return (first - second) * (1 / (2 * wronskian(known)))


def fitted_level(known: Solution, q: Any, z: Laurent) -> Any:
    """Rayleigh's quotient: the a at which z best fits the equation with one harmonic."""
    return known.a - z.dot(operator(known, 2 * nome.weights(q, 1), z)) / z.dot(z)


def corrected_levels(known: Solution, q: Any, terms: int, corrections: int) -> list[Any]:
    """Values of a for which the equation with one harmonic has the exponent c, ever closer.

    Each correction finds the shift of a that leaves no resonant term in V (§26), adds the
    response to the rest of V (§25), and takes the a at which the new z fits its equation best.
    """
    reach = terms // 2 + 1  # the quotient is stationary, so z need be right to half the order

    def near(waves: Laurent) -> Laurent:
        return waves.map(lambda n, c: c if abs(n) <= reach else 0)

    left_over = 2 * nome.weights(q, reach, first=2)
    base = z = near(known.harmonics)
    known = known._replace(harmonics=base)
    found = [known.a]
    for _ in range(corrections):
        V = near(left_over * z)
        z = near(base + response(known, known.c, V - z * (base.dot(V) / base.dot(z))))
        found.append(fitted_level(known, q, z))
    return found
