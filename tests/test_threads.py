"""Public functions, called from several threads at several precisions."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import flint
import mpmath
import pytest

import anomalia

CENTRE = anomalia.expand("centre", 8)
CALLS = [
    *(partial(anomalia.floquet, "1.1", "0.3", "1.8", digits) for digits in (5, 16, 40, 100)),
    *(partial(CENTRE.evaluate, 1, "0.1", digits) for digits in (5, 80)),
    *(partial(anomalia.satellite_rates, "0.01", 8, digits) for digits in (5, 20)),
    partial(anomalia.error_bound, CENTRE, 0.1),
    partial(anomalia.order_needed, "cos v", 0.1, 1e-9),
    partial(anomalia.expand, "cos(2v)/r^3", 8),
    partial(anomalia.hansen, 3, 2, 0, closed_form=True),
    partial(anomalia.laplace_coefficient, "3/2", 1, 9),
    partial(anomalia.central_coefficients, "1/r^2 + 1/r^4"),
]


@pytest.fixture
def hasty_switching():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def test_threads_get_the_same_digits_and_leave_the_precision_alone(hasty_switching):
    expected = [call() for call in CALLS]
    order = random.Random(1).sample(range(len(CALLS)), counts=[6] * len(CALLS), k=6 * len(CALLS))
    with mpmath.workdps(7), flint.ctx.workprec(30), ThreadPoolExecutor(4) as pool:
        jobs = [pool.submit(CALLS[j]) for j in order]
        seen = {mpmath.mp.dps for job in jobs if job.exception() is None}
        assert (seen, flint.ctx.prec) == ({7}, 30)
    assert [job.result() for job in jobs] == [expected[j] for j in order]
