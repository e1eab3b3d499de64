# Written by Anomalia from the template docagne/nomogram.py.j2. Do not edit: derive it again.
"""The scales of d'Ocagne's charts of Kepler's equation, and a reading by geometry.

Source: M. d'Ocagne, Bull. Soc. Math. France 22 (1894), 197-204.

Each point is a pair (x, y), right to a few roundings. The axes of M and of e are at x = -1 and 1.
`scale` is the length on the axis of e of one unit of eccentricity, which he takes as 10, and `e_min`
is the eccentricity at its origin. Angles are in radians. The arguments broadcast, and NaN passes through.
"""

import sys
from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any, NamedTuple, TypeVar, cast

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


class _Kind(NamedTuple):
    """What an argument measures. `length` and `time` are the powers of those in its unit."""

    needs: str
    has_angle: bool = False
    length: int = 0
    time: int = 0
    is_vector: bool = False


_ANGLE, _RATIO = _Kind("an angle", has_angle=True), _Kind("a pure number")
_PLAIN = frozenset({np.ndarray, float, int, bool, np.float64, np.float32, np.int64})
_ROOTS = {
    "m": "length",
    "meter": "length",
    "s": "time",
    "second": "time",
    "rad": "angle",
    "radian": "angle",
}
_UNIT_WORDS = {
    "": "",
    "1": "",
    "dimensionless": "",
    "rad": "radian",
    "radian": "radian",
    "deg": "degree",
    "degree": "degree",
}
_Function = TypeVar("_Function", bound=Callable[..., Any])


def _is_plain(value: Any) -> bool:
    if type(value) in _PLAIN:
        return True
    if isinstance(value, list | tuple):
        return _PLAIN.issuperset(map(type, value)) or all(map(_is_plain, value))
    return isinstance(value, np.generic)


def _taking(**kinds: _Kind) -> Callable[[_Function], _Function]:
    """Let a function of plain arrays take those with units, masks or labels."""

    def decorate(function: _Function) -> _Function:
        @wraps(function)
        def taking(*given: Any, **named: Any) -> Any:
            if all(map(_is_plain, given)) and (not named or all(map(_is_plain, named.values()))):
                return function(*given, **named)
            return _carried(function, kinds, **signature(function).bind(*given, **named).arguments)

        return cast(_Function, taking)

    return decorate


def _carried(function: Callable[..., Any], kinds: dict[str, _Kind], /, **arguments: Any) -> Any:
    """Call it on the bare numbers, and give its results the arguments' masks and labels."""
    arrays, relabel = _aligned({name: x for name, x in arguments.items() if name in kinds}, kinds)
    masks: list[Any] = []
    scales: list[tuple[str, _Kind, float]] = []
    for name, value in arrays.items():
        arguments[name], mask = _bare(value, name, kinds[name], scales)
        if mask is not None:
            arguments[name] = np.where(mask, np.nan, arguments[name])
            masks.append(mask.any(axis=-1) if kinds[name].is_vector and mask.ndim else mask)
    _require_one_system(scales)
    found = function(**arguments)
    cases = max((np.ndim(arguments[name]) - kinds[name].is_vector for name in arrays), default=0)

    def dressed(result: Any) -> Any:
        if relabel or not masks:
            return relabel(result, cases) if relabel else result
        hidden = np.zeros(np.shape(result), bool)
        for mask in masks:
            hidden |= mask[(..., *[None] * (hidden.ndim - cases))]
        return np.ma.masked_array(result, hidden)[()]

    if not isinstance(found, tuple):
        return dressed(found)
    return getattr(found, "_make", tuple)(map(dressed, found))


def _bare(
    value: Any, name: str, kind: _Kind, scales: list[tuple[str, _Kind, float]]
) -> tuple[Any, Any]:
    """The numbers, with angles in radians, and the mask or None. `scales` gains the size of its unit."""
    if _is_plain(value):
        return value, None
    if isinstance(value, list | tuple):
        if any(map(_labels, value)):
            raise ValueError(
                f"{name} is a list of labelled arrays; join them in one, so that their labels count"
            )
        parts = [_bare(part, name, kind, scales) for part in value]
        hidden = [
            np.broadcast_to(False if mask is None else mask, np.shape(x)) for x, mask in parts
        ]
        is_masked = any(mask is not None for _, mask in parts)
        return [x for x, _ in parts], np.array(hidden) if is_masked else None
    if _labels(value):
        value, words = _unlabelled(value), value.attrs.get("units")
        numbers, mask = _bare(value, name, kind, scales)
        if words is not None and not hasattr(value, "units") and not hasattr(value, "unit"):
            numbers = numbers * _factor(_from_words(words), words, name, kind, scales)
        return numbers, mask
    unit, factor = getattr(value, "unit", None), 1.0
    if hasattr(value, "to_root_units"):  # Pint
        roots = (
            (*type(value)(1.0, word).to_root_units().to_tuple(), power)
            for word, power in value.to_tuple()[1]
        )
        value, factor = value.magnitude, _factor(list(roots), value.units, name, kind, scales)
    elif unit is not None or getattr(value, "units", None) is not None:
        factor = _factor(_from_astropy(unit), unit or value.units, name, kind, scales)
    mask = getattr(value, "mask", None)
    numbers = np.asarray(getattr(value, "unmasked", value))
    if value is not None and (
        numbers.dtype.kind == "O" or (factor != 1.0 and numbers.dtype.kind != "c")
    ):
        try:
            numbers = numbers.astype(np.float64) * factor
        except (TypeError, ValueError):
            raise ValueError(f"{name} must be real numbers, not {value!r:.40}") from None
    if not isinstance(mask, np.ndarray | np.bool_):
        return numbers, None
    return numbers, np.broadcast_to(mask, numbers.shape)


# A unit is a list of its parts: each part's size in metres, seconds and radians, and its power.
_Unit = list[tuple[float, Any, float]] | None


def _from_astropy(unit: Any) -> _Unit:
    try:
        parts = [
            (base.decompose(), power) for base, power in zip(unit.bases, unit.powers, strict=True)
        ]
        roots = [
            (x.scale, list(zip(map(str, x.bases), x.powers, strict=True)), power)
            for x, power in parts
        ]
        return [(unit.scale, [], 1), *roots]
    except (AttributeError, ValueError):
        return None


def _from_words(words: Any) -> _Unit:
    """From the attribute `units` of a labelled array."""
    word = _UNIT_WORDS.get(str(words).strip().lower().removesuffix("s") or str(words).strip())
    return (
        None
        if word is None
        else [(np.pi / 180 if word == "degree" else 1.0, [("rad", 1)] * bool(word), 1)]
    )


def _factor(
    unit: _Unit, shown: Any, name: str, kind: _Kind, scales: list[tuple[str, _Kind, float]]
) -> float:
    """What takes an angle to radians, or a ratio to a pure number. Lengths and times stay as they are."""
    powers = {"length": 0.0, "time": 0.0, "angle": 0.0}
    angular = other = 1.0
    for size, roots, power in unit or []:
        for root, n in roots:
            key = _ROOTS.get(root, root)
            powers[key] = powers.get(key, 0.0) + n * power
        if all(_ROOTS.get(root) == "angle" for root, _ in roots):
            angular *= size**power
        else:
            other *= size**power
    angle, found = powers.pop("angle"), (powers.pop("length"), powers.pop("time"))
    if (
        unit is None
        or any(powers.values())
        or found != (kind.length, kind.time)
        or angle not in (0, kind.has_angle)
    ):
        raise ValueError(f"{name} must be {kind.needs}, and cannot be in the unit '{shown}'")
    if not any(found):
        return float(angular * other)
    scales.append((name, kind, other))
    return float(angular)


def _require_one_system(scales: list[tuple[str, _Kind, float]]) -> None:
    """Results are bare numbers in the arguments' units, so one length and one time must give them all."""
    powers = np.array([(kind.length, kind.time) for _, kind, _ in scales], float).reshape(-1, 2)
    sizes = np.log([size for _, _, size in scales])
    if scales and np.abs(powers @ np.linalg.lstsq(powers, sizes)[0] - sizes).max() > 1e-13:
        names = ", ".join(dict.fromkeys(name for name, _, _ in scales))
        raise ValueError(
            f"{names} must all be in one unit of length and one of time; convert them first"
        )


def _labels(value: Any) -> str:
    """The library whose labelled array this is, if any."""
    for library, kinds in (("pandas", ("Series", "DataFrame")), ("xarray", ("DataArray",))):
        if any(isinstance(value, getattr(sys.modules.get(library), kind, ())) for kind in kinds):
            return library
    return ""


def _unlabelled(value: Any) -> Any:
    if _labels(value) == "xarray":
        return value.data
    if value.ndim == 1 and hasattr(value.array, "quantity"):  # pint-pandas
        return value.array.quantity
    numbers = value.to_numpy()
    return value.to_numpy(na_value=np.nan) if numbers.dtype.kind == "O" else numbers


def _aligned(arrays: dict[str, Any], kinds: dict[str, _Kind]) -> tuple[dict[str, Any], Any]:
    """With their labels in one order; and a function that puts those on a result, or None."""
    labelled = {name: value for name, value in arrays.items() if _labels(value)}
    libraries = set(map(_labels, labelled.values()))
    if len(libraries) > 1:
        raise ValueError(
            f"{', '.join(labelled)} mix pandas and xarray, whose labels cannot be paired"
        )
    if not labelled:
        return arrays, None
    found, relabel = (_by_name if "xarray" in libraries else _by_index)(labelled, kinds)
    return arrays | found, relabel


def _places(wanted: Any, own: Any, name: str) -> Any:
    """Where each of the first labels stands among an argument's own."""
    if own.equals(wanted):
        return slice(None)
    if (
        len(own) == len(wanted)
        and own.is_unique
        and wanted.is_unique
        and ((at := own.get_indexer(wanted)) >= 0).all()
    ):
        return at
    raise ValueError(
        f"the labels of {name} differ from those of the other arguments; align them first"
    )


def _by_index(labelled: dict[str, Any], kinds: dict[str, _Kind]) -> tuple[dict[str, Any], Any]:
    """pandas: the last axes are paired, as in its own arithmetic."""
    axes = {name: x.axes[: x.ndim - kinds[name].is_vector] for name, x in labelled.items()}
    whole, found = max(axes.values(), key=len), {}
    for name, own in axes.items():
        places = tuple(
            _places(a, b, name) for a, b in zip(whole[len(whole) - len(own) :], own, strict=True)
        )
        found[name] = labelled[name]
        for axis, at in enumerate(places):
            found[name] = found[name] if isinstance(at, slice) else found[name].take(at, axis=axis)

    def relabel(result: Any, cases: int) -> Any:
        if not whole or np.ndim(result) > 2 or np.shape(result)[:cases] != tuple(map(len, whole)):
            return result  # pandas has nothing of that shape
        pandas = sys.modules["pandas"]
        return (pandas.Series if result.ndim == 1 else pandas.DataFrame)(result, *whole)

    return found, relabel


def _by_name(labelled: dict[str, Any], kinds: dict[str, _Kind]) -> tuple[dict[str, Any], Any]:
    """xarray: dimensions are paired by their names."""
    own = {name: x.dims[: x.ndim - kinds[name].is_vector] for name, x in labelled.items()}
    dims = list(dict.fromkeys(dim for each in own.values() for dim in each))
    indexes: dict[Any, Any] = {}
    sizes: dict[Any, int] = {}
    found: dict[str, Any] = {}
    coordinates: dict[Any, Any] = {}
    for name, x in labelled.items():
        for dim in own[name]:
            if dim in x.indexes:
                x = x.isel(
                    {dim: _places(indexes.setdefault(dim, x.indexes[dim]), x.indexes[dim], name)}
                )
            if sizes.setdefault(dim, x.sizes[dim]) != x.sizes[dim]:
                raise ValueError(
                    f"{name} differs from the other arguments in the length of {dim!r}"
                )
        coordinates = {
            key: each.variable for key, each in x.coords.items() if set(each.dims) <= set(own[name])
        } | coordinates
        missing = [dim for dim in dims if dim not in x.dims]
        found[name] = (
            x.drop_vars(missing, errors="ignore").expand_dims(missing).transpose(*dims, ...)
        )

    def relabel(result: Any, cases: int) -> Any:
        if np.shape(result)[:cases] != tuple(sizes[dim] for dim in dims):
            raise ValueError("an argument with no labels adds an axis to those of xarray; name it")
        further = [f"axis_{n}" for n in range(cases, np.ndim(result))]
        kept = {
            key: each for key, each in coordinates.items() if key not in dims or each.dims == (key,)
        }
        return sys.modules["xarray"].DataArray(result, kept, [*dims, *further])

    return found, relabel


_KINDS = {
    **dict.fromkeys(("M", "E"), _ANGLE),
    **dict.fromkeys(("e", "e_min", "scale", "second_half"), _RATIO),
    "n": _Kind("an angle over a time", has_angle=True, time=-1),
    "t": _Kind("a time", time=1),
}


@_taking(**_KINDS)
def mean_anomaly_point(M: ArrayLike) -> Any:
    """On the left axis."""
    return _pair(-1.0, _real(M, "M"))


@_taking(**_KINDS)
def eccentricity_point(
    e: ArrayLike, scale: ArrayLike = 10.0, e_min: ArrayLike = 0.0, second_half: ArrayLike = False
) -> Any:
    """On the right axis: upward, or downward for an M between pi and 2 pi."""
    return _pair(
        1.0,
        np.where(second_half, -1.0, 1.0) * _scale(scale) * (_real(e, "e") - _real(e_min, "e_min")),
    )


@_taking(**_KINDS)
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


@_taking(**_KINDS)
def motion_point(n: ArrayLike, scale: ArrayLike = 1000.0) -> Any:
    """The mean motion, downward on the right axis, with `scale` for each unit of it."""
    return _pair(1.0, -_scale(scale) * _real(n, "n"))


@_taking(**_KINDS)
def time_point(t: ArrayLike, scale: ArrayLike = 1000.0) -> Any:
    """The time, in line with its `motion_point` and with M = n t."""
    t, k = _real(t, "t"), _scale(scale)
    return _pair((-k + t) / (k + t), 0)


@_taking(**_KINDS)
def network_point(
    E: ArrayLike, n: ArrayLike, scale: ArrayLike = 1.0, e_min: ArrayLike = 0.0
) -> Any:
    """In the chart of three variables, it is in line with (t, 0) and (scale (e - e_min), 1)."""
    u, n, k, e_min = _real(E, "E"), _real(n, "n"), _scale(scale), _real(e_min, "e_min")
    return _pair(
        k * (-e_min * np.sin(u) + u) / (k * n + np.sin(u)), np.sin(u) / (k * n + np.sin(u))
    )


@_taking(**_KINDS)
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
