"""Every place in a file where a slip can go: a sign, a factor, an index, or a swapped name."""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

KINDS = ("sign", "factor", "index", "name")
_KERNEL_WORDS = (
    r'""".*?"""|\{\{.*?\}\}|\{%.*?%\}|\{#.*?#\}|#[^\n]*|"[^"\n]*"|(?:def|from|import|class) [^\n]*'
)
_KERNEL_NAME = (
    r"(?<![\w.])(?!(?:return|if|else|for|in|np|and|or|not|lambda)\b)[A-Za-z]\w*(?![\w(.]| =)"
)
_GREEK = (
    "alpha",
    "beta",
    "gamma",
    "delta",
    "eta",
    "theta",
    "kappa",
    "lambda",
    "mu",
    "rho",
    "tau",
    "varphi",
    "psi",
    "omega",
)


class Slip(NamedTuple):
    """`line` counts from 1. `function` is the first line of the Python function around it, or 0."""

    file: str
    line: int
    kind: str
    before: str
    after: str
    function: int = 0

    def planted(self, text: str) -> str:
        lines = text.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)


def slips_in(file: str, text: str) -> list[Slip]:
    lines = text.split("\n")
    finder = (
        _in_python
        if file.endswith(".py")
        else _in_prose
        if file.endswith(".tex.j2")
        else _in_kernel
    )
    return [
        Slip(
            file,
            line,
            kind,
            lines[line - 1],
            lines[line - 1][:start] + new + lines[line - 1][end:],
            function,
        )
        for line, start, end, new, kind, function in finder(text)
    ]


Change = tuple[
    int, int, int, str, str, int
]  # line, from and to which column, new text, kind, function


def _in_python(text: str) -> Iterator[Change]:
    lines = [line.encode() for line in text.split("\n")]

    def change(line: int, start: int, end: int, new: str, kind: str, function: int) -> Change:
        columns = (len(lines[line - 1][:at].decode()) for at in (start, end))
        return line, next(columns), next(columns), new, kind, function

    def visit(node: ast.AST, parent: ast.AST, function: int, names: list[str]) -> Iterator[Change]:
        if isinstance(node, ast.FunctionDef):
            function = min([node.lineno, *(each.lineno for each in node.decorator_list)])
        if isinstance(node, ast.stmt) and not hasattr(node, "body"):
            names = sorted({each.id for each in _operands(node)})
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
            old, new = ("+", "-") if isinstance(node.op, ast.Add) else ("-", "+")
            at = lines[node.right.lineno - 1].rfind(old.encode(), 0, node.right.col_offset)
            if at >= 0:
                yield change(node.right.lineno, at, at + 1, new, "sign", function)
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            yield change(node.lineno, node.col_offset, node.col_offset + 1, "", "sign", function)
        elif isinstance(node, ast.Constant) and type(node.value) in (int, float):
            is_factor = isinstance(parent, ast.BinOp) and isinstance(parent.op, ast.Mult | ast.Div)
            new, kind = repr(node.value + 1), "factor" if is_factor else "index"  # type: ignore[operator]
            yield change(
                node.lineno, node.col_offset, node.end_col_offset or 0, new, kind, function
            )
        elif isinstance(node, ast.Name) and node.id in names and node in _operands(parent):
            for other in (name for name in names if name != node.id):
                yield change(
                    node.lineno, node.col_offset, node.end_col_offset or 0, other, "name", function
                )
        if not isinstance(node, ast.Raise | ast.arguments):
            for child in ast.iter_child_nodes(node):
                yield from visit(child, node, function, names)

    tree = ast.parse(text)
    return visit(tree, tree, 0, [])


def _operands(node: ast.AST) -> list[ast.Name]:
    """The names that are computed with, or passed on."""
    found: list[ast.AST] = []
    for each in ast.walk(node):
        if isinstance(each, ast.BinOp):
            found += [each.left, each.right]
        elif isinstance(each, ast.Call):
            found += each.args
    return [each for each in found if isinstance(each, ast.Name)]


def _blank(pattern: str, text: str) -> str:
    return re.sub(pattern, lambda found: re.sub(r"[^\n]", " ", found[0]), text, flags=re.DOTALL)


def _in_prose(text: str) -> Iterator[Change]:
    plain = _blank(r"<<.*?>>|<%.*?%>|\\label\{[^}]*\}", text)
    for span in re.finditer(
        r"\$.*?\$|\\\[.*?\\\]|\\begin\{equation\}.*?\\end\{equation\}", plain, re.DOTALL
    ):
        formula = _blank(r"\\(?:begin|end|text|mathrm|operatorname)\{[^}]*\}", span[0])
        if re.search(r"[-+=<>]|\\[lg]e\b", formula):  # a letter that stands alone is a word
            letters = re.finditer(r"\\[a-zA-Z]+|[a-zA-Z]", formula)
            names = [each for each in letters if len(each[0]) == 1 or each[0][1:] in _GREEK]
            yield from _changes(text, span.start(), formula, names, r"\d", r"[_^]\{?[^{}]{0,6}$")


def _in_kernel(text: str) -> Iterator[Change]:
    for line in re.finditer(r"[^\n]+", _blank(_KERNEL_WORDS, text)):
        if re.search(r" [-+*/] ", line[0]):
            names = list(re.finditer(_KERNEL_NAME, line[0]))
            yield from _changes(
                text, line.start(), line[0], names, r"(?<![\w.-])\d(?!\d*e)", r"(?:\[|\*\* ?)$"
            )


def _changes(
    text: str, offset: int, piece: str, names: list[re.Match[str]], digit: str, index: str
) -> Iterator[Change]:
    def change(found: re.Match[str], new: str, kind: str) -> Change:
        start = offset + found.start()
        column = start - text.rfind("\n", 0, start) - 1
        return text.count("\n", 0, start) + 1, column, column + len(found[0]), new, kind, 0

    for found in re.finditer(r"(?<!\de)[-+]", piece):
        yield change(found, "+" if found[0] == "-" else "-", "sign")
    for found in re.finditer(digit, piece):
        yield change(
            found,
            str(int(found[0]) % 9 + 1),
            "index" if re.search(index, piece[: found.start()]) else "factor",
        )
    for found in names:
        for other in sorted({each[0] for each in names} - {found[0]}):
            yield change(found, other + " " * other.startswith("\\"), "name")
