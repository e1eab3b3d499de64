"""Keeping our precision apart from the caller's, and from other threads'.

mpmath's work is done in a context of our own. FLINT has one precision for the whole process, so
whatever sets or relies on it holds one lock, and puts it back.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

import flint

_LOCK = threading.RLock()
_USUAL_BITS = 53
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Of ball arithmetic."""
    with _LOCK, flint.ctx.workprec(bits):
        yield


def exclusive(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """One thread at a time, and at a known precision."""

    @wraps(function)
    def alone(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        with precision(_USUAL_BITS):
            return function(*arguments, **options)

    return alone


@cache
def own_mpmath() -> Any:
    """For use inside an `exclusive` function."""
    import mpmath

    return mpmath.MPContext()


def handed_over(value: Any) -> Any:
    """A number of any context as the caller's kind of mpmath number, with every bit of it."""
    import mpmath

    return mpmath.mp.make_mpf(value._mpf_) if hasattr(value, "_mpf_") else value
