"""A recursive-descent parser for formulas as people type them: `2v`, `r^-3`, `cos 2v`, `e sin E`.

SymPy's own parser runs its input through `eval`, so it is not used.
"""

import re
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from anomalia.algebra import tree
from anomalia.algebra.tree import Node
from anomalia.errors import InputError

MAX_LENGTH = 2000
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    r"|(?P<name>[A-Za-z][A-Za-z0-9_]*)|(?P<sign>\*\*|[-+*/^()]))"
)
_TYPOGRAPHY = str.maketrans("−–·×⋅[]{}", "--***()()") | {
    ord("ν"): " nu ",
    ord("π"): " pi ",
    ord("√"): " sqrt ",
}
_SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_SUPERSCRIPTS, "-0123456789")
_FUNCTIONS = {name: name for name in (*tree.FUNCTIONS, "sqrt")} | {"ln": "log", "arctan": "atan"}
_JOINED = re.compile(r"\b(sin|cos|tan)([0-9]*(?:nu|[vEMfu]))\b")


def parse(formula: Any) -> Node:
    """The tree of a text or of a SymPy expression."""
    if isinstance(formula, str):
        return tree.checked(_Parser(formula).whole())
    if not hasattr(formula, "is_Symbol"):
        raise InputError(f"a formula is text or a SymPy expression, not {type(formula).__name__}")
    return tree.from_sympy(formula)


def _tokens(text: str) -> list[tuple[str, str]]:
    if len(text) > MAX_LENGTH:
        raise InputError(f"the formula is too large: it has over {MAX_LENGTH} characters")
    text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda run: f"^({run[0].translate(_LOWERED)})", text)
    text = _JOINED.sub(r"\1 \2", text.translate(_TYPOGRAPHY)).strip()
    found, at = [], 0
    while at < len(text):
        if not (match := _TOKEN.match(text, at)):
            raise InputError(f"the formula has an unexpected {text[at:].lstrip()[0]!r}")
        kind = str(match.lastgroup)
        word = match[kind].replace("**", "^")
        is_function = kind == "name" and word.lower() in _FUNCTIONS
        found.append(("function" if is_function else word if kind == "sign" else kind, word))
        at = match.end()
    return [*found, ("end", "")]


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)[::-1]
        self._depth = 0

    def whole(self) -> Node:
        if self._next == "end":
            raise InputError("the formula is empty")
        node = self._sum()
        self._take("end")
        return node

    @property
    def _next(self) -> str:
        return self._tokens[-1][0]

    def _take(self, *kinds: str) -> str:
        kind, word = self._tokens.pop()
        if kind in kinds:
            return word
        if kind == "end":
            raise InputError(
                f"the formula {'lacks a closing )' if ')' in kinds else 'ends too soon'}"
            )
        raise InputError(f"the formula has an unexpected {word!r}")

    def _sum(self) -> Node:
        terms = [self._product()]
        while self._next in ("+", "-"):
            terms.append(self._product())
        return tree.add(*terms)

    def _product(self) -> Node:
        factors, after_slash = [self._signed()], None
        while self._next in ("*", "/", "name", "function", "("):
            sign = self._take("*", "/") if self._next in ("*", "/") else ""
            if not sign and after_slash and self._next == "name" and factors[-1].kind == "number":
                # 1/2 e is e/2 by the rule of code, and 1/2e is 1/(2e) by the rule of print.
                raise InputError("a/2b can be read two ways; write a/2*b or a/(2*b)")
            factor = self._signed()
            after_slash = sign == "/"
            factors.append(tree.power(factor, tree.number(-1)) if after_slash else factor)
        return tree.multiply(*factors)

    def _signed(self) -> Node:
        self._depth += 1
        tree.require_shallow(self._depth)
        if self._next in ("+", "-"):
            sign = tree.number(-1 if self._take("+", "-") == "-" else 1)
            node = tree.multiply(sign, self._signed())
        else:
            node = self._raised(self._atom())
        self._depth -= 1
        return node

    def _raised(self, base: Node) -> Node:
        if self._next != "^":
            return base
        self._take("^")
        return tree.power(base, self._signed())

    def _atom(self) -> Node:
        if self._next == "function":
            return self._call()
        if self._next == "number":
            return _number(self._take("number"))
        if self._next == "name":
            word = self._take("name")
            if self._next == "(" and len(word) > 2:
                nearest = get_close_matches(word, _FUNCTIONS, n=1, cutoff=0)[0]
                raise InputError(f"unknown function {word!r}; did you mean {nearest!r}?")
            return tree.name(word)
        self._take("(")
        node = self._sum()
        self._take(")")
        return node

    def _call(self) -> Node:
        function, exponent = _FUNCTIONS[self._take("function").lower()], tree.number(1)
        if self._next == "^":  # sin^2 v
            self._take("^")
            exponent = self._signed()
            if exponent.value == -1:
                raise InputError(f"{function}^-1 can be read two ways; write 1/{function}(x)")
        if self._next == "(":
            argument = self._atom()
        else:  # cos 2v
            argument = self._signed()
            if argument.kind == "number" and self._next in ("name", "("):
                argument = tree.multiply(argument, self._signed())
            if self._next == "/" and self._tokens[-2][0] == "number":
                raise InputError(f"{function} x/2 can be read two ways; add parentheses")
        if function == "sqrt":
            return tree.power(tree.power(argument, tree.number(Fraction(1, 2))), exponent)
        return tree.power(Node(function, (argument,)), exponent)


def _number(word: str) -> Node:
    exponent = word.lower().partition("e")[2]
    if re.fullmatch(r"(?!1e)\d+e[+-]\d+", word):
        raise InputError(
            f"{word} can be read two ways; write {word.replace('e', '.0e')} or use * and spaces"
        )
    if len(exponent.lstrip("+-0")) > 3:
        raise InputError(f"the formula is too large: {word} is out of range")
    return tree.number(Fraction(word))
