"""Validation of the sizes that users ask for."""

import operator
from typing import Any

from anomalia.errors import InputError

DEFAULT_ORDER = 20
ORDER_LIMIT = 1000
NOME_ORDER, NOME_ORDER_LIMIT = 12, 60
MOON_ORDER, MOON_ORDER_LIMIT = 30, 100
MOON_RATIO = "0.0748013"  # the Sun's mean motion over the Moon's, as Laplace and Andoyer have it


def whole_number(value: Any, name: str) -> int:
    """Return `value` as an int; NumPy and SymPy integers count, floats and booleans do not."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    return operator.index(value)


def checked_order(order: Any, no_limit: bool = False, limit: int = ORDER_LIMIT) -> int:
    order = whole_number(order, "the order")
    if order < 0:
        raise InputError(f"the order must be 0 or more, not {order}")
    if order > limit and not no_limit:
        raise InputError(
            f"order {order} is past the limit of {limit}; "
            "--no-limit lifts it (no_limit=True in Python)"
        )
    return order
