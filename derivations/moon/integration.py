"""The intermediate orbit's differential equations, integrated step by step beside its series."""

from typing import Any

import numpy as np
import sympy as sp

from anomalia.algebra.rings import Laurent
from anomalia.theory.moon import equations as eq
from anomalia.theory.moon.intermediate import Orbit, multiples

_START = np.array([0.3, 1.1, 2.0, 4.0])  # θ, ψ, l′ and F at v = 0
_STEPS, _TURNS = 2400, 3


def _series(waves: Laurent, orbit: Orbit, v: float, derivative: int = 0) -> complex:
    k = np.array([multiples(key) for key in waves.terms])
    speeds = k @ orbit.frequencies
    return complex(
        np.sum(
            list(waves.terms.values())
            * (1j * speeds) ** derivative
            * np.exp(1j * (k @ _START + speeds * v))
        )
    )


def _runge_kutta(slope: Any, state: np.ndarray, end: float) -> np.ndarray:
    step = end / _STEPS
    for v in step * np.arange(_STEPS):
        first = slope(v, state)
        second = slope(v + step / 2, state + step / 2 * first)
        third = slope(v + step / 2, state + step / 2 * second)
        state = state + step / 6 * (
            first + 2 * second + 2 * third + slope(v + step, state + step * third)
        )
    return state


def departures(orbit: Orbit, m: float, e_sun: float, gamma: float) -> list[float]:
    """Of s, ρ and the time at the end. The state is z and z′ for both, then I and nt − v."""
    found, lam, end = eq.equations(), 2 * (1 - m), 2 * np.pi * _TURNS
    numbers = {eq.m: m, eq.lam: lam, eq.e_sun: e_sun}
    P, mean, beta = np.array(
        [[f.subs(numbers) for f in (each.slope, each.mean, each.beta)] for each in found[:2]], float
    ).T
    right = sp.lambdify((eq.theta, eq.sun_anomaly, eq.s), found.radius.right.subs(numbers), "math")
    pull = sp.lambdify((eq.theta, eq.rho), found.pull.subs(numbers), "math")
    j, q = np.arange(1, 8)[:, None], np.tan(np.arctan(beta / lam**2 / 2) / 2)
    harmonics, e, P = 4 * lam**2 * j * q**j / (1 - q ** (2 * j)), orbit.eccentricity, P / (2 * lam)

    def slope(v: float, state: np.ndarray) -> np.ndarray:
        theta, psi, sun, F = _START + np.multiply(orbit.frequencies, v)
        bend = (
            np.array([0, right(theta, sun, gamma * np.sin(F))])
            - (mean + np.cos(j.T[0] * theta) @ harmonics) * state[:2]
        )
        rho = (1 + P[1] * np.cos(theta)) * state[1]
        slowness = orbit.p**1.5 * (1 - 2 * rho + 3 * rho**2 - 4 * rho**3) * (1 - state[4])
        return np.array([*state[2:4], *bend, pull(theta, e * np.cos(psi)), slowness - 1])

    def by_series(v: float, derivative: int = 0) -> np.ndarray:
        s, rho, time = (
            _series(waves, orbit, v, derivative) for waves in (orbit.s, orbit.rho, orbit.whole_time)
        )
        return np.array([s.imag, rho.real, time.imag])

    theta, psi = _START[:2]
    z = by_series(0)[:2] / (1 + P * np.cos(theta))
    dz = (by_series(0, 1)[:2] + P * lam * np.sin(theta) * z) / (1 + P * np.cos(theta))
    # I starts at the value that leaves it no mean.
    steady, swinging, c = (
        pull(np.pi / 2, 0),
        pull(np.pi / 2, 1) - pull(np.pi / 2, 0),
        orbit.frequencies[1],
    )
    torque = -steady * np.cos(theta) / lam - sum(
        swinging * e * np.cos(theta + k * psi) / (2 * (lam + k * c)) for k in (1, -1)
    )
    last = _runge_kutta(slope, np.array([*z, *dz, torque, by_series(0)[2]]), end)
    return list(
        np.array([*(last[:2] * (1 + P * np.cos(theta + lam * end))), last[5]]) - by_series(end)
    )
