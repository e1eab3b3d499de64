"""Checks the formulas of a printed text one by one, and keeps a record of the wrong ones."""

from collections.abc import Callable
from typing import Any

import sympy

from anomalia.emit import formulas
from anomalia.model import Check, Correction

Equation = tuple[Any, Any]


class Proofreader:
    """`normal_form` puts in what the text's symbols stand for, and gives 0 only for zero.

    Assign another when the text moves to another setting. A claim that is marked right but is
    not, or marked wrong but is not, fails `check()`.
    """

    def __init__(self, normal_form: Callable[[Any], Any]) -> None:
        self.normal_form = normal_form
        self.corrections: list[Correction] = []
        self.confirmed = 0
        self._misjudged: list[str] = []

    def holds(self, place: str, *sides: Any) -> None:
        """The text's chain of equalities is right."""
        for side in sides[1:]:
            if self._is_true((sides[0], side)):
                self.confirmed += 1
            else:
                self._misjudged.append(place)

    def wrong(self, place: str, reads: Equation, right: Equation, remark: str) -> None:
        """The equation as the text reads it is false, and the corrected one is true."""
        if self._is_true(reads) or not self._is_true(right):
            self._misjudged.append(place)
        residual = sympy.factor(sympy.expand((reads[0] - reads[1]) - (right[0] - right[1])))
        self.corrections.append(
            Correction(
                place,
                formulas.equation(*reads),
                formulas.equation(*right),
                formulas.formula(residual),
                remark,
            )
        )

    def check(self) -> Check:
        measured: dict[str, Any] = {"right": self.confirmed, "wrong": len(self.corrections)}
        if self._misjudged:
            measured["misjudged"] = ", ".join(self._misjudged)
        statement = "Each formula of the text holds, or else fails while its correction holds."
        return Check("identity", statement, self.confirmed > 0 and not self._misjudged, measured)

    def _is_true(self, equation: Equation) -> bool:
        return bool(self.normal_form(sympy.sympify(equation[0] - equation[1])) == 0)


def rational_in_half_angles(expression: Any, *angles: Any) -> Any:
    """A canonical form for a rational function of the angles' sines and cosines."""
    circle = {}
    for angle in angles:
        t = sympy.Symbol(f"tan_half_{angle}")
        circle[sympy.sin(angle)] = 2 * t / (1 + t**2)
        circle[sympy.cos(angle)] = (1 - t**2) / (1 + t**2)
        circle[sympy.tan(angle)] = 2 * t / (1 - t**2)
    return sympy.cancel(sympy.together(sympy.expand_trig(expression).xreplace(circle)))
