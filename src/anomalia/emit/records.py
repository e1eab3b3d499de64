"""JSON: exact numbers are strings, and the same data gives the same bytes."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from anomalia.model import Chapter, Orders

VERIFICATION_FORMAT = 1


def as_json(data: Any) -> str:
    return json.dumps(data, indent=1, default=_exact, allow_nan=False) + "\n"


def _exact(value: Any) -> str:
    from anomalia.algebra.exact import digits

    if not isinstance(value, Fraction):
        raise TypeError(f"{type(value).__name__} has no JSON form")
    return digits(value)


def series_record(quantity: str, series: Any) -> dict[str, Any]:
    terms = [term._asdict() for term in series.terms()]
    return {"quantity": quantity, "order": series.order, "terms": terms}


def verification_record(chapters: Sequence[Chapter], orders: Orders) -> dict[str, Any]:
    return {
        "format": VERIFICATION_FORMAT,
        "orders": asdict(orders),
        "derivations": [chapter.name for chapter in chapters],
        "results": [
            {"derivation": chapter.name, **asdict(result)}
            for chapter in chapters
            for result in chapter.results
        ],
        "corrections": [
            {"derivation": chapter.name, **asdict(correction)}
            for chapter in chapters
            for correction in chapter.corrections
        ],
    }
