"""A formula's text as words. Here it is decided whether an e or an E belongs to a number."""

import re
from typing import NamedTuple

from anomalia.algebra import tree
from anomalia.errors import InputError

MAX_LENGTH = 2000
ANGLES = ("M", "E", "v", "f", "u", "nu")
FUNCTIONS = {name: name for name in (*tree.FUNCTIONS, "sqrt")} | {"ln": "log", "arctan": "atan"}

_WORD = re.compile(
    r"(?P<gap>\s*)(?:(?P<number>[0-9]+\.?[0-9]*|\.[0-9]+)"
    r"|(?P<name>[A-Za-z][A-Za-z0-9_]*)|(?P<sign>\*\*|[-+*/^()]))"
)
_EXPONENT = re.compile(r"(?P<letter>[eE])(?P<sign>[+-]?)(?P<digits>[0-9]+)")
_ANGLE_FOLLOWS = re.compile(rf"(?:\.[0-9]*)?\s*\*?\s*(?:{'|'.join(ANGLES)})(?![A-Za-z0-9_])")
_TYPOGRAPHY = str.maketrans("−–·×⋅[]{}", "--***()()") | {
    ord("ν"): " nu ",
    ord("π"): " pi ",
    ord("√"): " sqrt ",
}
_SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_SUPERSCRIPTS, "-0123456789")
_JOINED = re.compile(r"(?<![A-Za-z_])(sin|cos|tan)([0-9]*(?:nu|[vEMfu]))\b")


class Token(NamedTuple):
    """`kind` is number, name, function, end, or the sign itself."""

    kind: str
    word: str
    spaced: bool = False  # a space stands before it


def two_ways(text: str, first: str, second: str) -> InputError:
    return InputError(f"{text} can be read two ways; write {first} or {second}")


def tokens(text: str, doubts: list[str]) -> list[Token]:
    """`doubts` gains a note wherever a person might have meant something else."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"the formula is too large: it has over {MAX_LENGTH} characters")
    text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda run: f"^({run[0].translate(_LOWERED)})", text)
    text = _JOINED.sub(r"\1 \2", text.translate(_TYPOGRAPHY)).strip()
    found: list[Token] = []
    at = 0
    while at < len(text):
        if not (match := _WORD.match(text, at)):
            raise InputError(f"the formula has an unexpected {text[at:].lstrip()[0]!r}")
        kind, at = str(match.lastgroup), match.end()
        word = match[kind]
        if kind == "number" and (exponent := _EXPONENT.match(text, at)):
            is_a_power = bool(found) and found[-1].kind == "^"
            if _is_scientific(word, exponent, text[exponent.end() :], is_a_power, doubts):
                word, at = word + exponent[0], exponent.end()
        elif kind == "sign":
            kind = word.replace("**", "^")
        elif kind == "name" and word.lower() in FUNCTIONS:
            kind = "function"
        found.append(Token(kind, word, bool(match["gap"])))
    return [*found, Token("end", "")]


def _is_scientific(
    mantissa: str, exponent: re.Match[str], rest: str, is_a_power: bool, doubts: list[str]
) -> bool:
    """2E+2M has the eccentric anomaly, 1e-3 a power of ten, and 2e-1 might have either."""
    letter, sign, digits = exponent.groups()
    if len(digits.lstrip("0")) > 3:
        raise InputError(f"the formula is too large: {mantissa}{exponent[0]} is out of range")
    if sign and letter == "E" and (_ANGLE_FOLLOWS.match(rest) or rest[:1] == "."):
        return False
    if (mantissa == "1" or mantissa.endswith(".0")) and not is_a_power:
        return True  # nobody writes 1e or 2.0e for a multiple of e
    whole, plain = (
        mantissa + exponent[0],
        f"{mantissa}*{letter} {sign or '^'} {digits}".replace(" ^ ", "^"),
    )
    number = f"{mantissa}*10^({sign.strip('+')}{digits})"
    touches = re.match(r"[A-Za-z(]", rest)
    is_whole = mantissa.isdigit()
    if sign and ((is_whole and (letter == "e" or touches)) or re.match(r"[e.](?![a-z])", rest)):
        raise two_ways(whole, number, plain)
    doubts.append(f"{whole} is read as {number}, not as {plain}")
    return True
