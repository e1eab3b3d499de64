"""The plain data that a derivation hands to the pipeline.

Captions, labels and statements are our own LaTeX text. Users' text never goes into them.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from types import ModuleType
from typing import Any, Literal

from anomalia.limits import DEFAULT_ORDER, MOON_ORDER, NOME_ORDER
from anomalia.sheet import Sheet

Kind = Literal["identity", "second route", "numeric", "enclosure", "published"]
Progress = Callable[[str], None]


@dataclass(frozen=True)
class Orders:
    """How far the series run, in the eccentricity, the nome and the ratio of the mean motions."""

    e: int = DEFAULT_ORDER
    q: int = NOME_ORDER
    m: int = MOON_ORDER


@dataclass(frozen=True)
class Check:
    kind: Kind
    statement: str
    passed: bool
    measured: Mapping[str, Any] = field(default_factory=dict)


@dataclass
class Result:
    name: str
    title: str
    checks: list[Check]


@dataclass(frozen=True)
class Correction:
    """A formula that is wrong as the text reads it. The three formulas are LaTeX."""

    place: str
    reads: str
    right: str
    residual: str
    remark: str


@dataclass(frozen=True)
class Term:
    """An exact coefficient, and the LaTeX of what it multiplies."""

    coefficient: Fraction
    factor: str


@dataclass(frozen=True)
class Sum:
    """One row of a table of formulas: `label = Σ terms`."""

    label: str
    terms: Sequence[Term]


@dataclass(frozen=True)
class SumTable:
    name: str
    result: str
    caption: str
    rows: Sequence[Sum]


@dataclass(frozen=True)
class GridTable:
    """A short table in columns; `alignment` has one of l, c, r for each."""

    name: str
    result: str
    caption: str
    alignment: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Trace:
    """A curve, a set of points or a filled polygon. Traces of one `colour` share its hue."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["line", "dashed", "points", "region"] = "line"
    colour: int | None = None


@dataclass(frozen=True)
class Figure:
    name: str
    caption: str
    x_label: str
    y_label: str
    traces: Sequence[Trace]
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    log_x: bool = False
    log_y: bool = False
    equal_axes: bool = False


@dataclass(frozen=True)
class Kernel:
    """A module of `anomalia_kernels`, written from the template of the same name.

    `trial` runs the written module, and yields each check with the name of its result.
    """

    name: str
    context: Mapping[str, Any]
    trial: Callable[[ModuleType], Iterable[tuple[str, Check]]]
    stand_ins: Mapping[str, Any] = field(default_factory=dict)  # for optional imports, in the trial


@dataclass
class Chapter:
    """All that one derivation found. `equations` and `values` fill its chapter template."""

    name: str
    title: str
    results: list[Result] = field(default_factory=list)
    corrections: list[Correction] = field(default_factory=list)
    tables: list[SumTable | GridTable] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    sheets: dict[str, Sheet] = field(default_factory=dict)
    kernels: list[Kernel] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)  # further files, by their paths
    equations: dict[str, str] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)
