"""The solver's constants that are found in numbers."""

from typing import Any

import sympy as sp
from mpmath import mp

PART_BITS = 32  # leaves 21 bits for the multiple of π, so that each product is exact


def least_squares(shapes: list[Any], wanted: Any, weight: Any) -> list[Any]:
    """The multiples of the shapes, to five digits, that best give a function of E, e and M."""
    evaluate = sp.lambdify(sp.symbols("E e M"), [weight, wanted, *shapes], "mpmath")
    rows = []
    for E, e in ((mp.pi * j / 24, mp.mpf(k) / 12) for j in range(1, 24) for k in range(1, 13)):
        size, *values = evaluate(E, e, E - e * mp.sin(E))
        rows.append([size * value for value in values])
    fit = mp.lu_solve(mp.matrix([row[1:] for row in rows]), mp.matrix([row[0] for row in rows]))
    return [sp.Float(mp.nstr(value, 5)) for value in fit]


def parts_of_pi() -> tuple[float, ...]:
    with mp.workprec(300):
        left, parts = +mp.pi, []
        for bits in (PART_BITS, PART_BITS, PART_BITS, 53):
            with mp.workprec(bits):
                parts.append(float(+left))
            left -= parts[-1]
    return tuple(parts)


def cube_root_bits() -> dict[str, int]:
    """A double's bits are nearly linear in its logarithm, so a third of them guesses a cube root."""
    mantissas = [1 + j / 64 for j in range(64)]

    def worst(offset: int) -> float:
        """The largest |1 − x y³| over three octaves, for the guess y of x^(−1/3)."""
        logs = ((2**k * m, -(k + m - 1) / 3 - offset / 4096) for k in range(3) for m in mantissas)
        return max(abs(1 - x * (2 ** (log // 1) * (1 + log % 1)) ** 3) for x, log in logs)

    return {
        "magic": (4 * 1023 // 3 << 52) - (min(range(512), key=worst) << 40),
        "third": 2**32 // 3 + 1,
    }
