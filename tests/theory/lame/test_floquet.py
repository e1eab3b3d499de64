from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp
from scipy.special import mathieu_a, mathieu_b

from anomalia import InputError, floquet
from anomalia.witness import hill


@pytest.mark.parametrize(
    ("beta0", "beta", "lam"),
    [
        ("0.99", "-0.09", "1.85"),
        ("-0.01", "0.3", "1"),
        ("30.3", "20", "1"),
        ("1", "0.5", "-2"),
        ("-3", "1", "1"),
    ],
)
def test_fifty_digits_against_integration(beta0, beta, lam):
    found = floquet(beta0, beta, lam, digits=50)
    with mp.workdps(65):
        lam = abs(mp.mpf(lam))
        c = found.g / lam if found.stable else found.zone / 2 + 1j * found.growth_rate / lam
        Q = [mp.mpf(beta0) / lam**2, mp.mpf(beta) / lam**2]
        assert abs(c - hill.exponent_by_integration(Q, c)) < 1e-51


@given(st.floats(-3, 30), st.floats(0.01, 8))
def test_zones_agree_with_scipys_characteristic_values(a, q):
    edges = [mathieu_a(0, q)] + [f(m, q) for m in range(1, 9) for f in (mathieu_b, mathieu_a)]
    if min(abs(a - edge) for edge in edges) > 1e-7 and not 0 < abs(a) < 1e-300:
        below = sum(edge < a for edge in edges)
        found = floquet(a, 2 * q, 2)
        assert (found.stable, found.zone) == (below % 2 == 1, below // 2)
        assert not found.stable or found.zone < found.g < found.zone + 1


@pytest.mark.parametrize("beta0", ["0.01", "0.3", "2", "7.3", "1000.1"])
def test_g_is_on_the_branch_of_the_square_root(beta0):
    found = floquet(beta0, "1e-9", 1)
    assert float(found.g) == pytest.approx(float(beta0) ** 0.5, abs=1e-14)
    assert float(found.g_lame) == pytest.approx(float(beta0) ** 0.5, abs=1e-14)


def test_without_a_periodic_term():
    assert floquet(Fraction(1, 4), 0, 1).g == floquet("1/4", 0, 1).g_lame == 0.5
    assert floquet(-4, 0, 1).growth_rate == 2
    assert (floquet(0, 0, 1).regime, floquet(0, 0, 1).g) == ("edge", 0)


def test_the_narrow_second_zone_is_found_where_lame_has_none():
    found = floquet(1, "1e-30", 1)
    assert (found.stable, found.zone, found.omega) == (False, 2, "imaginary")
    assert float(found.growth_rate) == pytest.approx(5**0.5 / 24 * 1e-60, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("beta0", "omega"),
    [(-0.2, "real + iK'"), (0.1, "K + imaginary"), (0.25, "real"), (2, "imaginary")],
)
def test_omega_lies_where_its_definition_puts_it(beta0, omega):
    found = floquet(beta0, 0.1, 1)
    assert found.omega == omega
    place = mp.ellipf(mp.asin(mp.sqrt((1 + found.k2 - found.h) / found.k2)), found.k2)
    x, y = abs(place.real) / mp.ellipk(found.k2), abs(place.imag) / mp.ellipk(1 - found.k2)
    off = {"real": y, "imaginary": x, "K + imaginary": x - 1, "real + iK'": y - 1}[omega]
    assert abs(off) < 1e-7


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((1, 1, 0), "lambda"),
        ((float("nan"), 1, 1), "finite"),
        ((1, "inf", 1), "finite"),
        ((1, "1/0", 1), "finite"),
        ((1, "1e999999999", 1), "finite"),
        ((1, 1, "1e-9"), "exceed"),
        ((1, 1, 1, 0), "digits"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(InputError, match=cause):
        floquet(*arguments)
