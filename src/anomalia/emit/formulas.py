"""SymPy expressions as LaTeX, in the manner of the astronomical literature."""

from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter


class _Printer(LatexPrinter):
    def _print_ExpBase(self, expr: Any, exp: str | None = None) -> str:
        # The letter e is the eccentricity.
        return self._do_exponent(rf"\exp\left({self._print(expr.args[0])}\right)", exp)

    def _needs_function_brackets(self, expr: Any) -> bool:
        return not expr.as_coeff_Mul()[1].is_Symbol or not expr.as_coeff_Mul()[0].is_Integer

    def _as_ordered_terms(self, expr: Any, order: str | None = None) -> list[Any]:
        """Numbers first, and no leading minus sign where a term without one exists."""
        terms = super()._as_ordered_terms(expr, order)
        if (order or self.order) == "none":
            return terms
        terms.sort(key=lambda term: not term.is_Number)
        first = next((i for i, term in enumerate(terms) if not term.could_extract_minus_sign()), 0)
        return [terms.pop(first), *terms]


def formula(expression: Any, **settings: Any) -> str:
    """Text passes through, as LaTeX already."""
    if isinstance(expression, str):
        return expression
    return _Printer({"fold_func_brackets": True, **settings}).doprint(sympy.sympify(expression))


def equation(*sides: Any, **settings: Any) -> str:
    return " = ".join(formula(side, **settings) for side in sides)


def side_by_side(*equations: str) -> str:
    return r",\qquad ".join(equations)
