"""SymPy expressions as LaTeX, in the manner of the astronomical literature."""

import re
from functools import lru_cache
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE

_ELLIPTIC = ("sn", "cn", "dn")
_SIGNS = {"==": "=", "<": "<", ">": ">", "<=": r"\le", ">=": r"\ge"}


class _Printer(LatexPrinter):
    """A symbol's name may end in primes, and a space in it joins two letters, as in "d omega"."""

    ascending: Any = None  # the symbol in whose powers a sum is set

    def _print_Symbol(self, expr: Any, style: str = "plain") -> str:
        if expr.name.startswith("\\"):  # LaTeX already
            return expr.name
        plain = expr.name.rstrip("'")
        letters = " ".join(map(self._deal_with_super_sub, plain.split()))
        return letters + expr.name.removeprefix(plain)

    def _print_UnevaluatedExpr(self, expr: Any) -> str:
        return rf"\left({self._print(expr.args[0])}\right)"  # SymPy's own drops them in a sum

    def _needs_mul_brackets(self, expr: Any, first: bool = False, last: bool = False) -> bool:
        return not isinstance(expr, sympy.UnevaluatedExpr) and super()._needs_mul_brackets(
            expr, first, last
        )

    def _print_Mul(self, expr: Any) -> str:
        """A sum over an index stands after its factor, and outside any fraction."""
        sums = [factor for factor in expr.args if isinstance(factor, sympy.Sum)]
        if len(sums) != 1 or (factor := expr / sums[0]) == -1:
            return super()._print_Mul(expr)
        return f"{self.parenthesize(factor, PRECEDENCE['Add'] + 1)} {self._print(sums[0])}"

    def _print_ExpBase(self, expr: Any, exp: str | None = None) -> str:
        # The letter e is the eccentricity.
        return self._do_exponent(rf"\exp\left({self._print(expr.args[0])}\right)", exp)

    def _print_Derivative(self, expr: Any) -> str:
        if not expr.expr.is_Symbol or expr.derivative_count > 1:
            return super()._print_Derivative(expr)
        top, bottom = (self._print(each) for each in (expr.expr, *expr.variables))
        return rf"\frac{{\partial {top}}}{{\partial {bottom}}}"

    def _print_Function(self, expr: Any, exp: str | None = None) -> str:
        if not isinstance(expr, AppliedUndef):
            return super()._print_Function(expr, exp)
        arguments, power = [self._print(each) for each in expr.args], f"^{{{exp}}}" if exp else ""
        if expr.name == "dot":
            return "(" + r" \cdot ".join(arguments) + ")" + power
        if expr.name == "det":
            return rf"\det[{', '.join(arguments)}]{power}"
        if expr.name in _ELLIPTIC:
            return rf"\,\mathrm{{{expr.name}}}{power}\,{{{arguments[0]}}}"
        return f"{self._print(sympy.Symbol(expr.name))}({', '.join(arguments)}){power}"

    def _needs_function_brackets(self, expr: Any) -> bool:
        return not expr.as_coeff_Mul()[1].is_Symbol or not expr.as_coeff_Mul()[0].is_Integer

    def _as_ordered_terms(self, expr: Any, order: str | None = None) -> list[Any]:
        """Numbers first, sums over an index last, and no leading minus sign that can be avoided."""
        terms = super()._as_ordered_terms(expr, order)
        small = self.ascending
        descending = bool(self._settings["fold_short_frac"])  # as on a left side
        terms.sort(
            key=lambda term: (
                term.has(sympy.Sum),
                term.as_powers_dict().get(small, 0),
                -_derivative_order(term) * descending,
                not term.is_Number,
            )
        )
        if small is not None and expr.has(small):
            return terms
        first = next((i for i, term in enumerate(terms) if not term.could_extract_minus_sign()), 0)
        return [terms.pop(first), *terms]


def _derivative_order(term: Any) -> int:
    """The most primes, or repeated letters of a subscript, on one of its factors."""
    names = (factor.name for factor in sympy.Mul.make_args(term) if factor.is_Symbol)
    return max(
        (name.count("'") + 2 * bool(re.search(r"_(\D)\1$", name)) for name in names), default=0
    )


@lru_cache(maxsize=4096, typed=True)
def formula(expression: Any, ascending: Any = None, **settings: Any) -> str:
    """Text passes through, as LaTeX already."""
    if isinstance(expression, str):
        return expression
    defaults = {
        "full_prec": False,
        "fold_func_brackets": True,
        "inv_trig_style": "full",
        "ln_notation": True,
    }
    printer = _Printer(defaults | settings)
    printer.ascending = ascending
    return printer.doprint(sympy.sympify(expression))


def relation(
    left: Any, right: Any, sign: str = "==", error: Any = None, ascending: Any = None
) -> str:
    """With an `error` such as e⁴, the right side ascends in e, and ends in its remainder."""
    small = ascending if error is None else error.as_base_exp()[0]
    remainder = "" if error is None else f" + O({formula(error)})"
    return (
        f"{formula(left, fold_short_frac=True)} {_SIGNS[sign]} {formula(right, small)}{remainder}"
    )
