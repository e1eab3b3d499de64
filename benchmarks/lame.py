"""The Floquet exponent of Lamé's equation, against integrating half a period with SciPy."""

import numpy as np
from mpmath import mp
from scipy.integrate import solve_ivp

from anomalia.theory.lame import landen
from anomalia_kernels import lame
from benchmarks import measure

ACCURACY = 1e-13


def by_integration(a: float, size: float, tolerance: float) -> float:
    """For exponents between 1/2 and 1."""
    q = size / 2 / (1 + np.sqrt(1 + size**2 / 4))
    j = np.arange(1, int(np.log(1e-17) / np.log(q)) + 2)
    harmonics = 4 * j * q**j / (1 - q ** (2 * j))

    def motion(theta: float, y: np.ndarray) -> list[float]:
        pull = a + harmonics @ np.cos(j * theta)
        return [y[1], -pull * y[0], y[3], -pull * y[2]]

    path = solve_ivp(motion, (0, np.pi), [1, 0, 0, 1], "DOP853", rtol=tolerance, atol=tolerance)
    even, even_slope, odd, odd_slope = path.y[:, -1]
    return 1 - np.arctan2(np.sqrt(-even_slope * odd), np.sqrt(even * odd_slope)) / np.pi


def main() -> None:
    random = np.random.default_rng(1)
    a, size = random.uniform(0.4, 0.9, 100_000), random.uniform(0.001, 0.1, 100_000)
    sample = list(zip(a[:20], size[:20], strict=True))
    with mp.workdps(30):
        true = np.array([float(landen.descend(*map(mp.mpf, point)).c) for point in sample])
    for tolerance in (1e-11, 1e-12, 3e-13, 1e-13, 3e-14):  # the loosest that is accurate enough
        error = max(abs([by_integration(*point, tolerance) for point in sample] - true))
        if error < ACCURACY:
            break
    theirs = measure.best_time(lambda: [by_integration(*point, tolerance) for point in sample]) / 20
    ours = max(abs(lame.exponent(a[:20], size[:20], 1) - true))
    print(f"largest error: ours {ours:.0e}; solve_ivp {error:.0e} at rtol {tolerance:g}")
    seconds = measure.best_time(lambda: lame.exponent(a, size, 1)) / len(a)
    measure.ratio("exponent, per point of 100,000", seconds, "solve_ivp", theirs, 1000)
    seconds = measure.best_time(lambda: lame.exponent(a[0], size[0], 1))
    measure.ratio("exponent, one point", seconds, "solve_ivp", theirs)
