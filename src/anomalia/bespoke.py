"""A kernel made to order: tailor it, write it, and run it against mpmath."""

import builtins
import keyword
import re
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

from anomalia.algebra.tree import to_sympy
from anomalia.emit import python
from anomalia.emit.templating import render
from anomalia.errors import InputError, VerificationError
from anomalia.theory.kepler import tailoring
from anomalia.theory.kepler.quantity import formula_of, periodic
from anomalia.theory.kepler.remainder import checked_eccentricity, checked_tolerance
from anomalia.witness import elliptic, routines

_TAKEN = {
    "python": {
        *keyword.kwlist,
        *dir(builtins),
        "np",
        "Any",
        "Callable",
        "NamedTuple",
        "ArrayLike",
        "NDArray",
    },
    "c": set(
        """auto break case char const continue default do double else enum extern float for goto if
        inline int long main register restrict return short signed sizeof static struct switch typedef
        union unsigned void volatile while NAN INFINITY HUGE_VAL acos acosh asin asinh atan atan2 atanh
        cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim floor fma fmax fmin fmod frexp gamma
        hypot isinf isnan j0 j1 jn ldexp lgamma log log10 log1p log2 logb modf nan pow remainder rint round
        sin sincos sinh sqrt tan tanh tgamma trunc y0 y1 yn""".split()  # noqa: SIM905
    ),
}


@dataclass(frozen=True)
class Bespoke:
    source: str
    routines: list[tailoring.Routine]
    compiled: bool  # False for C with no compiler at hand: the same sums were then run in Python


def make(
    quantity: Any, e_max: Any, tolerance: Any, name: str, language: str, derivatives: bool
) -> Bespoke:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
        raise InputError(
            f"the name {name[:40]!r} must be a letter, then at most 39 letters, digits or _"
        )
    if name in _TAKEN[language] or name.startswith(("E_MAX", "ERROR_BOUND")):
        raise InputError(f"the name {name!r} already means something in the generated file")
    formula = formula_of(quantity)
    top = float(checked_eccentricity(e_max, "e-max"))
    found = tailoring.to_tolerance(
        name, periodic(formula), top, checked_tolerance(tolerance), derivatives
    )
    # The formula is printed from its tree, so none of the user's own text reaches the file.
    context = {"formula": str(to_sympy(formula)), "e_max": top, "routines": found}
    in_python = python.module_source("bespoke.py.j2", **context)
    source = render("bespoke.c.j2", **context) if language == "c" else in_python
    compiled = language == "c" and routines.compiler() is not None
    with ExitStack() as stack:
        fetch = (
            stack.enter_context(routines.compiled(source))
            if compiled
            else vars(python.load(name, in_python)).__getitem__
        )
        for routine in found:
            for e in (top, top / 3):
                errors = routines.errors(
                    fetch(routine.name), elliptic.quantity_of(formula), e, routine.variable
                )
                if not all(error <= routine.bounds[top] for error in errors):
                    raise VerificationError(
                        f"{routine.name} breaks its bound against mpmath at e = {e}; nothing was written"
                    )
    return Bespoke(source, found, compiled or language != "c")
