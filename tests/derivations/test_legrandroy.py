from fractions import Fraction

import pytest

from anomalia import expand
from anomalia.algebra.fourier import from_terms
from anomalia.authoring import pipeline
from anomalia.derivations import legrandroy
from anomalia.emit import python
from anomalia.errors import VerificationError
from anomalia.model import Chapter, Orders


@pytest.fixture(scope="module")
def chapter():
    return legrandroy.derive(Orders(e=8), lambda step: None)


def test_the_misprint_in_the_last_line_is_among_seven(chapter):
    assert len(chapter.corrections) == 7
    assert chapter.corrections[-1].residual == r"- \frac{e^{3} \sin {M}}{6}"


def test_every_kind_of_check_fails_on_a_corrupted_coefficient(monkeypatch):
    def corrupted(name, order):
        slip = (7, "sin" if name == "centre" else "cos", 3, Fraction(1, 10**6))
        return expand(name, order) + from_terms(order, [slip])

    monkeypatch.setattr(legrandroy, "expand", corrupted)
    chapter = Chapter("legrandroy", "")
    fast = {name: corrupted(name, 8) for name in ("centre", "radius")}
    legrandroy.verify_series(chapter, fast, lambda step: None)
    found = [check for result in chapter.results for check in result.checks]
    assert {check.kind for check in found} == {"identity", "second route", "numeric", "published"}
    assert not any(check.passed for check in found)


def test_a_corrupted_kernel_stops_the_run(chapter, monkeypatch):
    honest = python.module_source
    monkeypatch.setattr(
        python, "module_source", lambda *a, **k: honest(*a, **k).replace("-0.25,", "-0.2500001,")
    )
    with pytest.raises(VerificationError, match="enclosure check failed"):
        pipeline.verified_files(chapter)
