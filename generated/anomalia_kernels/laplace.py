# Written by Anomalia from the template richard/laplace.py.j2. Do not edit: derive it again.
"""Laplace's method: a body's distance and state from its path on the sky.

Source: J. Richard, L'Enseignement Mathematique 8 (1906).

u is the unit vector from the Earth to the body, and du, ddu and dddu are its derivatives in time.
earth and earth_velocity are heliocentric, and the Sun's mu alone accelerates the Earth. Any axes
and any consistent units will do. Vectors lie on the last axis, the other axes broadcast, and NaN
passes through. With exact derivatives, the error is a few roundings times the problem's own
condition number, which grows as the determinant vanishes or two solutions merge.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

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


class Solutions(NamedTuple):
    """One entry for each solution, nearest first, on a new axis; NaN fills the places left over."""

    distance: Any
    range_rate: Any
    position: Any
    velocity: Any


class Elements(NamedTuple):
    """On the axes of the state, with angles in radians; the node is 0 when there is none."""

    q: Any
    e: Any
    inclination: Any
    node: Any
    pericentre: Any
    time_since_pericentre: Any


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
        inclination = np.arctan2(np.sqrt(h_x**2 + h_y**2), h_z)
        node = np.where(np.hypot(h_x, h_y) == 0.0, 0.0, np.arctan2(h_x, -h_y))
        latitude = np.arctan2(
            -h_z * position_x * np.sin(node)
            + h_z * position_y * np.cos(node)
            + position_z * (h_x * np.sin(node) - h_y * np.cos(node)),
            h * (position_x * np.cos(node) + position_y * np.sin(node)),
        )
        # Barker's equation, made to hold on every conic by two functions that are 1 on a parabola.
        half_tangent = np.tan(0.5 * anomaly)
        x = half_tangent**2 * (1 - e) / (e + 1)
        root = np.sqrt(np.abs(x))
        stretch = np.where(
            x > 0.0, np.arctan(root) / root, np.where(x == 0.0, 1.0, np.arctanh(root) / root)
        )
        z, angle = 4.0 * x * stretch**2, 2.0 * root * stretch
        lag = np.where(x > 0.0, angle - np.sin(angle), np.sinh(angle) - angle) / angle**3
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
        since = (
            2
            * half_tangent
            * stretch
            * np.sqrt((q * q * q) / (mu * (e + 1)))
            * (2 * e * half_tangent**2 * lag * stretch**2 / (3 * e + 3) + 1)
        )
        return Elements(
            q,
            e,
            inclination,
            (node % (2.0 * np.pi))[()],
            (latitude - anomaly) % (2.0 * np.pi),
            since[()],
        )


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
