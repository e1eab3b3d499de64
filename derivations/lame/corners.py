"""The kernel's trial on the edges of stability, where Hermite's two solutions become one."""

from collections.abc import Iterator
from types import ModuleType

from mpmath import mp

from anomalia.authoring import Check, numeric
from anomalia.witness import hill


def trial(kernel: ModuleType) -> Iterator[tuple[str, Check]]:
    errors = []
    with mp.workdps(20):
        for beta in (0.0, 0.5):
            # The kernel's own edges, since it is on those very doubles that it would divide by zero.
            _, gaps, scale, lowest = kernel._bands(beta, 1.0)
            for beta0 in {float(lowest + edge) for edge in (0.0, scale - gaps[0], scale)}:
                Q = hill.lame_potential(mp.mpf(beta0), mp.mpf(beta))
                ((true, _),) = hill.integrate(Q, -1, 2, [(0.3, 1)])
                errors.append(kernel.solution(3, beta0, beta, 1, b=1, z0=0.3, dz0=1) - true)
    yield "solution", numeric("It does so on the edges of stability too.", errors, 1e-8)
