"""Holding a draft to its evidence. The first failure stops it."""

import doctest
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from mpmath import mp

from anomalia.authoring.chapter import Chapter
from anomalia.authoring.draft import PROSE, WORKING_DIGITS, Draft, Text
from anomalia.emit import latex
from anomalia.errors import VerificationError
from anomalia.model import Check, Correction, Grid, Number, Result
from anomalia.readback import prose, relations, syntax
from anomalia.readback.reader import Reader, Tally
from anomalia.readback.witness import Bound, Recorded

_READ_BACK = "Read back from print, it holds on the witness."


@dataclass(frozen=True)
class Verified:
    """A chapter that has passed, as plain data."""

    name: str
    text: Text
    results: list[Result]
    corrections: list[Correction]
    tally: Tally


def verified(draft: Draft) -> Verified:
    chapter = draft.chapter
    _require_evidence(chapter)
    chapter.progress("reading back what is printed")
    tally = _read_back(draft)
    _require_faithful_numbers(draft)
    chapter.progress("the exact checks, and the kernels' trials")
    results = {name: Result(name, each.title, []) for name, each in chapter._results.items()}
    with mp.workdps(WORKING_DIGITS):
        for name, check in _checks(chapter, tally):
            _require_passed(name, check)
            results[name].checks.append(check)
    for result in results.values():
        kinds = {check.kind for check in result.checks}
        if "numeric" not in kinds or not kinds & {"identity", "second route"}:
            raise VerificationError(f"{result.name}: needs both an exact and a numeric check")
        _require_no_relation([result.title, *(check.statement for check in result.checks)])
    return Verified(chapter.name, draft.text, list(results.values()), chapter._corrections, tally)


def _require_evidence(chapter: Chapter) -> None:
    claims = {name for name, each in chapter._statements.items() if not each.is_premise}
    needed = {*claims, *chapter._tables, *chapter._data}
    covered = {name for each in chapter._results.values() for name in each.statements}
    for names, problem in (
        (needed - covered, "rests on no result"),
        (covered - needed, "is named by a result, but is no claim, table or data file"),
        (set(chapter._data) ^ set(chapter._readings), "must have both its data and a reading"),
    ):
        if names:
            raise VerificationError(f"{min(names)} {problem}")


def _truth(figure: Any) -> Any:
    if not isinstance(figure, Number):
        return figure
    return Bound(figure.value, 1 + 10.0 ** (1 - figure.digits)) if figure.bound else figure.value


def _read_back(draft: Draft) -> Tally:
    chapter, text = draft.chapter, draft.text
    records = {name: Recorded(_truth(figure)) for name, figure in chapter._recorded.items()}
    reader = Reader(chapter._witnesses, records, draft.files)
    for part in (text.body, text.title, text.headline, text.corrections):
        reader.text(part, f"report.tex, from {PROSE}")
    for name, (witness, reading) in chapter._readings.items():
        reader.data(f"data/{name}.json", witness, reading)
    return reader.finish()


def _require_faithful_numbers(draft: Draft) -> None:
    """A witness sees only so many digits, and a bound may be true yet under the proved one.

    So each printed number is also compared with the number that the printer was given.
    """
    figures = list(draft.chapter._values.values())
    for name, table in draft.chapter._tables.items():
        if isinstance(table, Grid):
            figures += [cell for row in table.rows for cell in row]
            continue
        file = f"tables/{name}.tex"
        for row, line in zip(table, prose.maths(draft.files[file]), strict=True):
            read = relations.coefficients(syntax.parse_one(line.partition("=")[2]))
            if row.terms and read != [term.coefficient for term in row.terms]:
                raise VerificationError(
                    f"{file}: the row {line.partition('=')[0]}is not printed as it was derived"
                )
    numbers = [figure for figure in figures if isinstance(figure, Number)]
    reader = Reader(
        {}, {f"number{j}": Recorded(_truth(each)) for j, each in enumerate(numbers)}, {}
    )
    for j, number in enumerate(numbers):
        reader.text(rf"\stated{{number{j}}}{{{latex.cell(number)}}}", "the printing of numbers")
    reader.finish()


def _checks(chapter: Chapter, tally: Tally) -> Iterator[tuple[str, Check]]:
    for name, evidence in chapter._results.items():
        yield from ((name, check) for check in evidence.checks)
        places = (f"{chapter.name}:%s", "tables/%s.tex", "data/%s.json")
        if held := sum(
            tally.held[place % each] for each in evidence.statements for place in places
        ):
            yield name, Check("numeric", _READ_BACK, True, {"cases": held})
    for name, kernel in chapter._kernels.items():
        if not (trials := list(kernel.trial(kernel.module))):
            raise VerificationError(f"anomalia_kernels/{name}.py: its trial has no check")
        yield from trials
        _require_true_examples(kernel.module)


def _require_passed(result: str, check: Check) -> None:
    if not check.passed:
        seen = "".join(f"; {key}: {value}" for key, value in check.measured.items())
        raise VerificationError(
            f"{result}: {check.kind} check failed: {check.statement.rstrip('.')}{seen}"
        )


def _require_true_examples(module: ModuleType) -> None:
    for name in module.__all__:
        text = getattr(module, name).__doc__ or ""
        examples = doctest.DocTestParser().get_doctest(text, dict(vars(module)), name, name, 0)
        if doctest.DocTestRunner(verbose=False).run(examples, out=lambda _: 0).failed:
            raise VerificationError(
                f"anomalia_kernels/{module.__name__}.py: the example of {name} is wrong"
            )


def _require_no_relation(texts: Iterable[str]) -> None:
    """The list of checks is not read back, so it must state no formula."""
    for text in texts:
        for formula in prose.maths(text):
            if any(sign in formula for sign in ("=", "<", ">", r"\le", r"\ge")):
                raise VerificationError(
                    f"a check or title states ${formula}$; only the prose is read back"
                )
