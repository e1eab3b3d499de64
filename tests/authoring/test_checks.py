import math

import pytest
import sympy as sp

from anomalia.authoring import checks
from anomalia.authoring.proofreading import Proofreader

x = sp.Symbol("x")


@pytest.mark.parametrize(
    "check",
    [
        checks.identity("", [0, x]),
        checks.identity("", []),
        checks.second_route("", [1, 2], [1, 3]),
        checks.numeric("", [0, 2e-9], 1e-9),
        checks.numeric("", [0, math.nan], 1),
        checks.numeric("", [], 1),
        checks.enclosure("", [(1, 2), (3, 2)]),
        checks.published("", "a book", "1/4", "1/3"),
        checks.convergence("", lambda h: [h**2], 0.1, [3]),
        checks.convergence("", lambda h: [0], 0.1, [3]),
    ],
)
def test_checks_fail_when_they_should(check):
    assert not check.passed


def test_the_proofreader_records_what_is_read_what_is_right_and_the_residual():
    reader = Proofreader(sp.expand)
    reader.holds("1", (x + 1) ** 2, x**2 + 2 * x + 1)
    reader.wrong("2", (x + x, 3 * x), (x + x, 2 * x), "")
    assert reader.check().passed
    assert (reader.corrections[0].reads, reader.corrections[0].residual) == ("2 x = 3 x", "- x")


@pytest.mark.parametrize(
    "misjudge",
    [
        lambda reader: reader.holds("here", x, 2 * x),
        lambda reader: reader.wrong("here", (x, x), (x, x), ""),
        lambda reader: reader.wrong("here", (x, 2 * x), (x, 3 * x), ""),
    ],
)
def test_the_proofreader_fails_on_a_false_verdict(misjudge):
    reader = Proofreader(sp.expand)
    reader.holds("1", x, x)
    misjudge(reader)
    assert not reader.check().passed
