"""Hill's problem by balancing harmonics in mpmath, with no series in m̄ and no integration in time.

In axes that turn with the Sun, u″ + 2im̄u′ − (3/2)m̄²(u + ū) + κu/|u|³ = 0, with κ = (1 + m̄)².
"""

from typing import Any

from mpmath import mp

from anomalia.witness import hill

Orbit = dict[int, Any]  # u = Σ a_j exp i(2j + 1)τ


def _waves(reach: int) -> list[dict[int, Any]]:
    """exp(2ijτ), at even steps over a quarter turn. The orbit's symmetry gives the rest."""
    count = reach + 2
    turns = [mp.expjpi(mp.mpf(n) / (2 * count)) for n in range(4 * count)]
    span = range(-reach, reach + 1)
    return [{j: turns[j * (2 * node + 1) % len(turns)] for j in span} for node in range(count)]


def _harmonic(values: list[Any], waves: list[dict[int, Any]], j: int) -> Any:
    pairs = [(x.real, wave[j].real) for x, wave in zip(values, waves, strict=True)]
    pairs += [(x.imag, wave[j].imag) for x, wave in zip(values, waves, strict=True)]
    return mp.fdot(pairs) / len(values)


def orbit(m: Any) -> Orbit:
    """Newton's method, with the slopes of a circular orbit."""
    reach, kappa = int(mp.log(mp.eps) / mp.log(2 * m * m)) + 1, (1 + m) ** 2
    waves = _waves(reach)
    a = {j: mp.mpf(j == 0) for j in waves[0]}
    own = {j: (2 * j + 1 + m) ** 2 + m * m / 2 for j in a}
    for _ in hill.until_settled(lambda: list(a.values())):
        places = [mp.fdot((a[j], wave[j]) for j in a) for wave in waves]
        pulls = [kappa * u / abs(u) ** 3 for u in places]
        miss = {
            j: _harmonic(pulls, waves, j) - own[j] * a[j] - 1.5 * m * m * a.get(-j - 1, 0)
            for j in a
        }
        a[0] += miss[0] / (own[0] + 2 * kappa)
        for j in a.keys() - {0}:
            ahead, behind, cross = own[j] + kappa / 2, own[-j] + kappa / 2, 1.5 * kappa
            a[j] += (behind * miss[j] - cross * miss[-j]) / (ahead * behind - cross**2)
    return a


def position(a: Orbit, tau: Any) -> Any:
    return mp.fdot((size, mp.expj((2 * j + 1) * tau)) for j, size in a.items())


def potentials(m: Any, a: Orbit) -> tuple[list[Any], list[Any]]:
    """Hill's equation in 2τ, for a displacement across the orbit and for one out of its plane."""
    waves, across, vertical = _waves(max(a)), [], []
    for wave in waves:
        u, speed, bend, jerk = (
            mp.fdot((a[j] * (2 * j + 1) ** n, wave[j]) for j in a) for n in range(4)
        )
        turning = (bend / speed).real
        vertical.append((1 + m) ** 2 / abs(u) ** 3 + m * m)
        across.append(2 * (turning + m) ** 2 + turning**2 - (jerk / speed).real - vertical[-1])
    first, second = (
        [_harmonic(each, waves, j) / (2 if j else 4) for j in range(max(a) + 1)]
        for each in (across, vertical)
    )
    return first, second


def exponents(m: Any, a: Orbit) -> list[Any]:
    """Hill's c and g."""
    return [2 * hill.mode(Q).c for Q in potentials(m, a)]


def stability_limit() -> Any:
    """The m̄ at which c returns to 1."""

    def margin(m: Any) -> Any:
        across = potentials(m, orbit(m))[0]
        # The even solution of period 2π in τ, as a sum of cosines.
        size = range(len(across) // 2)
        rows = [
            [
                (across[abs(j - k)] + across[j + k + 1]) / 2
                + (j == k) * (across[0] / 2 - (j + 0.5) ** 2)
                for k in size
            ]
            for j in size
        ]
        return hill.determinant(rows)

    low, high = mp.mpf(0.195), mp.mpf(0.196)
    at_low = margin(low)
    while abs(high - low) > mp.sqrt(mp.eps):  # the secant's last step is then far smaller still
        at_high = margin(high)
        low, high, at_low = high, high - at_high * (high - low) / (at_high - at_low), at_high
    return high
