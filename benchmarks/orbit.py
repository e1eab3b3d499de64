"""Orbits from observations: how the time grows, and, given a folder, how real data fits.

The folder holds observation files and, if wished, jpl-states.json: for each object's name, an
`epoch_jd_tdb` and a heliocentric `position_au` on the ICRF's axes.
"""

import json
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from anomalia import InputError
from anomalia.orbits import arcs, simulation
from anomalia.orbits.astrometry.reading import read
from anomalia.orbits.determination import determine
from anomalia.orbits.results import Elements
from anomalia_kernels import laplace
from benchmarks import measure


def simulated(seed: int) -> list[str]:
    draw = random.Random(seed).uniform
    body = Elements(draw(1.6, 3), draw(0, 0.3), draw(0, 25), draw(0, 360), draw(0, 360), 2461000.5)
    times = [2461000.5 + night + j / 50 for night in (0, 3, 9, 16, 24, 29) for j in range(4)]
    return simulation.psv_rows(f"S{seed}", body, times, ["G96"], 0.3, seed)


def scaling(folder: Path) -> None:
    tracks, seconds = [simulated(seed) for seed in range(100)], {}
    for count in (1, 100):
        path = folder / f"{count}.psv"
        path.write_text(simulation.HEADER + "".join(row for rows in tracks[:count] for row in rows))
        command = [sys.executable, "-m", "anomalia", "orbit", path, "--format", "json"]
        seconds[count] = measure.best_time(
            lambda command=command: subprocess.run(command, capture_output=True, check=True), 2
        )
    print(
        f"one arc {measure.duration(seconds[1])}; a hundred {measure.duration(seconds[100])}: "
        f"{seconds[100] / seconds[1]:.1f} times as long (target: at most 20)"
    )
    for count in (10_000, 100_000, 1_000_000):
        path = folder / "many.psv"
        with path.open("w") as out:
            out.write(simulation.HEADER)
            out.writelines(f"{j // 24}{tracks[0][j % 24]}" for j in range(count))
        setup = "from pathlib import Path; from anomalia.orbits.astrometry.reading import read"
        taken, megabytes = measure.in_new_process(setup, f"read(Path({str(path)!r})).tracks()")
        print(f"reading {count:,} records: {measure.duration(taken)}, peak {megabytes:.0f} MB")


def real_data(folder: Path) -> None:
    known = folder / "jpl-states.json"
    states = json.loads(known.read_text()) if known.exists() else {}
    outcomes = []
    for path in sorted(folder.iterdir()):
        try:
            tracks = read(path).tracks()
        except InputError:
            continue
        for track in tracks:
            if state := states.get(track.name):
                found = determine(track, laplace, state["epoch_jd_tdb"])
                for best in found.solutions[:1]:
                    error = math.dist(best.position_au, state["position_au"])
                    print(
                        f'{track.name}: {len(best.residuals)} observations, rms {best.rms_arcsec:.2f}", '
                        f"e {best.elements.e:.3f}, position error over distance "
                        f"{error / math.hypot(*state['position_au']):.1e}"
                    )
                if not found.solutions:
                    print(f"{track.name}: {found.message}")
            jd = track.rows["jd_utc"]
            nights, free = jd[arcs.night_starts(jd)], 0.0
            for night in nights:
                if night > free and np.sum((nights >= night) & (nights <= night + 30)) >= 3:
                    free = night + 30
                    found = determine(track, laplace, between=(night, free))
                    outcomes.append(bool(found.solutions) and found.solutions[0].rms_arcsec < 1.5)
    print(f'30-day arcs of three nights or more: {sum(outcomes)} of {len(outcomes)} fit under 1.5"')


def main(folder: str | None = None) -> None:
    if folder:
        real_data(Path(folder))
    with tempfile.TemporaryDirectory() as scratch:
        scaling(Path(scratch))
