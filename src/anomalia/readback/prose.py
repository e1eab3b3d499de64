r"""The mathematics and the figures in a LaTeX text, each with what governs it.

Four commands, which print only their last argument or nothing, guide the reading:

    \witness{name}            from here on, that witness gives the symbols their values
    \given{$e = 0$}           a condition, to the end of the paragraph or the enclosing braces
    \stated{name}{$0.25$}     a figure, which is the quantity of that name
    \unchecked{why}{$x > 0$}  what no machine can check

The report sets a correction to a paper as \correction{witness}{reads}{right}{residual}.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from anomalia.readback.syntax import UnreadableError


class Passage(NamedTuple):
    """`kind` is math, given, stated, unchecked, number, sumtable, gridtable or correction.

    `name` is a formula's label, a figure's or table's name, or the reason for not checking.
    """

    kind: str
    text: str
    witness: str
    conditions: tuple[str, ...]
    name: str = ""


BETWEEN = "\0"  # the three formulas of a correction
_DISPLAY = r"gather\*?|equation\*?|align\*?"
_OPAQUE = r"label|ref|eqref|cite|see|texttt|url|includegraphics|[vh]space|begin|end|plot|chart"
_PIECE = re.compile(
    r"(?P<skip>%[^\n]*|\\S~?\d+(?:--\d+)?|[Ff]igure[ ~]\d|\(\d+(?: bis)?\)|\b(?:1[5-9]|20)\d\d\b(?!\.\d))"
    r"|\$\$(?P<a>.*?)\$\$|\$(?P<b>.*?)\$|\\\[(?P<c>.*?)\\\]|\\\((?P<d>.*?)\\\)"
    rf"|\\begin\{{(?P<environment>{_DISPLAY})\}}(?P<e>.*?)\\end\{{(?P=environment)\}}"
    r"|\\begin\{multicols\}\{\d\}"
    rf"|\\(?:{_OPAQUE})(?:\[[^\]]*\])?\{{[^}}]*\}}"
    r"|\\(?P<command>witness|given|stated|unchecked|sumtable|gridtable|correction)(?=\{)"
    r"|\\[a-zA-Z]+|\\.|[a-zA-Z]\w*"
    r"|(?P<number>\d+(?:\.\d+)?)|(?P<open>\{)|(?P<close>\})|(?P<paragraph>\n\s*\n)|(?P<odd>\$)",
    re.DOTALL,
)


def passages(text: str, witness: str) -> Iterator[Passage]:
    return _Scan(witness).of(text, ())


def maths(text: str) -> list[str]:
    return [each.text for each in passages(text, "") if each.kind == "math"]


class _Scan:
    def __init__(self, witness: str) -> None:
        self._witness = witness

    def of(self, text: str, outer: tuple[str, ...]) -> Iterator[Passage]:
        groups, position = [outer], 0
        while piece := _PIECE.search(text, position):
            position, kind = piece.end(), piece.lastgroup
            if kind == "open":
                groups.append(groups[-1])
            elif kind == "close":
                groups = groups[:-1] or [outer]
            elif kind == "paragraph":
                groups[-1] = groups[-2] if len(groups) > 1 else outer
            elif kind == "odd":
                raise UnreadableError(f"a $ is not closed: {text[piece.start() :][:40]}")
            elif kind == "number":
                around = text[max(piece.start() - 25, 0) : position + 15]
                yield Passage(kind, piece[0], self._witness, groups[-1], " ".join(around.split()))
            elif kind == "command":
                count = {"witness": 1, "given": 1, "correction": 4}.get(piece[kind], 2)
                arguments, position = _arguments(text, position, count)
                yield from self._command(piece[kind], arguments, groups[-1])
                groups[-1] += tuple(maths(arguments[0])) if piece[kind] == "given" else ()
            elif kind in tuple("abcde"):
                for line in piece[kind].split("\\\\"):
                    label = re.search(r"\\label\{([^}]*)\}", line)
                    yield Passage(
                        "math", line, self._witness, groups[-1], label[1] if label else ""
                    )

    def _command(
        self, word: str, arguments: list[str], conditions: tuple[str, ...]
    ) -> Iterator[Passage]:
        name, text = arguments[0], arguments[-1]
        if word == "witness":
            self._witness = name
        elif word == "given":
            yield from (Passage(word, each, self._witness, conditions) for each in maths(text))
        elif word == "correction":
            yield Passage(word, BETWEEN.join(arguments[1:]), name, ())
        else:
            if word.endswith("table"):  # the conditions of its caption govern it
                inside = list(self.of(text, conditions))
                yield from inside
                conditions += tuple(each.text for each in inside if each.kind == "given")
            yield Passage(word, text, self._witness, conditions, name)


def _arguments(text: str, position: int, count: int) -> tuple[list[str], int]:
    found: list[str] = []
    depth = start = 0
    for brace in re.compile(r"\\.|[{}]").finditer(text, position):
        if brace[0] == "{" and (depth := depth + 1) == 1:
            start = brace.end()
        elif brace[0] == "}" and (depth := depth - 1) == 0:
            found.append(text[start : brace.start()])
            if len(found) == count:
                return found, brace.end()
    raise UnreadableError(f"a brace is not closed: {text[position:][:40]}")
