"""The statements and the evidence that a chapter is made of."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from types import ModuleType
from typing import Any, Literal, NamedTuple

import sympy

from anomalia.algebra.fourier import Series
from anomalia.emit import latex, python, records
from anomalia.errors import VerificationError
from anomalia.model import Check, Correction, Figure, Grid, Orders, Progress, Sum, Term
from anomalia.readback.data import Reading
from anomalia.readback.witness import Witness
from anomalia.sheet import Sheet

Trial = Callable[[ModuleType], Iterable[tuple[str, Check]]]


class Statement(NamedTuple):
    relations: list[tuple[Any, Any, str]]  # the two sides, and the sign between them
    is_premise: bool
    error: Any = None
    ascending: Any = None


@dataclass(frozen=True)
class Evidence:
    title: str
    statements: Sequence[str]
    checks: Iterable[Check]


class Kernel(NamedTuple):
    source: str
    module: ModuleType
    trial: Trial


class Chapter:
    """Handed to a folder's `derive`, and then to its `examine`.

    `orders.e`, `orders.q` and `orders.m` say how far the series are to run. `progress(text)` tells
    the user of a long step. Symbols print as in SymPy, and their names may end in primes.
    """

    def __init__(self, folder: Path, orders: Orders, progress: Progress) -> None:
        self.name, self.orders, self.progress = folder.name, orders, progress
        self._folder = folder
        self._statements: dict[str, Statement] = {}
        self._tables: dict[str, Sequence[Sum] | Grid] = {}
        self._data: dict[str, Any] = {}
        self._values: dict[str, Any] = {}
        self._recorded: dict[str, Any] = {}
        self._witnesses: dict[str, Witness] = {}
        self._readings: dict[str, tuple[str, Reading]] = {}
        self._results: dict[str, Evidence] = {}
        self._corrections: list[Correction] = []
        self._kernels: dict[str, Kernel] = {}
        self._plots: dict[str, Callable[[], Figure | Sheet]] = {}
        self._files: dict[str, str] = {}

    def premise(self, name: str, *relations: Any) -> None:
        """An assumption or a definition. Each relation is SymPy's, or a mapping of left sides to right.

        The prose places it with `equation(name)`, where its relations stand side by side.
        """
        self._add(self._statements, name, Statement(_sides(relations), True))

    def claim(self, name: str, *relations: Any, error: Any = None, ascending: Any = None) -> None:
        """A derived relation, which a `result` must cover.

        With `ascending=e` its sums are set in rising powers of e. With `error=e**4` it also ends in O(e⁴).
        """
        self._add(self._statements, name, Statement(_sides(relations), False, error, ascending))

    def table(
        self,
        name: str,
        rows: Series | Iterable[tuple[Any, Any]],
        by: Literal["harmonic", "power"] = "harmonic",
    ) -> None:
        r"""Write tables/NAME.tex, for `\sumtable{name}{caption}`, from a series or (label, value) rows.

        A label is an expression or a `Coefficient`. A polynomial is set in ascending powers.
        """
        if isinstance(rows, Series):
            sums = {"power": latex.rows_by_power, "harmonic": latex.rows_by_harmonic}[by](rows)
        else:
            sums = [_row(label, sympy.sympify(value, strict=True)) for label, value in rows]
        self._add(self._tables, name, sums)

    def grid(
        self, name: str, alignment: str, header: Sequence[Any], rows: Iterable[Sequence[Any]]
    ) -> None:
        r"""Write a table in columns, for `\gridtable{name}{caption}`.

        A cell is an expression, a whole number, a `Number` or text. `alignment` is as in "lrr".
        """
        self._add(self._tables, name, Grid(alignment, header, list(rows)))

    def data(self, name: str, content: Any, quantity: str = "") -> None:
        """Write data/NAME.json. A `Fraction` becomes a string. It needs a `reading`.

        A series is written as by `anomalia series`, under the name of its `quantity`.
        """
        is_series = isinstance(content, Series)
        self._add(
            self._data,
            name,
            records.series_record(quantity or name, content) if is_series else content,
        )

    def state(self, **figures: Any) -> None:
        """Figures for the prose, each a whole number or a `Number`.

        `stated(name)` prints one, and it is held against the witness's quantity of that name.
        """
        self.provide(**figures)

    def record(self, **figures: Any) -> None:
        """Like `state`, for inputs and measurements, which have no truth but their own."""
        self.state(**figures)
        self._recorded |= figures

    def provide(self, **variables: Any) -> None:
        """Other variables for the prose's template, such as a list to loop over."""
        for name, variable in variables.items():
            self._add(self._values, name, variable)

    def witness(self, name: str, witness: Witness) -> None:
        r"""For the prose after `\witness{name}`. The prose starts with the first."""
        self._add(self._witnesses, name, witness)

    def reading(self, name: str, witness: str, reading: Reading) -> None:
        """What a data file means: a function from its content to relations in LaTeX.

        It must read every key. A relation may come as (condition, relation).
        """
        self._add(self._readings, name, (witness, reading))

    def result(
        self, name: str, title: str, statements: Iterable[str], checks: Iterable[Check]
    ) -> None:
        """The evidence for some claims, tables and data files, given by their names.

        It needs an identity or a second route. Reading them back is its numeric check.
        `checks` may be a generator, which runs once the printed text has passed.
        """
        self._add(self._results, name, Evidence(title, list(statements), checks))

    def correct(self, corrections: Iterable[Correction]) -> None:
        """List a `Proofreader`'s corrections in the report."""
        self._corrections += corrections

    def kernel(
        self,
        name: str,
        formulas: Mapping[str, Any],
        trial: Trial,
        stand_ins: Mapping[str, Any] | None = None,
    ) -> ModuleType:
        """Write a module from the folder's NAME.py.j2, where `code(x)` prints a formula as NumPy.

        `trial(module)` yields each of its checks with the name of a result. The module's examples
        are run too. `stand_ins` replace optional imports for the trial. The module is returned.
        """
        source = python.module_source(f"{name}.py.j2", self._folder, **formulas)
        self._add(self._kernels, name, Kernel(source, python.load(name, source, stand_ins), trial))
        return self._kernels[name].module

    def plot(self, name: str, figure: Callable[[], Any]) -> None:
        r"""For `\plot{name}{caption}`. The function gives a `Figure`, once every check has passed."""
        self._add(self._plots, name, figure)

    def file(self, path: str, text: str) -> None:
        """Write any other text into the output folder, as it is."""
        self._add(self._files, path, text)

    def _add(self, kind: dict[str, Any], name: str, content: Any) -> None:
        if name in kind:
            raise VerificationError(f"the name {name!r} is used twice")
        kind[name] = content


def _sides(relations: Iterable[Any]) -> list[tuple[Any, Any, str]]:
    found: list[tuple[Any, Any, str]] = []
    for each in relations:
        if isinstance(each, Mapping):
            found += [(left, right, "==") for left, right in each.items()]
        elif getattr(each, "is_Relational", False):
            found.append((each.lhs, each.rhs, each.rel_op))
        else:
            raise VerificationError(
                f"{each} is no relation; give {{left: right}} to keep SymPy from deciding it"
            )
    return found


def _row(label: Any, value: Any) -> Sum:
    pairs = [term.as_coeff_Mul(rational=True) for term in value.as_ordered_terms()]
    powers: list[dict[Any, Any]] = [
        factor.as_powers_dict() if factor != 1 else {} for _, factor in pairs
    ]
    if not all(
        x.is_Symbol and sympy.S(n).is_Integer and n > 0 for each in powers for x, n in each.items()
    ):
        return Sum(label, formula=value)
    ascending = sorted(zip(pairs, powers, strict=True), key=lambda each: sum(each[1].values()))
    return Sum(
        label,
        [Term(Fraction(c.p, c.q), factor if each else "") for (c, factor), each in ascending if c],
    )
