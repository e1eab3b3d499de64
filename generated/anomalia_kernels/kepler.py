# Written by Anomalia from the template kepler_solver/kepler.py.j2. Do not edit: derive it again.
"""Kepler's equation for every eccentricity, in NumPy alone.

Angles are in radians, and are not wrapped: E and v are odd and continuous in M, and r is even.
The stated accuracy holds for 0 <= e < 1 and |M| <= 6e6, with the arguments taken as exact. For a
larger |M| the results are those of an M that is off by an ulp or two. Every point costs the same
work. The arguments broadcast; NaN passes through, and an infinite angle gives NaN. An e outside
its range raises ValueError.

Arrays are worked in blocks that fit the cache, so the extra memory does not grow with their size.
"""

import sys
from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = [
    "Derivatives",
    "derivatives",
    "eccentric_anomaly",
    "equation_of_centre",
    "hyperbolic_anomaly",
    "mean_from_eccentric",
    "mean_from_true",
    "parabolic_anomaly",
    "radius",
    "sin_cos_true_anomaly",
    "true_anomaly",
]

_Array = NDArray[np.float64]
_BLOCK = 8192
_least, _most, _where = np.minimum, np.maximum, np.where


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


class Derivatives(NamedTuple):
    """At fixed e, and at fixed M."""

    dE_dM: Any
    dE_de: Any
    dv_dM: Any
    dv_de: Any
    dr_dM: Any
    dr_de: Any


@_taking(M=_ANGLE, e=_RATIO)
def eccentric_anomaly(M: ArrayLike, e: ArrayLike) -> Any:
    """E, the root of E - e sin E = M, within 4 ulp.

    >>> np.round(eccentric_anomaly(1.0, 0.5), 6).tolist()
    1.498701
    """
    return _in_blocks(_solving(_eccentric_anomaly), _real(M, "M"), _elliptic(e))


@_taking(M=_ANGLE, e=_RATIO)
def true_anomaly(M: ArrayLike, e: ArrayLike) -> Any:
    """v, within 8 ulp. It has the same whole turns as M.

    >>> np.round(true_anomaly(1.0, 0.5), 6).tolist()
    2.030806
    """
    return _in_blocks(_solving(_true_anomaly), _real(M, "M"), _elliptic(e))


@_taking(M=_ANGLE, e=_RATIO)
def equation_of_centre(M: ArrayLike, e: ArrayLike) -> Any:
    """v - M, within 8 ulp of its own size, however small e is.

    >>> np.round(equation_of_centre(1.0, 0.5), 6).tolist()
    1.030806
    """
    return _in_blocks(_solving(_equation_of_centre), _real(M, "M"), _elliptic(e))


@_taking(M=_ANGLE, e=_RATIO)
def radius(M: ArrayLike, e: ArrayLike) -> Any:
    """r/a, within 8 ulp.

    >>> np.round(radius(1.0, 0.5), 6).tolist()
    0.963984
    """
    return _in_blocks(_solving(_radius), _real(M, "M"), _elliptic(e))


@_taking(M=_ANGLE, e=_RATIO)
def sin_cos_true_anomaly(M: ArrayLike, e: ArrayLike) -> Any:
    """sin v within 12 ulp, and cos v within 1e-15.

    >>> np.round(sin_cos_true_anomaly(1.0, 0.5), 6).tolist()
    [0.896048, -0.443957]
    """
    return _in_blocks(_solving(_sin_cos_true_anomaly), _real(M, "M"), _elliptic(e), outputs=2)


@_taking(M=_ANGLE, e=_RATIO)
def derivatives(M: ArrayLike, e: ArrayLike) -> Derivatives:
    """The partial derivatives of E, v and r/a in M and e, within 4e-15 of each (of 1 for dr_de).

    >>> np.round(derivatives(1.0, 0.5), 6).tolist()
    [1.037362, 1.034667, 0.931947, 2.124257, 0.517334, 0.443957]
    """
    return Derivatives(*_in_blocks(_solving(_derivatives), _real(M, "M"), _elliptic(e), outputs=6))


@_taking(E=_ANGLE, e=_RATIO)
def mean_from_eccentric(E: ArrayLike, e: ArrayLike) -> Any:
    """M = E - e sin E, within 6 ulp.

    >>> np.round(mean_from_eccentric(1.0, 0.5), 6).tolist()
    0.579265
    """
    return _in_blocks(_mean_from_eccentric, _real(E, "E"), _elliptic(e))


@_taking(v=_ANGLE, e=_RATIO)
def mean_from_true(v: ArrayLike, e: ArrayLike) -> Any:
    """M from v, within 16 ulp. It has the same whole turns as v.

    >>> np.round(mean_from_true(1.0, 0.5), 6).tolist()
    0.324194
    """
    return _in_blocks(_mean_from_true, _real(v, "v"), _elliptic(e))


@_taking(M=_ANGLE, e=_RATIO)
def hyperbolic_anomaly(M: ArrayLike, e: ArrayLike) -> Any:
    """H, the root of e sinh H - H = M, within 4 ulp for every finite e > 1 and finite M.

    >>> np.round(hyperbolic_anomaly(1.0, 1.5), 6).tolist()
    1.161635
    """
    e = _real(e, "e")
    least, most = _extremes(e, 2.0)
    if least <= 1.0 or most == np.inf:
        raise ValueError(f"e = {least if least <= 1.0 else most} is not that of a hyperbola, 1 < e")
    return _in_blocks(_hyperbolic_anomaly, _real(M, "M"), e)


@_taking(M=_ANGLE)
def parabolic_anomaly(M: ArrayLike) -> Any:
    """D = tan(v/2), the root of Barker's equation D + D**3 / 3 = M, within 4 ulp.

    Here M = sqrt(mu / (2 q**3)) times the time from the pericentre.

    >>> np.round(parabolic_anomaly(4 / 3), 6).tolist()
    1.0
    """
    return _in_blocks(_parabolic_anomaly, _real(M, "M"))


def _extremes(e: _Array, usual: float) -> tuple[float, float]:
    """The least and the greatest, NaN aside."""
    least, most = (
        f.reduce(e, axis=None, dtype=np.float64, initial=usual) for f in (np.fmin, np.fmax)
    )
    return least, most


def _elliptic(value: ArrayLike) -> _Array:
    e = _real(value, "e")
    least, most = _extremes(e, 0.0)
    if least < 0.0 or most >= 1.0:
        raise ValueError(
            f"e = {least if least < 0.0 else most} is not that of an ellipse, 0 <= e < 1"
        )
    return e


def _solving(finish: Callable[..., Any]) -> Callable[..., Any]:
    return lambda M, e: finish(M, e, _solved(M, e))


def _as_bits(x: Any) -> Any:
    return x.view(np.int64)


def _as_double(bits: Any) -> Any:
    return bits.view(np.float64)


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


def _less_half_turns(angle: Any, count: Any) -> Any:
    return (
        angle
        - count * _PI_PARTS[0]
        - count * _PI_PARTS[1]
        - count * _PI_PARTS[2]
        - count * _PI_PARTS[3]
    )


def _from_apsis(angle: Any, width: Any) -> tuple[Any, Any]:
    """The angle from the pericentre if that is within `width`, else from the apocentre; 0 or 1 for which."""
    turns = 2.0 * np.rint(angle * 0.15915494309189535)
    rough = angle - turns * _PI_PARTS[0] - turns * _PI_PARTS[1]
    far = (np.abs(rough) > width) * 1.0
    return _less_half_turns(angle, turns + np.copysign(far, rough)), far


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


def _reduced(M: Any, e: Any) -> tuple[Any, Any, Any]:
    """m, the size of M's angle from the nearer apsis; 1 if that is the apocentre, else 0; and the
    factor that restores the sign and the scale."""
    size = np.abs(M)
    tiny = size < _TINY
    m, far = _from_apsis(size * _where(tiny, _BOOST, 1.0), 0.5 * _PI - e)
    sign = np.copysign(_where(tiny, 1.0 / _BOOST, 1.0), m) * np.copysign(1.0, M)
    # Only a huge M, whose turns cannot be counted, is cut.
    return _least(np.abs(m), _REACH - (1.0 - 2.0 * far) * e), far, sign


def _started(m: Any, far: Any, e: Any) -> Any:
    """Roughly x, the eccentric anomaly's angle from that apsis."""
    apsis = far * _PI
    x = np.abs(apsis - _starter(np.abs(apsis - m), e))
    # Near the apocentre x is a small difference. It lies between m/2 and m, which keeps its digits.
    return _least(_most(x, 0.5 * m), m + (_PI - apsis))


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


def _solved(M: Any, e: Any) -> _Root:
    m, far, sign = _reduced(M, e)
    s, vers = _corrected(_started(m, far, e), m, far, e)
    return s, vers, sign, 1.0 - 2.0 * far


def _eta(e: Any) -> Any:
    return np.sqrt((1.0 - e) * (1.0 + e))


def _eccentric_anomaly(M: Any, e: Any, root: _Root) -> Any:
    s, _, sign, side = root
    return M + sign * (side * e * s)


def _equation_of_centre(M: Any, e: Any, root: _Root) -> Any:
    sin_E, _, sign, side = root
    eta, r = _eta(e), _radius(M, e, root)
    rise, run = e * sin_E, eta + r
    return sign * side * (rise + 2.0 * _arctan(rise, run))


def _true_anomaly(M: Any, e: Any, root: _Root) -> Any:
    return M + _equation_of_centre(M, e, root)


def _radius(M: Any, e: Any, root: _Root) -> Any:
    eps = root[3] * e
    return (1.0 - eps) + eps * root[1]


def _sin_cos_true_anomaly(M: Any, e: Any, root: _Root) -> tuple[Any, Any]:
    s, vers, sign, side = root
    over_r = side / _radius(M, e, root)
    return sign * (_eta(e) * s * over_r), ((1.0 - side * e) - vers) * over_r


def _derivatives(M: Any, e: Any, root: _Root) -> tuple[Any, Any, Any, Any, Any, Any]:
    s, _, sign, side = root
    eta, r, sin_E = _eta(e), _radius(M, e, root), sign * side * s
    sin_v, cos_v = _sin_cos_true_anomaly(M, e, root)
    return 1 / r, sin_E / r, eta / r**2, sin_v * (1 / r + 1 / eta**2), e * sin_E / r, -cos_v


def _mean_from_eccentric(E: Any, e: Any) -> Any:
    x, far = _from_apsis(E, 0.5 * _PI)
    x = _least(_most(x, -_REACH), _REACH)
    lag, _ = _sine_and_versine(x)
    return _where(np.abs(E) < 1.5, (1.0 - e) * E + e * lag, E - (1.0 - 2.0 * far) * e * (x - lag))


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


def _cubic_root(q: Any, r: Any) -> Any:
    """The real root of y**3 + 3 q y = 2 r, for positive q and r."""
    w = np.cbrt(r + np.hypot(r, np.sqrt(q) * q)) ** 2
    return 2 * r / (q**2 / w + q + w)


def _hyperbolic_anomaly(M: Any, e: Any) -> Any:
    """The equation is divided by e, so that nothing overflows."""
    boost = np.where(np.abs(M) / e < _TINY, _BOOST, 1.0)
    m, inverse, gap = np.abs(M) * boost / e, 1.0 / e, (e - 1.0) / e
    cubic = (1 / 2) * inverse + 4
    H = 3.0 * np.arcsinh(_cubic_root((3 * gap) / (3.0 * cubic), 0.5 * m / cubic))
    for _ in range(2):
        z, half_sinh, half_cosh = H * H, np.sinh(0.5 * H), np.cosh(0.5 * H)
        # An eighth of each side: sinh H itself may be just past the largest double.
        sinh, vers = 0.25 * half_sinh * half_cosh, 0.25 * half_sinh * half_sinh
        lag = np.where(
            z < 4.0,
            0.125
            * H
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
                                        z * (8.58039797546858e-18 * z + 2.8087402833306894e-15)
                                        + 7.64727399891656e-13
                                    )
                                    + 1.6059041232269724e-10
                                )
                                + 2.5052108421554675e-08
                            )
                            + 2.7557319223704733e-06
                        )
                        + 0.00019841269841270936
                    )
                    + 0.008333333333333331
                )
                + 0.16666666666666666
            ),
            sinh - 0.125 * H,
        )
        slope = 0.125 * gap + vers
        h = (0.125 * (m - gap * H) - lag) / slope
        a, b = 0.5 * sinh / slope, (0.125 + vers) / slope / 6.0
        H = H + (h**2 * (-a + h * (2 * a**2 - 1 / 12 * a * h * (60 * a**2 - 60 * b + 1) - b)) + h)
    return np.copysign(H / boost, M)


def _parabolic_anomaly(M: Any) -> Any:
    """Cardano's root for D/2, which cannot overflow, and one step of Newton's method."""
    size = np.abs(M)
    D = 2.0 * _cubic_root(0.25, 0.1875 * size)
    slope = D**2 + 1
    return np.copysign(
        np.where(size < _TINY, size, D + (size / slope - D * (((1 / 3) * D**2 + 1) / slope))), M
    )


def _real(value: ArrayLike, name: str) -> _Array:
    array = np.asarray(value)
    if array.dtype.kind not in "biufO" or value is None:
        raise ValueError(f"{name} must be real numbers, not {value!r:.40}")
    return (
        array.astype(np.float64) if array.dtype.kind == "O" else array
    )  # else cast block by block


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
