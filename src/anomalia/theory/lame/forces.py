"""From a central perturbation, given as a formula in r, to the coefficients β_j."""

from math import factorial
from typing import Any

import sympy

from anomalia.algebra.parser import parse
from anomalia.algebra.tree import to_sympy
from anomalia.errors import InputError
from anomalia.limits import checked_order

_ORDER_LIMIT = 30
_MOST_OPERATIONS = 20_000


def central_coefficients(potential: Any, order: int = 3) -> list[Any]:
    """β₀ … β_order in ρ″ + ρ = Σ β_j ρ^j, as SymPy expressions.

    `potential` is the disturbing function Ω(r), whose gradient is the extra acceleration. It is
    text or a SymPy expression, and its other names are constants. The results use the symbols
    `mu` and `p` = h²/μ, with r = p/(1 + ρ); the potential may use them too.

    >>> central_coefficients("k/r^3")
    [3*k/(mu*p**2), 6*k/(mu*p**2), 3*k/(mu*p**2), 0]
    """
    if (order := checked_order(order, no_limit=True)) > _ORDER_LIMIT:
        raise InputError(f"order {order} is past the limit of {_ORDER_LIMIT}")
    potential = potential if isinstance(potential, sympy.Expr) else to_sympy(parse(potential))
    theirs = {symbol.name: symbol for symbol in potential.free_symbols}
    if "r" not in theirs:
        raise InputError("the disturbing function must depend on r")
    r, p, mu = (theirs.get(name, sympy.Symbol(name)) for name in ("r", "p", "mu"))
    derivative, found = -(r**2) * potential.diff(r) / mu, []
    for j in range(order + 1):
        if sympy.count_ops(derivative) > _MOST_OPERATIONS:
            raise InputError(
                f"the formula is too large: its derivatives pass the limit at order {j}"
            )
        found.append(sympy.factor_terms(derivative.subs(r, p) / factorial(j)))
        derivative = sympy.expand_mul(-(r**2) / p * derivative.diff(r), deep=False)  # d/dρ
    return found
