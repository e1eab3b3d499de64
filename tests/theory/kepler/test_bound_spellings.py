"""A bound does not hang on the spelling, and says when it is loose."""

import numpy as np
import pytest

from anomalia import AnomaliaWarning, error_bound, expand, order_needed
from anomalia_kernels import kepler

pytestmark = pytest.mark.filterwarnings("error::anomalia.AnomaliaWarning")
M = np.linspace(0, np.pi, 61)


@pytest.mark.parametrize(
    ("spelling", "truth"),
    [
        ("1/(2*r^3)", lambda r, e: r**-3 / 2),
        ("(1/r)^3 / 2", lambda r, e: r**-3 / 2),
        ("1/(r^3 + r*r^2)", lambda r, e: r**-3 / 2),
        ("1/(2 (1 - e cos E)^3)", lambda r, e: r**-3 / 2),
        ("1/(1 - 2e cos E + e^2 - e^2 sin^2 E)", lambda r, e: r**-2),
        ("(1 - e^2)/(1 + e cos v)", lambda r, e: r),
        ("log(r^2 (1 + e cos v))", lambda r, e: np.log(r * (1 - e * e))),
        ("sqrt(4 r^3)", lambda r, e: 2 * r**1.5),
    ],
)
def test_every_spelling_has_a_bound_near_its_error(spelling, truth):
    series, e = expand(spelling, 10), 0.45
    error = np.abs(series.evaluate(M, e) - truth(kepler.radius(M, e), e)).max()
    assert error <= error_bound(series, e) <= 10 * error


def test_an_exact_series_has_no_error():
    assert error_bound(expand("e cos M"), 0.65) == 0
    assert error_bound(expand("(1 + e cos M)^3", 3), 0.65) == 0
    assert 0.65**3 <= error_bound(expand("(1 + e cos M)^3", 2), 0.65) < 0.276
    assert order_needed("e^2 cos M", 0.65, 1e-300) == 2


def test_a_loose_bound_says_so_and_gives_the_error_found(cli):
    with pytest.warns(AnomaliaWarning, match=r"loose.* 0\.0097$"):
        assert error_bound(expand("centre"), 0.62) >= 0.0097
    for formula, loose in (("r", False), ("r + e cos E", True)):
        done = cli("bound", formula, "--e", 0.1, "--order", 2, "--format", "json")
        assert (done.json()["loose"], "loose" in done.err) == (loose, loose)
