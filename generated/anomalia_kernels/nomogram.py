# Written by Anomalia from the template docagne/nomogram.py.j2. Do not edit: derive it again.
"""The scales of d'Ocagne's charts of Kepler's equation, and a reading by geometry.

Source: M. d'Ocagne, Bull. Soc. Math. France 22 (1894), 197-204.

Each point is a pair (x, y), right to a few roundings. The axes of M and of e are at x = -1 and 1.
`scale` is the length on the axis of e of one unit of eccentricity, which he takes as 10, and `e_min`
is the eccentricity at its origin. Angles are in radians. The arguments broadcast, and NaN passes through.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = [
    "anomaly_point",
    "eccentricity_point",
    "mean_anomaly_point",
    "motion_point",
    "network_point",
    "reading",
    "time_point",
]

_Array = NDArray[np.float64]
_BLOCK = 4096


def mean_anomaly_point(M: ArrayLike) -> Any:
    """On the left axis."""
    return _pair(-1.0, _real(M, "M"))


def eccentricity_point(
    e: ArrayLike, scale: ArrayLike = 10.0, e_min: ArrayLike = 0.0, second_half: ArrayLike = False
) -> Any:
    """On the right axis: upward, or downward for an M between pi and 2 pi."""
    return _pair(
        1.0,
        np.where(second_half, -1.0, 1.0) * _scale(scale) * (_real(e, "e") - _real(e_min, "e_min")),
    )


def anomaly_point(E: ArrayLike, scale: ArrayLike = 10.0, e_min: ArrayLike = 0.0) -> Any:
    """On the curve, for E from 0 to 2 pi. It is in line with its M and its e.

    >>> np.round(anomaly_point(np.pi / 2), 6).tolist()
    [-0.818182, 1.427997]
    """
    u, k, e_min = _real(E, "E"), _scale(scale), _real(e_min, "e_min")
    return _pair(
        -(k - abs(np.sin(u))) / (k + abs(np.sin(u))),
        k * (-e_min * np.sin(u) + u) / (k + abs(np.sin(u))),
    )


def motion_point(n: ArrayLike, scale: ArrayLike = 1000.0) -> Any:
    """The mean motion, downward on the right axis, with `scale` for each unit of it."""
    return _pair(1.0, -_scale(scale) * _real(n, "n"))


def time_point(t: ArrayLike, scale: ArrayLike = 1000.0) -> Any:
    """The time, in line with its `motion_point` and with M = n t."""
    t, k = _real(t, "t"), _scale(scale)
    return _pair((-k + t) / (k + t), 0)


def network_point(
    E: ArrayLike, n: ArrayLike, scale: ArrayLike = 1.0, e_min: ArrayLike = 0.0
) -> Any:
    """In the chart of three variables, it is in line with (t, 0) and (scale (e - e_min), 1)."""
    u, n, k, e_min = _real(E, "E"), _real(n, "n"), _scale(scale), _real(e_min, "e_min")
    return _pair(
        k * (-e_min * np.sin(u) + u) / (k * n + np.sin(u)), np.sin(u) / (k * n + np.sin(u))
    )


def reading(M: ArrayLike, e: ArrayLike, scale: ArrayLike = 10.0) -> Any:
    """E where the line from M to e crosses the folded curve, for 0 <= e <= 1 and any M.

    The error is under 4e-15 (1 + |M|) / (1 - e cos E): a line that grazes the curve reads badly.
    """
    e = _real(e, "e")
    if ((e < 0.0) | (e > 1.0)).any():
        raise ValueError("e must lie between 0 and 1")
    return _in_blocks(_reading, _real(M, "M"), e, _scale(scale))


def _reading(M: Any, e: Any, scale: Any) -> Any:
    turns = 2.0 * np.pi * np.rint(M / (2.0 * np.pi))
    left, right = np.abs(M - turns), eccentricity_point(e, scale)[1]
    low, width = 0.0 * (left + right), np.pi
    for _ in range(58):
        width /= 2.0
        x, y = anomaly_point(low + width, scale)
        low = low + width * (y < left + (right - left) * (x + 1.0) / 2.0)
    return turns + np.copysign(low, M - turns)


def _scale(value: ArrayLike) -> _Array:
    scale = _real(value, "scale")
    if (scale <= 0.0).any():
        raise ValueError("scale must be positive")
    return scale


def _pair(x: Any, y: Any) -> tuple[Any, Any]:
    return x + 0.0 * y, y + 0.0 * x


def _real(value: ArrayLike, name: str) -> _Array:
    array = np.asarray(value)
    if array.dtype.kind not in "biufO" or value is None:
        raise ValueError(f"{name} must be real numbers, not {value!r:.40}")
    return array.astype(np.float64, copy=False)


def _in_blocks(kernel: Callable[..., Any], *arguments: _Array, outputs: int = 1) -> Any:
    """Broadcast, and apply the kernel to pieces that fit the cache. A scalar stays a scalar."""
    with np.errstate(invalid="ignore", under="ignore"):
        if all(argument.ndim == 0 for argument in arguments):
            return kernel(*map(np.float64, arguments))
        operands: Any = [*arguments, *[None] * outputs]
        access: Any = [["readonly"]] * len(arguments) + [["writeonly", "allocate"]] * outputs
        with np.nditer(
            operands,
            ["external_loop", "buffered", "zerosize_ok"],
            access,
            op_dtypes=[np.float64] * len(operands),
            casting="same_kind",
            buffersize=_BLOCK,
        ) as blocks:
            for block in blocks:
                pieces = (
                    np.float64(a) if a.ndim == 0 else b
                    for a, b in zip(arguments, block, strict=False)
                )
                values = kernel(*pieces)
                for out, value in zip(
                    block[-outputs:], values if outputs > 1 else [values], strict=True
                ):
                    out[...] = value
            results = blocks.operands[-outputs:]
    return results if outputs > 1 else results[0]
