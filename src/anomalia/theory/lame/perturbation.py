"""Hill's equation solved order by order in a small parameter, with no elliptic function."""

from typing import Any

from anomalia.algebra.rings import Laurent, Truncated


def by_recurrence(s: Any, potential: Laurent, order: int) -> tuple[Truncated, Laurent]:
    """The exponent and the harmonics for z_θθ + (s² + potential) z = 0.

    The potential's coefficients are series that vanish with the parameter. Harmonic n is divided
    by n(2s + n), so 2s must not be an integer that the potential can reach.
    """
    pushes = [(j, p, c) for j, series in potential.terms.items() for p, c in series.nonzero()]
    drift: list[Any] = [0]  # of c − s
    z: list[dict[int, Any]] = [{0: s**0}]
    for p in range(1, order + 1):
        right: dict[int, Any] = {0: 0}
        for j, power, size in pushes:
            for n, c in z[p - power].items() if power <= p else ():
                right[n + j] = right.get(n + j, 0) + c * size
        drift.append(0)
        for power in range(1, p + 1):
            square = sum(drift[i] * drift[power - i] for i in range(1, power))
            for n, c in z[p - power].items():
                right[n] = right.get(n, 0) - c * (2 * (s + n) * drift[power] + square)
        drift[p] = right.pop(0) / (2 * s)
        z.append({n: c / (n * (2 * s + n)) for n, c in right.items() if c})
    reached = {n for row in z for n in row}
    harmonics = {n: Truncated([row.get(n, 0) for row in z], order) for n in sorted(reached)}
    return Truncated(drift, order) + s, Laurent(harmonics)
