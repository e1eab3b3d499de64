"""JSON: exact numbers are strings, and the same data gives the same bytes."""

import json
from fractions import Fraction
from typing import Any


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
