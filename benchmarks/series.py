"""The exact series of the centre and the radius."""

import subprocess
import sys

from anomalia import expand
from benchmarks import measure


def both(order: int) -> None:
    expand("centre", order)
    expand("radius", order)


def main() -> None:
    if lines := measure.pari("timed(centre_and_radius, 60, 2)"):
        ours = [expand("centre", 60).sin(2), expand("radius", 60).cos(2)]
        assert [str(row.as_poly().LC()) for row in ours] == lines[1:], "PARI disagrees"
        seconds = measure.best_time(lambda: both(60))
        measure.ratio("centre and radius, order 60", seconds, "PARI/GP", float(lines[0]), 100)
    if ellipse := measure.peer("celeries.ellipseries"):
        variables = ellipse.se.Var("e"), ellipse.se.Var("eiM")
        theirs = measure.best_time(lambda: ellipse.rOa(*variables, 20))
        seconds = measure.best_time(lambda: both(20))
        measure.ratio("centre and radius, order 20", seconds, "celeries rOa", theirs, 1000)
    for order in (50, 100, 200, 300, 400, 500):
        seconds, megabytes = measure.in_new_process(
            "from anomalia import expand",
            f"kept = expand('centre', {order}), expand('radius', {order})",
        )
        print(f"order {order}: {measure.duration(seconds)}, peak {megabytes:.0f} MB")
    command = [sys.executable, "-m", "anomalia", "--help"]
    seconds = measure.best_time(lambda: subprocess.run(command, capture_output=True, check=True))
    print(f"anomalia --help: {measure.duration(seconds)}")
