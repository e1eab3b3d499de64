import contextlib

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from sympy import cos, sin

from anomalia import InputError
from anomalia.algebra.parser import parse
from anomalia.algebra.tree import to_sympy

r, v, e, E, M = sp.symbols("r v e E M")


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("cos(2v)/r^3", cos(2 * v) / r**3),
        ("r⁻³ cos 2v", cos(2 * v) / r**3),
        ("cos2v", cos(2 * v)),
        ("E − e sin E", E - e * sin(E)),
        ("sin^2 v cos v", sin(v) ** 2 * cos(v)),
        ("-r**2", -(r**2)),
        ("2^3^2", 512),
        ("r^-1/2", 1 / (2 * r)),
        ("r**0.5", sp.sqrt(r)),
        ("2.0e-3 r + 1e-2", r / 500 + sp.Rational(1, 100)),
        ("2e - 3", 2 * e - 3),
        ("e(1 + r)", e * (1 + r)),
        ("LN(r)", sp.log(r)),
    ],
)
def test_what_people_type(text, meaning):
    assert to_sympy(parse(text)) == meaning
    assert to_sympy(parse(sp.sympify(meaning))) == meaning


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("(r", "closing"),
        ("r)", "unexpected"),
        ("r.real", "unexpected"),
        ("coss(v)", "did you mean 'cos'"),
        ("1/2e", "two ways"),
        ("2e-1", "two ways"),
        ("sin v/2", "two ways"),
        ("r^v", "exponent"),
        ("1/0", "zero"),
        ("9^9^9^9", "too large"),
        ("1e99999", "too large"),
        ("r+" * 1500 + "r", "too large"),
        ("(" * 99 + "r" + ")" * 99, "too deep"),
        ("-" * 999 + "r", "too deep"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


@given(st.lists(st.sampled_from([*"rve0129.+-*/^() ", "sin", "sqrt"]), max_size=12).map("".join))
def test_any_text_parses_or_is_refused(text):
    node = None
    with contextlib.suppress(InputError):
        node = parse(text)
    assert node is None or isinstance(to_sympy(node), sp.Expr)
