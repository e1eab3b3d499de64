"""Solvers of Kepler's equation: time, memory, and a map of the error (written to build/)."""

from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from mpmath import mp

from anomalia.witness import elliptic, ulps
from anomalia_kernels import fast, kepler, series
from benchmarks import measure


def timed(function: object, *arguments: object) -> float:
    call = partial(function, *arguments)
    call()
    repeats = 1 if np.size(arguments[0]) > 1000 else 200
    return measure.best_time(lambda: [call() for _ in range(repeats)], 0.7) / repeats


def error_map(solvers: dict[str, object], path: Path) -> None:
    """E next to one whole turn, where a solver must also reduce M without loss."""
    offsets, gaps = np.geomspace(1e-15, 3, 48), np.geomspace(1e-15, 1, 40)
    M, e = np.meshgrid(2 * np.pi - offsets, 1 - gaps)
    with mp.workdps(40):
        true = [elliptic.solve(*point).E for point in zip(M.flat, e.flat, strict=True)]
        errors = {
            name: np.reshape(
                [ulps.ulps(*pair) for pair in zip(solve(M.ravel(), e.ravel()), true, strict=True)],
                M.shape,
            )
            for name, solve in solvers.items()
        }
    page = Figure(figsize=(3.4 * len(errors) + 1, 3.4), layout="constrained")
    panels = page.subplots(1, len(errors), sharey=True)
    for axes, (name, error) in zip(panels, errors.items(), strict=True):
        print(f"largest error of E near 2 pi, {name}: {error.max():.3g} ulp")
        mesh = axes.pcolormesh(
            offsets, gaps, np.maximum(error, 0.5), norm=LogNorm(0.5, 1e9), cmap="magma_r"
        )
        axes.set(xscale="log", yscale="log", xlabel="2π − M", title=name)
    panels[0].set_ylabel("1 − e")
    page.colorbar(mesh, label="error of E (ulp)")
    path.parent.mkdir(exist_ok=True)
    page.savefig(path, dpi=90)


def main() -> None:
    random = np.random.default_rng(1)
    peer, exoplanet = measure.peer("kepler"), measure.peer("exoplanet_core")
    for count in (1_000_000, 100, 1):
        M, e = random.uniform(0, 2 * np.pi, count), random.uniform(0, 1, count)
        M, e = (float(M[0]), float(e[0])) if count == 1 else (M, e)
        targets = (6, 1 / 1.5, 5) if count > 100 else (None,) * 3
        if peer:
            theirs = timed(peer.solve, M, e)
            for module, target in zip((fast, kepler), targets, strict=False):
                task = f"{module.__name__.split('.')[1]} E, {count:,} points"
                measure.ratio(
                    task, timed(module.eccentric_anomaly, M, e), "kepler.py", theirs, target
                )
        if exoplanet:
            ours, theirs = timed(fast.sin_cos_true_anomaly, M, e), timed(exoplanet.kepler, M, e)
            measure.ratio(
                f"fast sin v and cos v, {count:,} points",
                ours,
                "exoplanet-core",
                theirs,
                targets[2],
            )
    M, e = random.uniform(0, 2 * np.pi, 1_000_000), random.uniform(0, 0.1, 1_000_000)
    print(f"fast E, two threads: {measure.duration(timed(fast.eccentric_anomaly, M, e, 2))}")
    for label, size in (("e < 0.1", e), ("one e = 0.05", 0.05)):
        ours, theirs = (timed(module.equation_of_centre, M, size) for module in (series, kepler))
        measure.ratio(f"series v - M, 1,000,000 points, {label}", ours, "our NumPy solver", theirs)
    for count in (10**6, 10**7, 10**8):
        setup = f"import numpy as np; from anomalia_kernels import kepler; M = np.ones({count})"
        _, megabytes = measure.in_new_process(setup, "kepler.eccentric_anomaly(M, 0.5)")
        print(
            f"kepler E, {count:,} points: {megabytes - 16 * count / 2**20:.0f} MB beside the input and output"
        )
    solvers = {
        "anomalia_kernels.kepler": kepler.eccentric_anomaly,
        "anomalia_kernels.fast": fast.eccentric_anomaly,
    }
    error_map(solvers | ({"kepler.py": peer.solve} if peer else {}), Path("build/kepler-error.png"))
