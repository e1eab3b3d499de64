"""Hermite's solution of Lamé's equation for any integer n, in exact polynomial algebra.

With X = k² sn²x − (1 + k²)/3, which is Weierstrass's ℘ at x − iK′, the equation is
z″ = (n(n+1) X + B) z, and Y = X′ obeys Y² = 4X³ − g₂X − g₃. Its solution is

    z = Φ^(n−1) − A₁ Φ^(n−3) + A₂ Φ^(n−5) − …,      Φ = H(x + ω)/Θ(x) · exp((p − Z(ω)) x),

and Ω and Ω′ are the values of X and Y at x = ω.
"""

from math import factorial, perm
from typing import Any, NamedTuple

from sympy import QQ, ring
from sympy.polys.matrices import DomainMatrix

from anomalia.algebra.exact import lowest_terms, substituted, to_flint

RING, X, Y, p, Omega, Omega_prime, nu, B, g2, g3 = ring("X Y p Omega Omega_p nu B g2 g3", QQ)
CUBIC = 4 * X**3 - g2 * X - g3
_CURVE = (Y**2 - CUBIC).compose(X, Omega).compose(Y, Omega_prime)


class Hermite(NamedTuple):
    """Ω, Ω′/ν and p/ν are (numerator, denominator) pairs in B, g₂, g₃, and ν² is `spectral`."""

    n: int
    A: list[Any]
    relations: list[Any]
    spectral: Any
    Omega: tuple[Any, Any]
    Omega_prime: tuple[Any, Any]
    p: tuple[Any, Any]


def solve(n: int) -> Hermite:
    local = _local_solution(n, -n, n + 2, n * (n + 1), B)
    A = [(-1) ** j * perm(n - 1, 2 * j) * local[2 * j] for j in range((n + 1) // 2)]
    product = _product_of_solutions(n)
    slope = product.diff(X)
    # The square of half the Wronskian of the two solutions whose product this is.
    bend = CUBIC * slope.diff(X) + CUBIC.diff(X) * slope / 2
    spectral = (CUBIC * slope**2 - 2 * product * bend) / 4 + _potential(n) * product**2
    return Hermite(n, A, _relations(n, A, local), spectral, *_argument(n, product, spectral))


def _potential(n: int) -> Any:
    return n * (n + 1) * X + B


def _weierstrass(count: int) -> list[Any]:
    """℘(ε) = Σ c_j ε^(2j − 2)."""
    c = [RING.one, RING.zero, g2 / 20, g3 / 28]
    for j in range(4, count):
        c.append(sum(c[i] * c[j - i] for i in range(2, j - 1)) * QQ(3, (2 * j + 1) * (j - 3)))
    return c


def _local_solution(n: int, lowest: int, count: int, strength: int, constant: Any) -> list[Any]:
    """The coefficients of ε^lowest, ε^(lowest+1), … in a solution of z″ = (strength ℘ + constant) z.

    The one of ε^(n+1) is free. For n = 1 it is set to that of Φ with p = 0, and else not reached.
    """
    c, z = _weierstrass(count), [RING.one, RING.zero]
    for j in range(2, count):
        if j == 2 * n + 1:
            z.append(-Omega_prime / 6)
            continue
        right = constant * z[j - 2] + strength * sum(
            c[i] * z[j - 2 * i] for i in range(2, j // 2 + 1)
        )
        z.append(right / ((lowest + j) * (lowest + j - 1) - strength))
    return z


def _relations(n: int, A: list[Any], local: list[Any]) -> list[Any]:
    """The A_j match the pole of z. Matching the terms in ε⁰ and ε¹ too fixes ω and p."""
    bare = _local_solution(1, -1, n + 2, 2, Omega)
    Phi = [sum(bare[j - i] * p**i / factorial(i) for i in range(j + 1)) for j in range(n + 2)]
    found = []
    for power in (0, 1):
        orders = ((a * (-1) ** j, n - 1 - 2 * j) for j, a in enumerate(A))
        ours = sum(a * Phi[d + power + 1] * perm(d + power, d) for a, d in orders)
        relation = ours - (-1) ** (n - 1) * factorial(n - 1) * local[n + power]
        found.append(relation.monic().clear_denoms()[1])
    return found


def _product_of_solutions(n: int) -> Any:
    """The monic polynomial in X that solves Appell's equation u‴ = 4Qu′ + 2Q′u."""

    def appell(u: Any) -> Any:
        second = CUBIC * u.diff(X).diff(X) + CUBIC.diff(X) * u.diff(X) / 2
        return second.diff(X) - 4 * _potential(n) * u.diff(X) - 2 * n * (n + 1) * u

    product = X**n
    for j in range(n - 1, -1, -1):
        product -= X**j * appell(product).coeff_wrt(X, j) / appell(X**j).coeff(X**j if j else 1)
    return product


def _argument(n: int, product: Any, spectral: Any) -> tuple[Any, Any, Any]:
    """ω is minus the sum of the n zeros of z, found by Abel's theorem.

    One elliptic function f = ν R(X) + S(X) Y has a pole of order n + 1 and vanishes at them, where
    product′ · Y = 2ν. Its last zero is ω, and its second Laurent coefficient gives p.
    """
    slope = product.diff(X)
    evens, odds = (n + 1) // 2 + 1, n // 2
    columns = [(X**j * slope).rem(product) for j in range(evens)] + [2 * X**j for j in range(odds)]
    rows = [[column.coeff_wrt(X, i) for column in columns] for i in range(n)]
    if n == 1:  # f = X − X₁ has no part in Y, and z is Φ itself
        one = RING.one
        return (X - product, one), (-2 * one, one), (RING.zero, one)
    (vector,) = DomainMatrix(rows, (n, n + 1), RING.to_domain()).nullspace().to_list()
    R, S = (sum(X**j * c for j, c in enumerate(part)) for part in (vector[:evens], vector[evens:]))
    R, S = lowest_terms(R, S)
    last = (spectral * R**2 - CUBIC * S**2).exquo(product)
    top, bottom = lowest_terms(-last.coeff_wrt(X, 0), last.coeff_wrt(X, 1))
    R_at, S_at = (_cleared(f, top, bottom, evens) for f in (R, S))
    lead_R, lead_S = R.coeff_wrt(X, evens - 1), -2 * S.coeff_wrt(X, odds - 1)
    exponent = (-lead_S, spectral * lead_R) if n % 2 else (-lead_R, lead_S)
    return (top, bottom), lowest_terms(-R_at, S_at), lowest_terms(*exponent)


def _cleared(f: Any, top: Any, bottom: Any, degree: int) -> Any:
    """f at X = top/bottom, times bottom^degree."""
    return sum(f.coeff_wrt(X, j) * top**j * bottom ** (degree - j) for j in range(degree + 1))


def residuals(found: Hermite) -> list[Any]:
    """What is left when the solution is put into Lamé's equation and the two relations.

    Each derivative of Φ is exp(px) (uφ + vφ′), where φ″ = (2X + Ω)φ and φ′/φ = (Y − Ω′)/2(X − Ω).
    """

    def slope(f: Any) -> Any:
        f = f.diff(X) * Y + f.diff(Y) * CUBIC.diff(X) / 2 + p * f
        return f.coeff_wrt(Y, 0) + f.coeff_wrt(Y, 1) * Y + f.coeff_wrt(Y, 2) * CUBIC

    n, derivatives = found.n, [(RING.one, RING.zero)]
    for _ in range(n + 1):
        u, v = derivatives[-1]
        derivatives.append((slope(u) + v * (2 * X + Omega), slope(v) + u))
    u, v = (
        sum(
            (-1) ** j
            * a
            * (derivatives[n + 1 - 2 * j][i] - _potential(n) * derivatives[n - 1 - 2 * j][i])
            for j, a in enumerate(found.A)
        )
        for i in (0, 1)
    )
    whole = 2 * (X - Omega) * u + (Y - Omega_prime) * v
    whole += whole.coeff_wrt(Y, 2) * (CUBIC - Y**2)
    parts = [whole.coeff_wrt(Y, i).coeff_wrt(X, j) for i in (0, 1) for j in range(n + 3)]
    return [_at_solution(f, found) for f in (*parts, *found.relations, _CURVE)]


def _at_solution(f: Any, found: Hermite) -> Any:
    """With every denominator cleared."""
    values = [(p, found.p, nu), (Omega_prime, found.Omega_prime, nu), (Omega, found.Omega, 1)]
    left = to_flint(f)
    for variable, (top, bottom), factor in values:
        left = substituted(left, RING.index(variable), to_flint(top * factor), to_flint(bottom))
        left = substituted(
            left, RING.index(nu), to_flint(found.spectral), to_flint(RING.one), step=2
        )
    return left
