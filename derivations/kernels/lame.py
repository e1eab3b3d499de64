"""`anomalia_kernels.lame`: the formulas that go into it, and its trial."""

from collections.abc import Iterator
from types import ModuleType
from typing import Any

import sympy as sp
from mpmath import mp

from anomalia.authoring import checks
from anomalia.model import Chapter, Check, Kernel, Result
from anomalia.theory.lame import first_degree, landen, nome
from anomalia.witness import hill, orbits


def formulas() -> dict[str, Any]:
    size, root, X2, X3, gap, y, q_power, s = sp.symbols("size root X2 X3 gap y q_power s")
    beta1, beta3, amplitude, k2 = sp.symbols("beta1 beta3 amplitude k2")
    # A² = 2k²(1 − β₁)/((1 + k²)β₃), and π/2K is the arithmetic-geometric mean of 1 and k′.
    (modulus,) = sp.solve(amplitude**2 * (1 + k2) * beta3 - 2 * k2 * (1 - beta1), k2)
    squares = [sp.cancel(((1 - beta1) * x / (1 + k2)).subs(k2, modulus)) for x in (1, 1 - k2)]
    (flat_y,) = sp.solve(first_degree.exponent(y, 0, 0) - s, y)
    return {
        "q": nome.nome_of(size / 4, sp.sqrt),
        "next_X3": landen.next_height(X2, X3, sp.sqrt),
        "change": landen.root_change(root, X2, X3, gap, sp.sqrt),
        # The last gap lies evenly about 1/4, so s² − 1/4 is the mean of X₂ and X₃.
        "y": sp.cancel(flat_y / (s**2 - sp.S.One / 4)).factor().subs(s, root) * (X2 + X3) / 2,
        "harmonic_pair": first_degree.harmonic_pair(y, q_power),
        "deficits": tuple(1 - square for square in squares),
    }


def add_to(chapter: Chapter) -> None:
    found = formulas()
    beta1, beta3, amplitude, psi = sp.symbols("beta1 beta3 amplitude psi")
    rho = amplitude * sp.sin(psi)
    energy = (1 - beta1) * (amplitude**2 - rho**2) - beta3 * (amplitude**4 - rho**4) / 2
    first, second = (1 - deficit for deficit in found["deficits"])
    gauss = rho.diff(psi) ** 2 * (first * sp.cos(psi) ** 2 + second * sp.sin(psi) ** 2)
    proof = checks.identity(
        "The energy integral takes Gauss's form, so the period is an arithmetic-geometric mean.",
        [sp.expand((energy - gauss).rewrite(sp.exp))],
    )
    chapter.results.append(Result("apsidal-mean", r"The apsidal rate of $A \sn x$", [proof]))
    chapter.kernels.append(Kernel("lame", found, trial))


def trial(kernel: ModuleType) -> Iterator[tuple[str, Check]]:
    exponents, solutions, responses, rates = [], [], [], []
    with mp.workdps(25):
        for beta0, beta, lam in (
            (0.99, -0.094, 1.85),
            (0.1, 0.2, 1.3),
            (0.3, 0.4, 1),
            (-0.5, 0.3, 1),
        ):
            Q = hill.lame_potential(mp.mpf(beta0) / mp.mpf(lam) ** 2, abs(beta) / mp.mpf(lam) ** 2)
            found = kernel.parameters(beta0, beta, lam)
            c = found.g / lam if found.stable else (beta0 > 0) / 2 + 1j * found.growth_rate / lam
            exponents.append(lam * (c - hill.exponent_by_integration(Q, c)))
            start = mp.pi * (beta < 0) - 0.5
            ((end, _),) = hill.integrate(Q, start, start + 3 * mp.mpf(lam), [(1, 2 / mp.mpf(lam))])
            solutions.append(kernel.solution(3, beta0, beta, lam, b=0.5, z0=1, dz0=2) / end - 1)
            # With b = 0 the response is even, so its value at v = 0 fixes it.
            start = mp.pi * (beta < 0)
            at_zero, at_three = kernel.forced_response([0, 3], beta0, beta, lam, frequency=0.37)
            mu = 0.37 / mp.mpf(lam)
            state = [(at_zero * mp.mpf(lam) ** 2, 0)]
            ((end, _),) = hill.integrate(Q, start, start + 3 * mp.mpf(lam), state, (mu, mu * start))
            responses.append(at_three * lam**2 / end - 1)
    with mp.workdps(checks.DIGITS):
        for beta1, beta3, A in ((1e-9, 2e-9, 0.1), (0.2, 0.9, 0.8), (-0.3, -5, 2)):
            true = orbits.apsidal_rate([0, mp.mpf(beta1), 0, mp.mpf(beta3)], mp.mpf(A))
            rates.append(kernel.apsidal_rate(beta1, beta3, A) / true - 1)
    for result, statement, errors, tolerance in (
        (
            "rectangle",
            "The kernel's exponent equals that of mpmath's integration.",
            exponents,
            1e-13,
        ),
        ("solution", "The kernel's solution follows mpmath's integration.", solutions, 1e-12),
        ("response", "The kernel's response follows mpmath's integration.", responses, 1e-12),
        ("apsidal-mean", "The kernel equals mpmath's quadrature of the period.", rates, 1e-14),
    ):
        yield result, checks.numeric(statement, errors, tolerance)
