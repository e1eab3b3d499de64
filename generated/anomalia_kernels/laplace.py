# Written by Anomalia from the template richard/laplace.py.j2. Do not edit: derive it again.
"""Laplace's method: a body's distance and state from its path on the sky.

Source: J. Richard, L'Enseignement Mathematique 8 (1906).

u is the unit vector from the Earth to the body, and du, ddu and dddu are its derivatives in time.
earth and earth_velocity are heliocentric, and the Sun's mu alone accelerates the Earth. Any axes
and any consistent units will do. Vectors lie on the last axis, the other axes broadcast, and NaN
passes through. With exact derivatives, the error is a few roundings times the problem's own
condition number, which grows as the determinant vanishes or two solutions merge.
"""

import sys
from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = [
    "Elements",
    "K",
    "Solutions",
    "coplanar_states",
    "determinant",
    "distances",
    "elements",
    "polynomial",
    "range_rate",
    "states",
]

_Array = NDArray[np.float64]
_SCAN = np.geomspace(1e-5, 1e4, 500)  # distances in units of the Earth's from the Sun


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


_PLACE, _SPEED = (
    _Kind("a length", length=1, is_vector=True),
    _Kind("a speed", length=1, time=-1, is_vector=True),
)
_KINDS = {
    "u": _Kind("a pure number", is_vector=True),
    **{
        "d" * n + "u": _Kind(f"over a time to the power {n}", True, time=-n, is_vector=True)
        for n in (1, 2, 3)
    },
    "earth": _PLACE,
    "position": _PLACE,
    "earth_velocity": _SPEED,
    "velocity": _SPEED,
    "distance": _Kind("a length", length=1),
    "mu": _Kind("a length cubed over a time squared", length=3, time=-2),
}


class Solutions(NamedTuple):
    """One entry for each solution, nearest first, on a new axis; NaN fills the places left over."""

    distance: Any
    range_rate: Any
    position: Any
    velocity: Any


class Elements(NamedTuple):
    """On the axes of the state, with angles in radians; the node is 0 when there is none.

    A radial orbit has q = 0 and e = 1, and the least inclined of the planes that hold it.
    """

    q: Any
    e: Any
    inclination: Any
    node: Any
    pericentre: Any
    time_since_pericentre: Any


@_taking(**_KINDS)
def determinant(u: ArrayLike, du: ArrayLike, ddu: ArrayLike) -> Any:
    """det[ddu, du, u].

    >>> float(determinant([1, 0, 0], [0, 2, 0], [-4, 0, 3]))
    -6.0
    """
    u_x, u_y, u_z = _components(u, "u")
    du_x, du_y, du_z = _components(du, "du")
    ddu_x, ddu_y, ddu_z = _components(ddu, "ddu")

    return (
        ddu_x * (du_y * u_z - du_z * u_y)
        + ddu_y * (-du_x * u_z + du_z * u_x)
        + ddu_z * (du_x * u_y - du_y * u_x)
    )


@_taking(**_KINDS)
def K(u: ArrayLike, du: ArrayLike, ddu: ArrayLike, earth: ArrayLike, mu: ArrayLike) -> Any:
    """The constant in distance = K (1/R**3 - 1/r**3); not finite where the determinant is 0.

    >>> float(K([1, 0, 0], [0, 2, 0], [-4, 0, 3], [0.8, 0, 0.6], 5.0))
    1.0
    """
    u_x, u_y, u_z = _components(u, "u")
    du_x, du_y, du_z = _components(du, "du")
    earth_x, earth_y, earth_z = _components(earth, "earth")

    with np.errstate(divide="ignore", invalid="ignore"):
        return (
            _positive(mu)
            * (
                earth_x * (du_y * u_z - du_z * u_y)
                + earth_y * (-du_x * u_z + du_z * u_x)
                + earth_z * (du_x * u_y - du_y * u_x)
            )
            / determinant(u, du, ddu)
        )


@_taking(**_KINDS)
def polynomial(u: ArrayLike, du: ArrayLike, ddu: ArrayLike, earth: ArrayLike, mu: ArrayLike) -> Any:
    """The eight coefficients of the equation of degree 7 for the distance, highest power first.

    It comes from squaring, so some of its roots are false. `distances` has the true ones.
    """
    K_ = K(u, du, ddu, earth, mu)
    R, cos_T, _ = _triangle(u, earth)
    with np.errstate(invalid="ignore"):
        coefficients = (
            1,
            -2 * (K_ + 3 * (R**2) ** 2 * cos_T) / (R * R * R),
            (K_**2 + 12 * K_ * (R**2) ** 2 * cos_T + 12 * R**8 * cos_T**2 + 3 * R**8) / R**6,
            -2
            * (
                3 * K_**2 * cos_T
                + 12 * K_ * (R**2) ** 2 * cos_T**2
                + 3 * K_ * (R**2) ** 2
                + 4 * R**8 * (cos_T * cos_T * cos_T)
                + 6 * R**8 * cos_T
            )
            / R**5,
            (
                12 * K_**2 * cos_T**2
                + 3 * K_**2
                + 16 * K_ * (R**2) ** 2 * (cos_T * cos_T * cos_T)
                + 24 * K_ * (R**2) ** 2 * cos_T
                + 12 * R**8 * cos_T**2
                + 3 * R**8
            )
            / (R**2) ** 2,
            -2
            * (
                4 * K_**2 * (cos_T * cos_T * cos_T)
                + 6 * K_**2 * cos_T
                + 12 * K_ * (R**2) ** 2 * cos_T**2
                + 3 * K_ * (R**2) ** 2
                + 3 * R**8 * cos_T
            )
            / (R * R * R),
            (12 * K_**2 * cos_T**2 + 3 * K_**2 + 12 * K_ * (R**2) ** 2 * cos_T + R**8) / R**2,
            -2 * K_ * (3 * K_ * cos_T + (R**2) ** 2) / R,
        )
    return np.stack(np.broadcast_arrays(*coefficients), axis=-1)


@_taking(**_KINDS)
def distances(u: ArrayLike, du: ArrayLike, ddu: ArrayLike, earth: ArrayLike, mu: ArrayLike) -> Any:
    """The admissible distances from the Earth, on a last axis of length 2, padded with NaN.

    >>> distances([1, 0, 0], [0, 2, 0], [-4, 0, 3], [0.8, 0, 0.6], 5.0).round(6).tolist()
    [0.799384, nan]
    """
    R, cos_T, sin2_T = _triangle(u, earth)
    kappa = K(u, du, ddu, earth, mu) / R**4
    kappa, cos_T, sin2_T = (x[..., None] for x in np.broadcast_arrays(kappa, cos_T, sin2_T))

    def excess(rho: Any) -> Any:
        """Laplace's equation in units of R, with the root rho = 0 divided out."""
        r = np.sqrt((rho - cos_T) ** 2 + sin2_T)
        return -kappa * (2 * cos_T - rho) * (r**2 + r + 1) / ((r * r * r) * (r + 1)) - 1

    def rise(rho: Any) -> Any:
        r = np.sqrt((rho - cos_T) ** 2 + sin2_T)
        return (
            kappa
            * (
                -4 * cos_T**2 * (r * r * r)
                - 8 * cos_T**2 * r**2
                - 12 * cos_T**2 * r
                - 6 * cos_T**2
                + 6 * cos_T * (r * r * r) * rho
                + 12 * cos_T * r**2 * rho
                + 18 * cos_T * r * rho
                + 9 * cos_T * rho
                + r**5
                + 2 * (r**2) ** 2
                - 2 * (r * r * r) * rho**2
                + 2 * (r * r * r)
                - 4 * r**2 * rho**2
                + r**2
                - 6 * r * rho**2
                - 3 * rho**2
            )
            / (r**5 * (r + 1) ** 2)
        )

    # The body is outside the Earth's orbit if K > 0, and inside if not. There the excess has one peak.
    crossing = np.maximum(2.0 * cos_T, 0.0) + 0.0
    low = np.where(kappa > 0.0, crossing, 0.0)
    high = np.where(kappa > 0.0, np.maximum(kappa, crossing), crossing)
    with np.errstate(all="ignore"):
        peak = _bisected(rise, low, high, np.True_)
        ends = np.concatenate([low, high], axis=-1)
        found = _bisected(excess, ends, np.concatenate([peak, peak], axis=-1), np.False_)
        exists = (excess(peak) >= 0.0) & np.isfinite(kappa) & (high > low)
        exists = exists & np.concatenate([excess(low) < 0.0, np.ones_like(exists)], axis=-1)
    return np.sort(np.where(exists, found, np.nan), axis=-1) * np.asarray(R)[..., None]


@_taking(**_KINDS)
def range_rate(
    distance: ArrayLike,
    u: ArrayLike,
    du: ArrayLike,
    ddu: ArrayLike,
    earth: ArrayLike,
    mu: ArrayLike,
) -> Any:
    """The derivative of one solution's distance."""
    rho, mu = _real(distance, "distance"), _positive(mu)
    R, cos_T, sin2_T = _triangle(u, earth)
    r = R * np.sqrt((rho / R - cos_T) ** 2 + sin2_T)
    with np.errstate(divide="ignore", invalid="ignore"):
        D = (
            -rho
            * (2 * R * cos_T - rho)
            * (R**2 + R * r + r**2)
            / ((R * R * R) * (r * r * r) * (R + r))
        )  # 1/R**3 - 1/r**3
        du_earth, du_ddu, du_du = _dot(du, earth), _dot(du, ddu), _dot(du, du)
        return (1 / 2) * (D * du_earth * mu - du_ddu * rho) / du_du


@_taking(**_KINDS)
def states(
    u: ArrayLike,
    du: ArrayLike,
    ddu: ArrayLike,
    earth: ArrayLike,
    earth_velocity: ArrayLike,
    mu: ArrayLike,
) -> Solutions:
    """The heliocentric state for each of `distances`."""
    return _solutions(distances(u, du, ddu, earth, mu), u, du, ddu, earth, earth_velocity, mu)


@_taking(**_KINDS)
def coplanar_states(
    u: ArrayLike,
    du: ArrayLike,
    ddu: ArrayLike,
    dddu: ArrayLike,
    earth: ArrayLike,
    earth_velocity: ArrayLike,
    mu: ArrayLike,
) -> Solutions:
    """The states of a body that moves in the plane of the Earth's orbit, where the determinant is 0.

    It finds the distances from 1e-5 to 1e4 times the Earth's from the Sun. The new axis is as
    long as the largest number of solutions, and at least 1.
    """
    with np.errstate(all="ignore"):
        R, rate = np.sqrt(_dot(earth, earth)), np.sqrt(_dot(du, du))
        given = np.broadcast_arrays(
            R,
            _positive(mu),
            rate,
            _dot(ddu, du) / rate,
            _dot(dddu, du) / rate + rate**3,
            _dot(earth, u),
            _dot(earth, du) / rate,
            _dot(earth_velocity, u),
            _dot(earth_velocity, du) / rate,
        )
        found = _roots(np.reshape(given, (len(given), -1)))
    found = found.reshape(*given[0].shape, found.shape[-1])
    return _solutions(found, u, du, ddu, earth, earth_velocity, mu)


@_taking(**_KINDS)
def elements(position: ArrayLike, velocity: ArrayLike, mu: ArrayLike) -> Elements:
    """The conic through a state, of any eccentricity.

    >>> [round(float(x), 12) for x in elements([1, 0, 0], [0, 1.2, 0], 1.0)[:2]]
    [1.0, 0.44]
    """
    position_x, position_y, position_z = _components(position, "position")
    velocity_x, velocity_y, velocity_z = _components(velocity, "velocity")

    mu = _positive(mu)
    with np.errstate(all="ignore"):
        h_x = position_y * velocity_z - position_z * velocity_y
        h_y = -position_x * velocity_z + position_z * velocity_x
        h_z = position_x * velocity_y - position_y * velocity_x
        h = np.sqrt(h_x**2 + h_y**2 + h_z**2)
        r = np.sqrt(position_x**2 + position_y**2 + position_z**2)
        e_cos = h**2 / (mu * r) - 1
        e_sin = (
            h
            * (position_x * velocity_x + position_y * velocity_y + position_z * velocity_z)
            / (mu * r)
        )
        e = np.sqrt(e_cos**2 + e_sin**2)
        q = h**2 / (mu * (e + 1))
        anomaly = np.arctan2(e_sin, e_cos)
        since = _time_since_pericentre(
            r, _dot(position, velocity), _dot(velocity, velocity), q, e, anomaly, mu
        )
        # A radial orbit lies in many planes. Take the least inclined, or that of x and z for a vertical one.
        radial, level = h == 0.0, np.hypot(position_x, position_y)
        h_x = np.where(radial, -position_z * position_x, h_x)
        h_y = np.where(radial, np.where(level == 0.0, -r, -position_z * position_y), h_y)
        h_z = np.where(radial, level * level, h_z)
        h = np.sqrt(h_x**2 + h_y**2 + h_z**2)
        inclination = np.arctan2(np.sqrt(h_x**2 + h_y**2), h_z)
        node = np.where(np.hypot(h_x, h_y) == 0.0, 0.0, np.arctan2(h_x, -h_y))
        latitude = np.arctan2(
            -h_z * position_x * np.sin(node)
            + h_z * position_y * np.cos(node)
            + position_z * (h_x * np.sin(node) - h_y * np.cos(node)),
            h * (position_x * np.cos(node) + position_y * np.sin(node)),
        )
        angles = (inclination, _within_a_turn(node), _within_a_turn(latitude - anomaly))
        inclination, node, pericentre = ((angle + 0.0 * e)[()] for angle in angles)
        return Elements(q, e, inclination, node, pericentre, since[()])


def _within_a_turn(angle: Any) -> Any:
    """Twice, since a tiny negative angle first rounds to a whole turn."""
    return angle % (2.0 * np.pi) % (2.0 * np.pi)


def _time_since_pericentre(
    r: Any, outward: Any, speed2: Any, q: Any, e: Any, anomaly: Any, mu: Any
) -> Any:
    """Barker's equation, made to hold on every conic, in the universal anomaly chi = E sqrt(a)."""
    inverse_a, sigma = 2.0 / r - speed2 / mu, outward / np.sqrt(mu) + 0.0
    root = np.sqrt(np.abs(inverse_a))
    # On a round orbit E must share the true anomaly's rounding. On a thin one it cannot be found from that.
    E = np.where(
        e < 0.5,
        2.0 * np.arctan(np.sqrt((1.0 - e) / (1.0 + e)) * np.tan(0.5 * anomaly)),
        np.arctan2(sigma * root, 1.0 - r * inverse_a),
    )
    angle = np.where(inverse_a > 0.0, E, np.arcsinh(sigma * root / e))
    chi, z = np.where(inverse_a == 0.0, sigma, angle / root), np.copysign(angle * angle, inverse_a)
    lag = np.where(inverse_a > 0.0, angle - np.sin(angle), sigma * root / e - angle) / angle**3
    lag = 6.0 * np.where(
        np.abs(z) < 1.0,
        np.polyval(
            [
                8.22063524662433e-18,
                -2.8114572543455206e-15,
                7.647163731819816e-13,
                -1.6059043836821613e-10,
                2.505210838544172e-08,
                -2.7557319223985893e-06,
                0.0001984126984126984,
                -0.008333333333333333,
                0.16666666666666666,
            ],
            z,
        ),
        lag,
    )
    return (1 / 6) * chi * (chi**2 * e * lag + 6 * q) / np.sqrt(mu)


def _coplanar_excess(rho: Any, given: Any) -> Any:
    """Zero at a solution. l1, l2 and l3 are the derivatives of the longitude; the Earth's position
    and velocity have the parts P and V along the line of sight, and Q and W across it."""
    R, mu, l1, l2, l3, P, Q, V, W = given
    rho = rho * R
    r = np.sqrt(2 * P * rho + R**2 + rho**2)
    D = rho * (2 * P + rho) * (R**2 + R * r + r**2) / ((R * R * R) * (r * r * r) * (R + r))
    drho = (1 / 2) * (D * Q * mu - l2 * rho) / l1
    ddrho = D * P * mu + l1**2 * rho - mu * rho / (r * r * r)
    dD = (
        3 * (P * V + P * drho + Q * W + Q * l1 * rho + V * rho + drho * rho) / r**5
        - 3 * (P * V + Q * W) / R**5
    )
    return (
        D * P * l1 * mu - D * W * mu - Q * dD * mu + 2 * ddrho * l1 + 3 * drho * l2 + l3 * rho
    ) / rho


def _roots(given: Any) -> Any:
    """Scan for changes of sign. Turning points are added to the scan, so close pairs are not missed."""

    def crossings(function: Callable[[Any, Any], Any], grid: Any) -> Any:
        values = function(grid, given[..., None])
        changes = values[:, 1:] * values[:, :-1] < 0.0
        case, step = np.nonzero(changes)
        roots = _bisected(
            lambda rho: function(rho, given[:, case]),
            grid[case, step],
            grid[case, step + 1],
            values[case, step] > 0.0,
        )
        table = np.full((len(grid), changes.sum(axis=1).max(initial=1)), np.nan)
        table[case, changes.cumsum(axis=1)[case, step] - 1] = roots
        return table

    scan = np.broadcast_to(_SCAN, (given.shape[1], len(_SCAN)))
    turns = crossings(lambda rho, at: _coplanar_excess(rho * (1.0 + 1e-20j), at).imag, scan)
    return crossings(_coplanar_excess, np.sort(np.hstack([scan, turns]))) * given[0][:, None]


def _bisected(function: Callable[[Any], Any], start: Any, end: Any, starts_positive: Any) -> Any:
    """Halving the bit patterns of non-negative doubles reaches the last bit at any scale."""
    near, far = (np.array(x, dtype=np.float64).view(np.int64) for x in (start, end))
    for _ in range(63):
        middle = near + (far - near) // 2
        stays = (function(middle.view(np.float64)) > 0.0) == starts_positive
        near, far = np.where(stays, middle, near), np.where(stays, far, middle)
    return near.view(np.float64)


def _solutions(rho: Any, *given: ArrayLike) -> Solutions:
    u, du, ddu, earth, earth_velocity = (
        _vectors(x, "each argument")[..., None, :] for x in given[:-1]
    )
    rate = range_rate(rho, u, du, ddu, earth, _positive(given[-1])[..., None])
    far = rho[..., None]
    return Solutions(rho, rate, earth + far * u, earth_velocity + rate[..., None] * u + far * du)


def _triangle(u: ArrayLike, earth: ArrayLike) -> tuple[Any, Any, Any]:
    """R, and the cosine and the squared sine of the angle between the Sun and the body."""
    R, normal = np.sqrt(_dot(earth, earth)), np.cross(_vectors(u, "u"), _vectors(earth, "earth"))
    return R, -_dot(u, earth) / R, _dot(normal, normal) / R**2


def _dot(a: ArrayLike, b: ArrayLike) -> Any:
    return (_vectors(a, "each argument") * _vectors(b, "each argument")).sum(axis=-1)


def _components(value: ArrayLike, name: str) -> Any:
    return np.moveaxis(_vectors(value, name), -1, 0)


def _vectors(value: ArrayLike, name: str) -> _Array:
    array = _real(value, name)
    if array.shape[-1:] != (3,):
        raise ValueError(f"{name} must have 3 components on its last axis, not shape {array.shape}")
    return array


def _positive(value: ArrayLike) -> _Array:
    mu = _real(value, "mu")
    if (mu <= 0.0).any():
        raise ValueError("mu must be positive")
    return mu


def _real(value: ArrayLike, name: str) -> _Array:
    array = np.asarray(value)
    if array.dtype.kind not in "biufO" or value is None:
        raise ValueError(f"{name} must be real numbers, not {value!r:.40}")
    return array.astype(np.float64, copy=False)
