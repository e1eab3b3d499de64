"""From the name of a quantity to its series."""

from difflib import get_close_matches
from typing import Any

from anomalia.errors import InputError
from anomalia.kepler.bessel import radius
from anomalia.kepler.centre import centre
from anomalia.limits import DEFAULT_ORDER, checked_order
from anomalia.series.fourier import Series

_ROUTES = {"centre": centre, "center": centre, "radius": radius}


def expand(quantity: Any, order: int = DEFAULT_ORDER, *, no_limit: bool = False) -> Series:
    """Expand "centre" (v − M) or "radius" (r/a) in e and M, exactly through e^order.

    >>> expand("centre", order=3)
    e (2 sin M)
    + e^2 (5/4 sin 2M)
    + e^3 (-1/4 sin M + 13/12 sin 3M)
    + O(e^4)
    """
    order = checked_order(order, no_limit)
    name = str(quantity).strip().lower()
    if name not in _ROUTES:
        nearest = get_close_matches(name, ["centre", "radius"], n=1, cutoff=0)[0]
        raise InputError(f"unknown quantity {quantity!r}; did you mean {nearest!r}?")
    return _ROUTES[name](order)
