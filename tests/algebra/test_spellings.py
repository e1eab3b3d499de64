"""Formulas as people write them."""

import warnings
from fractions import Fraction

import mpmath
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from anomalia import AnomaliaWarning, InputError, expand
from anomalia.algebra.parser import parse
from anomalia.algebra.tree import as_text, to_sympy

pytestmark = pytest.mark.filterwarnings("error::anomalia.AnomaliaWarning")
NAMES = a, e, r, E, M, v = sympy.symbols("a e r E M v")
POINT = dict(zip(NAMES, map(sympy.Float, (1.3, 0.31, 0.83, 0.73, 0.47, 1.09)), strict=True))
HALF = sympy.Rational(1, 2)


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("cos(2E+2M)", sympy.cos(2 * E + 2 * M)),
        ("sin(2E-2M)", sympy.sin(2 * E - 2 * M)),
        ("cos(3E-2*v)", sympy.cos(3 * E - 2 * v)),
        ("cos(1E+1M)", sympy.cos(E + M)),
        ("ln a/r", sympy.log(a / r)),
        ("log r/a", sympy.log(r / a)),
        ("1e-3 r", r / 1000),
        ("2.0E+2*r", 200 * r),
        ("e^2/2", e**2 / 2),
        ("r**3/2", r**3 / 2),
        ("r^3 / 2", r**3 / 2),
        ("sin v/r", sympy.sin(v) / r),
    ],
)
def test_is_read_as_meant_and_without_a_word(text, meaning):
    assert to_sympy(parse(text)) == meaning


@pytest.mark.parametrize(
    ("text", "meaning", "other"),
    [
        ("(1-e^2)^-3/2", (1 - e**2) ** (-3 * HALF), "^(-3/2)"),
        ("(1-e^2)^1/2", sympy.sqrt(1 - e**2), "^(1/2)"),
        ("r^3/2", r**3 / 2, "r^(3/2)"),
        ("r^-3/2", r**-3 / 2, "r^(-3/2)"),
        ("2.5e-1*r", r / 4, "2.5*e - 1"),
        ("cos v + M", sympy.cos(v) + M, "cos(v + ...)"),
        ("1/r e", e / r, "/(r*e)"),
    ],
)
def test_a_doubtful_spelling_warns(text, meaning, other):
    with pytest.warns(AnomaliaWarning) as caught:
        assert to_sympy(parse(text)) == meaning
    assert other in str(caught[0].message)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("2e-1", ("2*10^(-1)", "2*e - 1")),
        ("1/2e", ("/2*e", "/(2*e)")),
        ("sin v/2", ("sin(v)/2", "sin(v/2)")),
        ("sqrt 1-e^2", ("sqrt(1) - ...", "sqrt(1 - ...)")),
    ],
)
def test_two_fair_readings_are_both_shown(text, readings):
    with pytest.raises(InputError, match="two ways") as refusal:
        parse(text)
    assert all(reading in str(refusal.value) for reading in readings)


def test_the_series_of_such_spellings():
    assert expand("cos(2E+2M)", 1).as_expr() == (
        sympy.cos(4 * M) + e * sympy.cos(5 * M) - e * sympy.cos(3 * M)
    )
    assert expand("ln a/r", 1).as_expr() == e * sympy.cos(M)


# Each strategy gives a text together with what its writer means.
gaps = st.sampled_from(["", " "])
times = st.sampled_from(["", " ", "*", " * "])


@st.composite
def signed_sums(draw, terms, most):
    (text, value), *rest = draw(st.lists(terms, min_size=1, max_size=most))
    for more, part in rest:
        sign, gap = draw(st.sampled_from("+-")), draw(gaps)
        text, value = f"{text}{gap}{sign}{gap}{more}", value + (part if sign == "+" else -part)
    return text, value


@st.composite
def angles(draw):
    k, angle = draw(st.integers(1, 12)), draw(st.sampled_from([E, M, v]))
    return (f"{k}{draw(times)}" if k > 1 else "") + str(angle), k * angle


@st.composite
def waves(draw):
    name = draw(st.sampled_from(["sin", "cos"]))
    text, angle = draw(signed_sums(angles(), 3))
    is_bare = text.isalnum() and draw(st.booleans())
    mark, n = draw(st.sampled_from([("", 1), ("", 1), ("^2", 2), ("²", 2)]))
    return name + mark + (f" {text}" if is_bare else f"({text})"), getattr(sympy, name)(angle) ** n


@st.composite
def powers(draw):
    text, base = draw(
        st.sampled_from([("e", e), ("r", r), ("(a/r)", a / r), ("(1-e^2)", 1 - e**2)])
    )
    n = draw(st.sampled_from([1, 2, 3, -1, -3, Fraction(1, 2), Fraction(3, 2), Fraction(-3, 2)]))
    # e^3/2 is a term of many a series, and a root of e has no series.
    n = n.numerator if base == e else n
    forms = ["^{}", "^({})", "**({})", "^{{{}}}"] + [""] * (n == 1)
    return text + draw(st.sampled_from(forms)).format(n), base ** sympy.Rational(n)


logarithms = st.sampled_from(
    [("ln a/r", sympy.log(a / r)), ("log(r/a)", sympy.log(r / a)), ("ln r", sympy.log(r))]
)


@st.composite
def products(draw):
    text, value = draw(
        st.sampled_from([("", 1), ("2", 2), ("3", 3), ("0.5", HALF), ("3/4", 3 * HALF / 2)])
    )
    last = st.lists(waves() | logarithms, max_size=1)
    factors = draw(st.lists(powers(), max_size=2)) + draw(last) or [("1", 1)]
    for j, (more, factor) in enumerate(factors):
        joint = draw(times if j == 0 and more != "1" else st.sampled_from([" ", "*"]))
        text, value = (text + joint if text else "") + more, value * factor
    return text.replace(" 1", "*1") if factors == [("1", 1)] else text, value


def at_the_point(expression):
    return complex(sympy.sympify(expression).xreplace(POINT))


@settings(max_examples=400)
@given(signed_sums(products(), 3))
def test_a_written_formula_is_read_back_or_the_doubt_is_told(written):
    text, meaning = written
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        try:
            found = parse(text)
        except InputError as refusal:
            found, doubts = None, "two ways" in str(refusal)
    if found is not None:
        assert parse(as_text(found)) == found
    assert doubts or mpmath.almosteq(
        at_the_point(to_sympy(found)), at_the_point(meaning), 1e-12, 1e-12
    )
