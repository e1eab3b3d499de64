"""mpmath's theta functions, from which the text builds each solution out of its own tables."""

from typing import Any

from mpmath import mp

from anomalia.authoring import Witness, once
from anomalia.witness import jacobi

_X = 0.5625


def _derivatives(at: Any, n: int, omega: Any) -> list[Any]:
    """Of the text's Φ, at the one x that is tried."""
    fixed = at.where({"omega": omega, "p": at["p"], "q": at["q"], "K": at["K"]})
    return list(mp.diffs(lambda x: fixed.where({"x": x})["Phi"], _X, n + 1))


def _solution(at: Any, n: int) -> tuple[Any, list[Any]]:
    """The text's Ω fixes ω but for its sign. Take the one that solves the equation with its p."""
    m = at["k"] ** 2
    root = mp.ellipf(mp.asin(mp.sqrt((at["Omega"] + (1 + m) / 3) / m)), m)
    slope = mp.fprod(mp.ellipfun(name, root, m=m) for name in ("sn", "cn", "dn"))
    first = -root * mp.sign(mp.re(slope / at["nu"]))  # where both signs serve, ν and Ω′ are opposed
    for omega in (first, -first):
        D = _derivatives(at, n, omega)
        A = [at.value(f"(-1)^{j} A_{j}") for j in range((n + 1) // 2)]
        z, bend = (mp.fdot(A, D[top::-2]) for top in (n - 1, n + 1))
        if abs(bend / z + at["h"] - n * (n + 1) * m * mp.ellipfun("sn", _X, m=m) ** 2) < 1e-9:
            break
    return omega, D


def _constant_factor(at: Any) -> Any:
    return at.where({"h": mp.mpf(11), "k": mp.mpf(0.25)}).value(r"S/\prod_{j=1}^{J} S_{n,j}")


def theta_functions(degrees: range) -> Witness:
    return Witness(
        [{"n": n, "h": 3.7, "k": 0.6, "x": _X} for n in degrees],
        {
            **jacobi.FROM_MODULUS,
            "solution": once(_solution),
            "omega": lambda solution: solution[0],
            "Omega'": lambda at, omega: at.where({"x": omega}).value("X'"),
            r"\Phi^{(j)}": lambda j, solution, x: mp.fsum(
                each * (x - _X) ** i / mp.factorial(i) for i, each in enumerate(solution[1][j:])
            ),
            "J": lambda n: min(n + 2, 4),
            "C": _constant_factor,
        },
        prime="x",
    )
