# Written by Anomalia from the template kepler_solver/fast.py.j2. Do not edit: derive it again.
"""The elliptic functions of `kepler`, compiled by Numba to vector instructions.

Angles are in radians, and are not wrapped: E and v are odd and continuous in M, and r is even.
The stated accuracy holds for 0 <= e < 1 and |M| <= 6e6, with the arguments taken as exact. For a
larger |M| the results are those of an M that is off by an ulp or two. Every point costs the same
work. The arguments broadcast; NaN passes through, and an infinite angle gives NaN. An e outside
its range raises ValueError.

Each function is compiled at its first call, and kept in Numba's cache. Your own `njit` code can call
it with scalars or arrays. From Python, `threads=N` shares a large array among N threads.

Numba drops an exception that is raised inside `prange`, and leaves the rest of the loop undone. So
pass `check=False` there: an e outside its range then gives NaN, and raises nothing.
"""

import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import wraps
from inspect import signature
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

try:
    from numba import njit, types
    from numba.extending import overload
except ImportError as error:
    raise ImportError(
        "anomalia_kernels.fast needs Numba: pip install numba, or install Anomalia with its "
        "[fast] extra. anomalia_kernels.kepler has the same functions without it."
    ) from error

__all__ = [
    "Derivatives",
    "derivatives",
    "eccentric_anomaly",
    "equation_of_centre",
    "mean_from_eccentric",
    "mean_from_true",
    "radius",
    "sin_cos_true_anomaly",
    "true_anomaly",
]

_Array = NDArray[np.float64]
_DOUBLE = np.dtype(np.float64)
_NOT_ELLIPTIC = "e is not that of an ellipse, 0 <= e < 1"
_BLOCK = 224  # seven rows of this many fit the first cache, and no two share its sets
_LEAST_PER_THREAD = 20_000
# Fusing a product with a sum only removes a rounding. No other fast-math liberty is taken.
_OPTIONS: Any = {"error_model": "numpy", "fastmath": {"contract"}, "nogil": True}
_inlined = njit(forceinline=True, **_OPTIONS)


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


_KINDS = {"M": _ANGLE, "E": _ANGLE, "v": _ANGLE, "e": _RATIO}


def _cached(function: Callable[..., Any]) -> Any:
    # Numba's cache remembers the module's name, so a copy under another name needs entries of its own.
    function.__qualname__ += "_in_" + __name__.replace(".", "_")
    try:
        return njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:  # there is no folder that Numba may write to
        return njit(**_OPTIONS)(function)


class Derivatives(NamedTuple):
    """At fixed e, and at fixed M."""

    dE_dM: Any
    dE_de: Any
    dv_dM: Any
    dv_de: Any
    dr_dM: Any
    dr_de: Any


def eccentric_anomaly(M: ArrayLike, e: ArrayLike, threads: int = 1, check: bool = True) -> Any:
    """E, the root of E - e sin E = M, within 4 ulp.

    >>> np.round(eccentric_anomaly(1.0, 0.5), 6).tolist()
    1.498701
    """
    if isinstance(M, float) and isinstance(e, float):
        return _eccentric_anomaly_at(M, e if check or 0.0 <= e < 1.0 else np.nan)
    if not ((type(M) in _PLAIN and type(e) in _PLAIN) or _is_plain((M, e))):
        return _carried(
            lambda M, e: eccentric_anomaly(np.asarray(M), np.asarray(e), threads, check),
            _KINDS,
            M=M,
            e=e,
        )
    found = _run(_eccentric_anomaly_over, 1, M, e, threads, check)
    return found[0]


def true_anomaly(M: ArrayLike, e: ArrayLike, threads: int = 1, check: bool = True) -> Any:
    """v, within 8 ulp. It has the same whole turns as M.

    >>> np.round(true_anomaly(1.0, 0.5), 6).tolist()
    2.030806
    """
    if isinstance(M, float) and isinstance(e, float):
        return _true_anomaly_at(M, e if check or 0.0 <= e < 1.0 else np.nan)
    if not ((type(M) in _PLAIN and type(e) in _PLAIN) or _is_plain((M, e))):
        return _carried(
            lambda M, e: true_anomaly(np.asarray(M), np.asarray(e), threads, check),
            _KINDS,
            M=M,
            e=e,
        )
    found = _run(_true_anomaly_over, 1, M, e, threads, check)
    return found[0]


def equation_of_centre(M: ArrayLike, e: ArrayLike, threads: int = 1, check: bool = True) -> Any:
    """v - M, within 8 ulp of its own size, however small e is.

    >>> np.round(equation_of_centre(1.0, 0.5), 6).tolist()
    1.030806
    """
    if isinstance(M, float) and isinstance(e, float):
        return _equation_of_centre_at(M, e if check or 0.0 <= e < 1.0 else np.nan)
    if not ((type(M) in _PLAIN and type(e) in _PLAIN) or _is_plain((M, e))):
        return _carried(
            lambda M, e: equation_of_centre(np.asarray(M), np.asarray(e), threads, check),
            _KINDS,
            M=M,
            e=e,
        )
    found = _run(_equation_of_centre_over, 1, M, e, threads, check)
    return found[0]


def radius(M: ArrayLike, e: ArrayLike, threads: int = 1, check: bool = True) -> Any:
    """r/a, within 8 ulp.

    >>> np.round(radius(1.0, 0.5), 6).tolist()
    0.963984
    """
    if isinstance(M, float) and isinstance(e, float):
        return _radius_at(M, e if check or 0.0 <= e < 1.0 else np.nan)
    if not ((type(M) in _PLAIN and type(e) in _PLAIN) or _is_plain((M, e))):
        return _carried(
            lambda M, e: radius(np.asarray(M), np.asarray(e), threads, check), _KINDS, M=M, e=e
        )
    found = _run(_radius_over, 1, M, e, threads, check)
    return found[0]


def sin_cos_true_anomaly(M: ArrayLike, e: ArrayLike, threads: int = 1, check: bool = True) -> Any:
    """sin v within 12 ulp, and cos v within 1e-15.

    >>> np.round(sin_cos_true_anomaly(1.0, 0.5), 6).tolist()
    [0.896048, -0.443957]
    """
    if isinstance(M, float) and isinstance(e, float):
        return _sin_cos_true_anomaly_at(M, e if check or 0.0 <= e < 1.0 else np.nan)
    if not ((type(M) in _PLAIN and type(e) in _PLAIN) or _is_plain((M, e))):
        return _carried(
            lambda M, e: sin_cos_true_anomaly(np.asarray(M), np.asarray(e), threads, check),
            _KINDS,
            M=M,
            e=e,
        )
    found = _run(_sin_cos_true_anomaly_over, 2, M, e, threads, check)
    return found[0], found[1]


def derivatives(M: ArrayLike, e: ArrayLike, threads: int = 1, check: bool = True) -> Derivatives:
    """The partial derivatives of E, v and r/a in M and e, within 4e-15 of each (of 1 for dr_de).

    >>> np.round(derivatives(1.0, 0.5), 6).tolist()
    [1.037362, 1.034667, 0.931947, 2.124257, 0.517334, 0.443957]
    """
    if isinstance(M, float) and isinstance(e, float):
        return _derivatives_at(M, e if check or 0.0 <= e < 1.0 else np.nan)
    if not ((type(M) in _PLAIN and type(e) in _PLAIN) or _is_plain((M, e))):
        return _carried(
            lambda M, e: derivatives(np.asarray(M), np.asarray(e), threads, check), _KINDS, M=M, e=e
        )
    found = _run(_derivatives_over, 6, M, e, threads, check)
    return Derivatives(*found)


def mean_from_eccentric(E: ArrayLike, e: ArrayLike, threads: int = 1, check: bool = True) -> Any:
    """M = E - e sin E, within 6 ulp.

    >>> np.round(mean_from_eccentric(1.0, 0.5), 6).tolist()
    0.579265
    """
    if isinstance(E, float) and isinstance(e, float):
        return _mean_from_eccentric_at(E, e if check or 0.0 <= e < 1.0 else np.nan)
    if not ((type(E) in _PLAIN and type(e) in _PLAIN) or _is_plain((E, e))):
        return _carried(
            lambda E, e: mean_from_eccentric(np.asarray(E), np.asarray(e), threads, check),
            _KINDS,
            E=E,
            e=e,
        )
    found = _run(_mean_from_eccentric_over, 1, E, e, threads, check)
    return found[0]


def mean_from_true(v: ArrayLike, e: ArrayLike, threads: int = 1, check: bool = True) -> Any:
    """M from v, within 16 ulp. It has the same whole turns as v.

    >>> np.round(mean_from_true(1.0, 0.5), 6).tolist()
    0.324194
    """
    if isinstance(v, float) and isinstance(e, float):
        return _mean_from_true_at(v, e if check or 0.0 <= e < 1.0 else np.nan)
    if not ((type(v) in _PLAIN and type(e) in _PLAIN) or _is_plain((v, e))):
        return _carried(
            lambda v, e: mean_from_true(np.asarray(v), np.asarray(e), threads, check),
            _KINDS,
            v=v,
            e=e,
        )
    found = _run(_mean_from_true_over, 1, v, e, threads, check)
    return found[0]


def _run(loop: Any, outputs: int, angle: Any, e: Any, threads: int, check: bool) -> Any:
    """Fill one row for each output. The loops take flat arrays, of which e may have one entry."""
    if type(angle) is not np.ndarray or angle.dtype is not _DOUBLE:
        angle = _real(angle, "the angle")
    if type(e) is not np.ndarray or e.dtype is not _DOUBLE:
        e = _real(e, "e")
    if not check:
        e = np.where((e >= 0.0) & (e < 1.0), e, np.nan)
    if e.ndim and e.shape != angle.shape:
        angle, e = (
            np.broadcast_to(x, np.broadcast_shapes(angle.shape, e.shape)) for x in (angle, e)
        )
    found = np.empty((outputs, angle.size))
    if threads == 1:
        loop(angle.ravel(), e.ravel(), found, 0)
    elif not (isinstance(threads, int | np.integer) and threads > 1):
        raise ValueError(f"threads must be a whole number, 1 or more, not {threads!r}")
    else:
        flat, each = angle.ravel(), e.ravel()
        step = max(-(-flat.size // threads), _LEAST_PER_THREAD)

        def work(start: int) -> None:
            loop(
                flat[start : start + step],
                each[start : start + step] if e.ndim else each,
                found,
                start,
            )

        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(work, range(0, max(flat.size, 1), step)))
    return found if angle.ndim == 1 else found.reshape(outputs, *angle.shape)


def _real(value: ArrayLike, name: str) -> _Array:
    array = np.asarray(value)
    if array.dtype.kind not in "biufO" or value is None:
        raise ValueError(f"{name} must be real numbers, not {value!r:.40}")
    return array.astype(np.float64, copy=False)


@_inlined
def _where(condition: bool, a: float, b: float) -> float:
    return a if condition else b


@_inlined
def _least(a: float, b: float) -> float:
    return b if b < a else a


@_inlined
def _most(a: float, b: float) -> float:
    return b if b > a else a


@_inlined
def _as_bits(x: float) -> Any:
    return np.float64(x).view(np.int64)


@_inlined
def _as_double(bits: int) -> Any:
    return np.int64(bits).view(np.float64)


_PI = 3.141592653589793
_PI_PARTS = (
    3.1415926534682512,
    1.2154201012607932e-10,
    4.044532497422333e-21,
    1.69568553207378e-31,
)  # a multiple under 2**21 of each of the first three is exact
_REACH = 1.58  # of the polynomials: the largest angle from an apsis
# sin x, 1 - cos x, the factor for the sine's sign and scale, and -1 at the apocentre or else 1.
_Root = tuple[Any, Any, Any, Any]
_TINY, _BOOST = 2.0**-400, 2.0**200  # the equation is linear down there; scaling avoids underflow


@_inlined
def _less_half_turns(angle: Any, count: Any) -> Any:
    return (
        angle
        - count * _PI_PARTS[0]
        - count * _PI_PARTS[1]
        - count * _PI_PARTS[2]
        - count * _PI_PARTS[3]
    )


@_inlined
def _from_apsis(angle: Any, width: Any) -> tuple[Any, Any]:
    """The angle from the pericentre if that is within `width`, else from the apocentre; 0 or 1 for which."""
    turns = 2.0 * np.rint(angle * 0.15915494309189535)
    rough = angle - turns * _PI_PARTS[0] - turns * _PI_PARTS[1]
    far = (np.abs(rough) > width) * 1.0
    return _less_half_turns(angle, turns + np.copysign(far, rough)), far


@_inlined
def _sine_and_versine(x: Any) -> tuple[Any, Any]:
    """x - sin x and 1 - cos x."""
    z = x * x
    return x * z * (
        z
        * (
            z
            * (
                z
                * (
                    z
                    * (
                        z
                        * (
                            z * (7.643896152548604e-13 + (-2.730525053232169e-15) * z)
                            - 1.605897497834154e-10
                        )
                        + 2.505210758081671e-08
                    )
                    - 2.755731921887778e-06
                )
                + 0.00019841269841253912
            )
            - 0.008333333333333314
        )
        + 0.16666666666666666
    ), z * (
        z
        * (
            z
            * (
                z
                * (
                    z
                    * (
                        z
                        * (
                            z * (1.146454955701763e-11 + (-4.62593518961865e-14) * z)
                            - 2.087662645006826e-09
                        )
                        + 2.7557317698856125e-07
                    )
                    - 2.4801587291906088e-05
                )
                + 0.00138888888888587
            )
            - 0.04166666666666631
        )
        + 0.5
    )


@_inlined
def _arctan(y: Any, x: Any) -> Any:
    """The angle of the point (x, y), for x and y that are not negative."""
    steep = y > x
    low, high = _where(steep, x, y), _where(steep, y, x)
    eighth = (low + low > high) * 1.0
    t = (low - eighth * high) / (high + eighth * low)
    z = t * t
    angle = eighth * (0.25 * _PI) + (
        t
        - t
        * z
        * (
            z
            * (
                z
                * (
                    z
                    * (
                        z
                        * (
                            z
                            * (
                                z
                                * (
                                    z
                                    * (
                                        z
                                        * (
                                            z
                                            * (
                                                z
                                                * (
                                                    z
                                                    * (
                                                        0.009240823931349439 * z
                                                        - 0.025044133344551665
                                                    )
                                                    + 0.03809129043446423
                                                )
                                                - 0.04628960510483704
                                            )
                                            + 0.05240323840202793
                                        )
                                        - 0.05879613966152498
                                    )
                                    + 0.06666439433808746
                                )
                                - 0.07692294974053462
                            )
                            + 0.09090908631869019
                        )
                        - 0.11111111101218353
                    )
                    + 0.14285714285603243
                )
                - 0.1999999999999951
            )
            + 0.3333333333333333
        )
    )
    return _where(steep, 0.5 * _PI - angle, angle)


@_inlined
def _starter(u: Any, e: Any) -> Any:
    """E to three parts in 10,000, for 0 <= M = u <= pi, from a cubic."""
    gap = 1.0 - e
    alpha = (3.141592653589793 - u) * (
        e * (0.26329 * e - 0.7793) + 0.00055794 * u + 1.1734
    ) + 7.651638290191292
    d = alpha * e + 3 * gap
    q = 2 * alpha * d * gap - u**2
    r = 3 * alpha * d * u * (d - gap) + (u * u * u)
    cube = r + np.sqrt((q * q * q) + r**2)
    # cube**(-1/3), from the bits of the double and one step of the binomial series.
    guess = _as_double(0x553EE90000000000 - (_as_bits(cube) >> 32) * 0x55555556)
    w = cube * guess
    miss = 1.0 - w * guess * guess
    w *= (
        miss
        * (
            miss * (miss * (0.1440329218106996 * miss + 0.1728395061728395) + 0.2222222222222222)
            + 0.3333333333333333
        )
        + 1.0
    )
    bottom = q**2 + q * w + w**2
    return (2 * r * w + u * bottom) / (d * bottom)


@_inlined
def _reduced(M: Any, e: Any) -> tuple[Any, Any, Any]:
    """m, the size of M's angle from the nearer apsis; 1 if that is the apocentre, else 0; and the
    factor that restores the sign and the scale."""
    size = np.abs(M)
    tiny = size < _TINY
    m, far = _from_apsis(size * _where(tiny, _BOOST, 1.0), 0.5 * _PI - e)
    sign = np.copysign(_where(tiny, 1.0 / _BOOST, 1.0), m) * np.copysign(1.0, M)
    # Only a huge M, whose turns cannot be counted, is cut.
    return _least(np.abs(m), _REACH - (1.0 - 2.0 * far) * e), far, sign


@_inlined
def _started(m: Any, far: Any, e: Any) -> Any:
    """Roughly x, the eccentric anomaly's angle from that apsis."""
    apsis = far * _PI
    x = np.abs(apsis - _starter(np.abs(apsis - m), e))
    # Near the apocentre x is a small difference. It lies between m/2 and m, which keeps its digits.
    return _least(_most(x, 0.5 * m), m + (_PI - apsis))


@_inlined
def _corrected(x: Any, m: Any, far: Any, e: Any) -> tuple[Any, Any]:
    """sin x and 1 - cos x at the root of x - eps sin x = m, where eps is -e from the apocentre."""
    eps = (1.0 - 2.0 * far) * e
    lag, vers = _sine_and_versine(x)
    s, gap = x - lag, 1.0 - eps
    inverse = 1.0 / (gap + eps * vers)
    h = ((m - gap * x) - eps * lag) * inverse
    inverse *= eps
    a, b = 0.5 * inverse * s, inverse * (1.0 - vers) * (1.0 / 6.0)
    h = h**2 * (-a + h * (2 * a**2 - 1 / 12 * a * h * (60 * a**2 - 60 * b - 1) - b)) + h
    turn, fall = -1 / 6 * (h * h * h) + h, -1 / 24 * (h**2) ** 2 + (1 / 2) * h**2
    return x + ((-fall * s + turn * (1 - vers)) - lag), vers + (fall * (1 - vers) + s * turn)


@_inlined
def _solved(M: Any, e: Any) -> _Root:
    m, far, sign = _reduced(M, e)
    s, vers = _corrected(_started(m, far, e), m, far, e)
    return s, vers, sign, 1.0 - 2.0 * far


@_inlined
def _eta(e: Any) -> Any:
    return np.sqrt((1.0 - e) * (1.0 + e))


@_inlined
def _eccentric_anomaly(M: Any, e: Any, root: _Root) -> Any:
    s, _, sign, side = root
    return M + sign * (side * e * s)


@_inlined
def _equation_of_centre(M: Any, e: Any, root: _Root) -> Any:
    sin_E, _, sign, side = root
    eta, r = _eta(e), _radius(M, e, root)
    rise, run = e * sin_E, eta + r
    return sign * side * (rise + 2.0 * _arctan(rise, run))


@_inlined
def _true_anomaly(M: Any, e: Any, root: _Root) -> Any:
    return M + _equation_of_centre(M, e, root)


@_inlined
def _radius(M: Any, e: Any, root: _Root) -> Any:
    eps = root[3] * e
    return (1.0 - eps) + eps * root[1]


@_inlined
def _sin_cos_true_anomaly(M: Any, e: Any, root: _Root) -> tuple[Any, Any]:
    s, vers, sign, side = root
    over_r = side / _radius(M, e, root)
    return sign * (_eta(e) * s * over_r), ((1.0 - side * e) - vers) * over_r


@_inlined
def _derivatives(M: Any, e: Any, root: _Root) -> tuple[Any, Any, Any, Any, Any, Any]:
    s, _, sign, side = root
    eta, r, sin_E = _eta(e), _radius(M, e, root), sign * side * s
    sin_v, cos_v = _sin_cos_true_anomaly(M, e, root)
    return 1 / r, sin_E / r, eta / r**2, sin_v * (1 / r + 1 / eta**2), e * sin_E / r, -cos_v


@_inlined
def _mean_from_eccentric(E: Any, e: Any) -> Any:
    x, far = _from_apsis(E, 0.5 * _PI)
    x = _least(_most(x, -_REACH), _REACH)
    lag, _ = _sine_and_versine(x)
    return _where(np.abs(E) < 1.5, (1.0 - e) * E + e * lag, E - (1.0 - 2.0 * far) * e * (x - lag))


@_inlined
def _mean_from_true(v: Any, e: Any) -> Any:
    x, far = _from_apsis(v, 0.5 * _PI)
    size = _least(np.abs(x), _REACH)
    lag, vers = _sine_and_versine(size)
    # tan(x/2) = sin x / (1 + cos x). From the apocentre, tan(v/2) is minus its reciprocal.
    sine, more = size - lag, 2.0 - vers
    rise, run = _where(far > 0.0, more, sine), _where(far > 0.0, sine, more)
    E = 2.0 * _arctan(np.sqrt((1.0 - e) / (1.0 + e)) * rise, run)
    way = np.copysign(1.0, x) * (1.0 - 2.0 * far)
    half_turns = np.rint((v - x) * (1.0 / _PI)) - far * way
    return -_less_half_turns(-way * _mean_from_eccentric(E, e), half_turns)


@_cached
def _require_elliptic(e: _Array) -> None:
    outside = 0
    for j in range(e.size):
        outside |= (e[j] < 0.0) | (e[j] >= 1.0)
    if outside:
        raise ValueError(_NOT_ELLIPTIC)


@_cached
def _piece(e: _Array, first: int, spare: _Array) -> _Array:
    if e.size == 1:
        spare[:] = e[0]
    else:
        piece = e[first : first + _BLOCK]
        for j in range(piece.size):
            spare[j] = piece[j]
    return spare


@_cached
def _solve_block(M: _Array, e: _Array, work: _Array) -> tuple[_Array, _Array, _Array, _Array]:
    """Three short loops run faster than one long one, whose steps would wait on each other."""
    m, far, sign, x, s, vers = work[1], work[2], work[3], work[4], work[5], work[6]
    for j in range(M.size):
        m[j], far[j], sign[j] = _reduced(M[j], e[j])
    for j in range(M.size):
        x[j] = _started(m[j], far[j], e[j])
    for j in range(M.size):
        s[j], vers[j] = _corrected(x[j], m[j], far[j], e[j])
    return s, vers, sign, far


@_cached
def _flattened(angle: Any, e: Any) -> tuple[_Array, _Array, Any]:
    angles, each = np.broadcast_arrays(
        np.atleast_1d(np.asarray(angle)), np.atleast_1d(np.asarray(e))
    )
    return angles.flatten().astype(np.float64), each.flatten().astype(np.float64), angles.shape


def _offer_to_njit(function: Any, at: Any, over: Any, outputs: int, pack: Any) -> None:
    """Let compiled code call the public function. `pack` shapes the rows into its result."""

    def on_scalars(angle, e, threads=1, check=True):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
        return at(np.float64(angle), np.float64(e) if check or 0.0 <= e < 1.0 else np.nan)

    def on_arrays(angle, e, threads=1, check=True):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
        angles, each, shape = _flattened(angle, e)
        if not check:
            each = np.where((each >= 0.0) & (each < 1.0), each, np.nan)
        found = np.empty((outputs, angles.size))
        over(angles, each, found, 0)
        return pack(found.reshape((outputs, *shape)))

    overload(function, strict=False)(
        lambda angle, e, threads=1, check=True: (
            on_scalars
            if isinstance(angle, types.Number) and isinstance(e, types.Number)
            else on_arrays
        )
    )


@_cached
def _eccentric_anomaly_at(angle: float, e: float) -> Any:
    if e < 0.0 or e >= 1.0:
        raise ValueError(_NOT_ELLIPTIC)
    return _eccentric_anomaly(angle, e, _solved(angle, e))


@_cached
def _eccentric_anomaly_over(angle: _Array, e: _Array, out: _Array, start: int) -> None:
    _require_elliptic(e)
    work = np.empty((7, _BLOCK))
    for first in range(0, angle.size, _BLOCK):
        part, each = angle[first : first + _BLOCK], _piece(e, first, work[0])
        s, vers, sign, far = _solve_block(part, each, work)
        row0 = out[0, start + first :]
        for j in range(part.size):
            row0[j] = _eccentric_anomaly(
                part[j], each[j], (s[j], vers[j], sign[j], 1.0 - 2.0 * far[j])
            )


_offer_to_njit(
    eccentric_anomaly,
    _eccentric_anomaly_at,
    _eccentric_anomaly_over,
    1,
    _inlined(lambda rows: rows[0]),
)


@_cached
def _true_anomaly_at(angle: float, e: float) -> Any:
    if e < 0.0 or e >= 1.0:
        raise ValueError(_NOT_ELLIPTIC)
    return _true_anomaly(angle, e, _solved(angle, e))


@_cached
def _true_anomaly_over(angle: _Array, e: _Array, out: _Array, start: int) -> None:
    _require_elliptic(e)
    work = np.empty((7, _BLOCK))
    for first in range(0, angle.size, _BLOCK):
        part, each = angle[first : first + _BLOCK], _piece(e, first, work[0])
        s, vers, sign, far = _solve_block(part, each, work)
        row0 = out[0, start + first :]
        for j in range(part.size):
            row0[j] = _true_anomaly(part[j], each[j], (s[j], vers[j], sign[j], 1.0 - 2.0 * far[j]))


_offer_to_njit(
    true_anomaly, _true_anomaly_at, _true_anomaly_over, 1, _inlined(lambda rows: rows[0])
)


@_cached
def _equation_of_centre_at(angle: float, e: float) -> Any:
    if e < 0.0 or e >= 1.0:
        raise ValueError(_NOT_ELLIPTIC)
    return _equation_of_centre(angle, e, _solved(angle, e))


@_cached
def _equation_of_centre_over(angle: _Array, e: _Array, out: _Array, start: int) -> None:
    _require_elliptic(e)
    work = np.empty((7, _BLOCK))
    for first in range(0, angle.size, _BLOCK):
        part, each = angle[first : first + _BLOCK], _piece(e, first, work[0])
        s, vers, sign, far = _solve_block(part, each, work)
        row0 = out[0, start + first :]
        for j in range(part.size):
            row0[j] = _equation_of_centre(
                part[j], each[j], (s[j], vers[j], sign[j], 1.0 - 2.0 * far[j])
            )


_offer_to_njit(
    equation_of_centre,
    _equation_of_centre_at,
    _equation_of_centre_over,
    1,
    _inlined(lambda rows: rows[0]),
)


@_cached
def _radius_at(angle: float, e: float) -> Any:
    if e < 0.0 or e >= 1.0:
        raise ValueError(_NOT_ELLIPTIC)
    return _radius(angle, e, _solved(angle, e))


@_cached
def _radius_over(angle: _Array, e: _Array, out: _Array, start: int) -> None:
    _require_elliptic(e)
    work = np.empty((7, _BLOCK))
    for first in range(0, angle.size, _BLOCK):
        part, each = angle[first : first + _BLOCK], _piece(e, first, work[0])
        s, vers, sign, far = _solve_block(part, each, work)
        row0 = out[0, start + first :]
        for j in range(part.size):
            row0[j] = _radius(part[j], each[j], (s[j], vers[j], sign[j], 1.0 - 2.0 * far[j]))


_offer_to_njit(radius, _radius_at, _radius_over, 1, _inlined(lambda rows: rows[0]))


@_cached
def _sin_cos_true_anomaly_at(angle: float, e: float) -> Any:
    if e < 0.0 or e >= 1.0:
        raise ValueError(_NOT_ELLIPTIC)
    return _sin_cos_true_anomaly(angle, e, _solved(angle, e))


@_cached
def _sin_cos_true_anomaly_over(angle: _Array, e: _Array, out: _Array, start: int) -> None:
    _require_elliptic(e)
    work = np.empty((7, _BLOCK))
    for first in range(0, angle.size, _BLOCK):
        part, each = angle[first : first + _BLOCK], _piece(e, first, work[0])
        s, vers, sign, far = _solve_block(part, each, work)
        row0 = out[0, start + first :]
        row1 = out[1, start + first :]
        for j in range(part.size):
            row0[j], row1[j] = _sin_cos_true_anomaly(
                part[j], each[j], (s[j], vers[j], sign[j], 1.0 - 2.0 * far[j])
            )


_offer_to_njit(
    sin_cos_true_anomaly,
    _sin_cos_true_anomaly_at,
    _sin_cos_true_anomaly_over,
    2,
    _inlined(lambda rows: (rows[0], rows[1])),
)


@_cached
def _derivatives_at(angle: float, e: float) -> Any:
    if e < 0.0 or e >= 1.0:
        raise ValueError(_NOT_ELLIPTIC)
    return Derivatives(*_derivatives(angle, e, _solved(angle, e)))


@_cached
def _derivatives_over(angle: _Array, e: _Array, out: _Array, start: int) -> None:
    _require_elliptic(e)
    work = np.empty((7, _BLOCK))
    for first in range(0, angle.size, _BLOCK):
        part, each = angle[first : first + _BLOCK], _piece(e, first, work[0])
        s, vers, sign, far = _solve_block(part, each, work)
        row0 = out[0, start + first :]
        row1 = out[1, start + first :]
        row2 = out[2, start + first :]
        row3 = out[3, start + first :]
        row4 = out[4, start + first :]
        row5 = out[5, start + first :]
        for j in range(part.size):
            row0[j], row1[j], row2[j], row3[j], row4[j], row5[j] = _derivatives(
                part[j], each[j], (s[j], vers[j], sign[j], 1.0 - 2.0 * far[j])
            )


_offer_to_njit(
    derivatives,
    _derivatives_at,
    _derivatives_over,
    6,
    _inlined(lambda rows: Derivatives(rows[0], rows[1], rows[2], rows[3], rows[4], rows[5])),
)


@_cached
def _mean_from_eccentric_at(angle: float, e: float) -> Any:
    if e < 0.0 or e >= 1.0:
        raise ValueError(_NOT_ELLIPTIC)
    return _mean_from_eccentric(angle, e)


@_cached
def _mean_from_eccentric_over(angle: _Array, e: _Array, out: _Array, start: int) -> None:
    _require_elliptic(e)
    work = np.empty((7, _BLOCK))
    for first in range(0, angle.size, _BLOCK):
        part, each = angle[first : first + _BLOCK], _piece(e, first, work[0])
        row0 = out[0, start + first :]
        for j in range(part.size):
            row0[j] = _mean_from_eccentric(part[j], each[j])


_offer_to_njit(
    mean_from_eccentric,
    _mean_from_eccentric_at,
    _mean_from_eccentric_over,
    1,
    _inlined(lambda rows: rows[0]),
)


@_cached
def _mean_from_true_at(angle: float, e: float) -> Any:
    if e < 0.0 or e >= 1.0:
        raise ValueError(_NOT_ELLIPTIC)
    return _mean_from_true(angle, e)


@_cached
def _mean_from_true_over(angle: _Array, e: _Array, out: _Array, start: int) -> None:
    _require_elliptic(e)
    work = np.empty((7, _BLOCK))
    for first in range(0, angle.size, _BLOCK):
        part, each = angle[first : first + _BLOCK], _piece(e, first, work[0])
        row0 = out[0, start + first :]
        for j in range(part.size):
            row0[j] = _mean_from_true(part[j], each[j])


_offer_to_njit(
    mean_from_true, _mean_from_true_at, _mean_from_true_over, 1, _inlined(lambda rows: rows[0])
)
