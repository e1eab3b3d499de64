"""The shapes of our JSON files, each turned into relations that the reader can hold."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from anomalia.readback.syntax import UnreadableError

# From a file's content to its relations in LaTeX, each alone or as (condition, relation).
Reading = Callable[[Any], Iterable[str | tuple[str, str]]]


class _Watched(dict[str, Any]):
    """A JSON object that knows which of its keys nobody has asked for."""

    def __init__(self, pairs: Any) -> None:
        super().__init__(pairs)
        self.unread = set(self)

    def __getitem__(self, key: str) -> Any:
        self.unread.discard(key)
        return super().__getitem__(key)


def relations_in(source: str, reading: Reading) -> list[tuple[str, str]]:
    objects: list[_Watched] = []

    def watched(pairs: Any) -> _Watched:
        objects.append(_Watched(pairs))
        return objects[-1]

    try:
        found = list(reading(json.loads(source, object_pairs_hook=watched)))
    except (KeyError, IndexError) as error:
        raise UnreadableError(f"it lacks the entry {error}") from error
    if unread := sorted(key for each in objects for key in each.unread):
        raise UnreadableError(f"nothing reads its key {unread[0]!r}")
    return [("", each) if isinstance(each, str) else each for each in found]


def power_series(subject: str, coefficients: Sequence[str], variable: str) -> str:
    """The relation for a list of the coefficients of x⁰, x¹, ….

    >>> power_series("y", ["1", "-1/2"], "x")
    'y = (1) x^{0} + (-1/2) x^{1} + O(x^{2})'
    """
    remainder = f"O({variable}^{{{len(coefficients)}}})"
    return f"{subject} = {polynomial(coefficients, variable)} + {remainder}"


def polynomial(coefficients: Sequence[str], variable: str) -> str:
    """A list of the coefficients of x⁰, x¹, …, in LaTeX."""
    terms = (f"({c}) {variable}^{{{n}}}" for n, c in enumerate(coefficients) if c != "0")
    return " + ".join(terms) or "0"


def plain_formula(text: str, names: Mapping[str, str]) -> str:
    """Text such as 3/8*A^2*beta3 in LaTeX, with that of each name that is not its own."""
    text = re.sub(r"(?:\*\*|\^)(\d+)", r"^{\1}", text)
    text = re.sub(r"(?<![\d{])(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
    text = re.sub(r"(?<![\\\w])[A-Za-z]\w*", lambda word: names.get(word[0], word[0]), text)
    return text.replace("*", " ")


def fourier_series(quantity: str, subject: str) -> Reading:
    """The reading of a file that `anomalia series --format json` would give for that quantity."""

    def reading(record: Any) -> Iterator[str]:
        if record["quantity"] != quantity:
            raise UnreadableError(f"it names {record['quantity']!r} for {quantity!r}")
        terms = (
            rf"({t['coefficient']}) e^{{{t['power']}}} \{t['trig']}({t['harmonic']} M) + "
            for t in record["terms"]
        )
        yield f"{subject} = {''.join(terms)}O(e^{{{record['order'] + 1}}})"

    return reading
