"""These read the SVG as a person with a ruler reads the paper: by its ticks alone."""

import itertools
import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from anomalia.witness import elliptic
from anomalia_kernels import nomogram

SVG = "{http://www.w3.org/2000/svg}"
CHOICES = [
    [],
    ["--e-max", "1", "--paper", "Letter"],
    ["--units", "radians", "--e-min", "0.2", "--e-max", "0.75"],
    ["--e-min", "0.95", "--e-max", "0.97"],
]


class Paper:
    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()

    def strokes(self, scale):
        for line in self.root.iter(f"{SVG}polyline"):
            if line.get("data-scale") == scale:
                points = [pair.split(",") for pair in line.get("points").split()]
                yield float(line.get("data-value", "nan")), np.array(points, float)

    def scale(self, name, low=-math.inf, high=math.inf):
        feet = {value: points[0] for value, points in self.strokes(name) if low <= value <= high}
        return CubicSpline(sorted(feet), [feet[value] for value in sorted(feet)])


@pytest.fixture
def drawn(cli, tmp_path):
    def draw(*options):
        assert cli("nomogram", *options, "-o", tmp_path / "chart.svg").status == 0
        return Paper(tmp_path / "chart.svg")

    return draw


def off_line(point, a, b):
    """In millimetres."""
    (x, y), (dx, dy) = point - a, (b - a) / np.linalg.norm(b - a)
    return x * dy - y * dx


def true_E(M, e, unit):
    return float(elliptic.solve(M / unit, min(e, 1 - 1e-15)).E) * unit


@pytest.mark.parametrize("options", CHOICES)
def test_a_ruler_on_the_folded_chart_finds_E_within_a_tenth_of_a_millimetre(drawn, options):
    paper, unit = drawn(*options), 1 if "radians" in options else 180 / math.pi
    left, right, curve = (paper.scale(name) for name in ("M", "e", "E"))
    for M, e in itertools.product(
        np.linspace(0.1, 3, 12) * unit, np.linspace(*right.x[[0, -1]], 5)
    ):
        read = brentq(
            lambda E, a, b: off_line(curve(E), a, b), *curve.x[[0, -1]], args=(left(M), right(e))
        )
        assert np.linalg.norm(curve(read) - curve(true_E(M, e, unit))) < 0.1


def test_a_ruler_on_figure_1(drawn):
    paper = drawn("--chart", "time")
    left, motions, times = (paper.scale(name) for name in ("M", "n", "t"))
    for n, t, e in itertools.product((600, 900, 1150), (130, 400, 1000), (0.05, 0.37)):
        M = n * t / 3600
        assert abs(off_line(times(t), left(M), motions(n))) < 0.1
        curve, right = (
            (paper.scale("E", 0, 180), "e") if M < 180 else (paper.scale("E", 180, 360), "e-lower")
        )
        assert (
            abs(off_line(curve(true_E(M, e, 180 / math.pi)), left(M), paper.scale(right)(e))) < 0.1
        )


def test_a_ruler_on_the_network(drawn):
    paper = drawn("--chart", "network")
    times, right, rim = (paper.scale(name) for name in ("t", "e", "E"))
    for (n, arch), share, e in itertools.product(paper.strokes("n"), (0.2, 0.5, 0.8), (0.1, 0.4)):
        M, along = 180 * share, CubicSpline(np.linspace(0, 1, len(arch)), arch)
        thread = times(M * 3600 / n), right(e)
        crossing = along(
            brentq(lambda s, f, line: off_line(f(s), *line), 0, 1, args=(along, thread))
        )
        assert abs(off_line(crossing, times(0), rim(true_E(M, e, 180 / math.pi)))) < 0.1


@pytest.mark.parametrize("chart", ["folded", "time", "network"])
@pytest.mark.parametrize("options", CHOICES)
def test_labels_keep_apart_and_ticks_can_be_told_apart(drawn, chart, options):
    paper, boxes = drawn("--chart", chart, *options), []
    for text in paper.root.iter(f"{SVG}text"):
        size, x, y = (float(text.get(key)) for key in ("font-size", "x", "y"))
        glyphs = TextPath((0, 0), text.text, size, FontProperties("STIXGeneral")).vertices
        (left, low), (right, high) = glyphs.min(axis=0), glyphs.max(axis=0)
        x -= right * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        boxes.append((x + left, y - high, x + right, y - low))
    assert len(boxes) > 50
    for a, b in itertools.combinations(boxes, 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1]
    width, height = map(float, paper.root.get("viewBox").split()[2:])
    assert (np.min(boxes, axis=0)[:2] > 10.2).all()
    assert (np.max(boxes, axis=0)[2:] < (width - 10.2, height - 10.2)).all()
    for name in ("E", "e"):
        scale = paper.scale(name)
        assert np.linalg.norm(np.diff(scale(scale.x), axis=0), axis=1).min() > 0.55


def test_the_users_own_line(drawn):
    paper = drawn("--e", "0.62", "--mean-anomaly", "-40")
    ((_, ends),) = paper.strokes("thread")
    assert ends == pytest.approx(np.array([paper.scale("M")(40), paper.scale("e")(0.62)]), abs=0.01)
    assert f"E = {true_E(320, 0.62, 180 / math.pi):.2f}°" in "".join(paper.root.itertext())


def test_pdf_and_png_are_true_to_size(cli, tmp_path):
    for name in ("chart.pdf", "chart.PNG"):
        assert cli("nomogram", "--paper", "letter", "-o", tmp_path / name).status == 0
    assert re.search(rb"MediaBox \[ 0 0 612 792 \]", (tmp_path / "chart.pdf").read_bytes())
    assert int.from_bytes((tmp_path / "chart.PNG").read_bytes()[16:20]) == 2550


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--e-min", "0.3", "--e-max", "0.3"], "empty"),
        (["--e-max", "1.2"], "within 0 to 1"),
        (["--e-min", "-0.1"], "within 0 to 1"),
        (["--e", "0.5", "--e-max", "0.4"], "off the chart"),
        (["--mean-anomaly", "inf"], "finite"),
        (["-o", "chart.doc"], "end it in"),
        (["-o", "chart.html", "--chart", "time"], "folded chart alone"),
    ],
)
def test_refusals(cli, tmp_path, options, cause):
    cli("nomogram", "-o", tmp_path / "chart.svg", *options).refuses(cause)
    assert not list(tmp_path.iterdir())


def test_the_kernels_reading():
    M, e = np.meshgrid(np.linspace(-20, 20, 41), [0, 0.3, 0.999])
    for M_, e_, read in zip(M.flat, e.flat, nomogram.reading(M, e, scale=3).flat, strict=True):
        true = elliptic.solve(M_, e_)
        assert abs(read - true.E) <= 4e-15 * (1 + abs(M_)) / true.r
    assert np.isnan(nomogram.reading([np.nan, 1], [0.1, np.nan])).all()
    assert np.array(nomogram.anomaly_point([0, np.pi])) == pytest.approx(
        np.array([[-1, -1], [0, np.pi]])
    )
    with pytest.raises(ValueError, match="between 0 and 1"):
        nomogram.reading(1, 1.1)
