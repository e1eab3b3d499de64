"""A witness for the intermediate orbit: its printed equations, solved over every value of the angles.

The angles are θ, ψ, l′ and F. Hill's equation is balanced in mpmath; the time and its inversion are
quadratures over all four angles, in doubles.
"""

from typing import Any, NamedTuple

import numpy as np
from mpmath import mp

from anomalia.authoring import Witness, once
from anomalia.witness import hill

_SHAPE = (24, 24, 8, 16)
_ANGLES = np.meshgrid(*(2 * np.pi * np.arange(n) / n for n in _SHAPE), indexing="ij", sparse=True)
_MULTIPLES = np.meshgrid(*(np.fft.fftfreq(n, 1 / n) for n in _SHAPE), indexing="ij", sparse=True)
_LETTERS = ("theta", "psi", "l'", "F")
GREAT = {
    "equation of the centre": (0, 1, 0, 0),
    "evection": (1, -1, 0, 0),
    "variation": (1, 0, 0, 0),
    "annual equation": (0, 0, 1, 0),
}
_KEPT = (*GREAT.values(), (0, 2, 0, 0), (0, 3, 0, 0), (1, 1, 0, 0), (0, 0, 0, 2))
LEAST_SHOWN = 1e-5


class Equation(NamedTuple):
    """In θ. y is (1 + factor · cos θ) z."""

    potential: list[Any]
    mode: hill.Mode
    factor: float


class Orbit(NamedTuple):
    speeds: list[float]
    s: np.ndarray
    rho: np.ndarray
    time: np.ndarray  # nt − v, with the terms that are kept
    p: float


def _phase(multiples: Any) -> np.ndarray:
    return sum(k * angle for k, angle in zip(multiples, _ANGLES, strict=True)) + np.zeros(_SHAPE)


def _waves(harmonics: dict[int, Any]) -> np.ndarray:
    return sum(float(size) * np.exp(1j * n * _ANGLES[0]) for n, size in harmonics.items())  # type: ignore[return-value]


def _sine(values: np.ndarray, multiples: Any) -> float:
    return float(2 * np.mean(values * np.sin(_phase(multiples))))


def _integral(values: np.ndarray, speeds: list[float]) -> np.ndarray:
    """Over the longitude, with no secular term."""
    rates = sum(k * speed for k, speed in zip(_MULTIPLES, speeds, strict=True))
    return np.fft.ifftn(np.fft.fftn(values) * (-1j / np.where(rates == 0, np.inf, rates))).real


def _from_text(at: Any, row: str, m: Any, name: str, changes: Any = ()) -> Any:
    return at.under(row).where({"m": m, **dict(changes)})[name]


def _equation(row: str, P: Any, beta_0: Any, beta: Any, lambda_: Any) -> Equation:
    with mp.workdps(25):
        potential = hill.lame_potential(beta_0 / lambda_**2, beta / lambda_**2)
        return Equation(potential, hill.mode(potential), float(P / (2 * lambda_)))


def _free(equation: Equation, angle: int) -> np.ndarray:
    """The complex solution whose chief term is exp(i · angle)."""
    wave = _waves(equation.mode.harmonics) * (1 + equation.factor * np.cos(_ANGLES[0]))
    return wave / wave.mean() * np.exp(1j * _ANGLES[angle])


def _forced(at: Any, radius: Equation, speeds: list[float]) -> np.ndarray:
    """The response to each wave of the text's R, which has θ, l′ and F to the second multiple."""
    angles = 2 * np.pi * np.arange(5) / 5
    fixed, gamma = {"e'": at["e'"]}, at["gamma"]
    right = [
        _from_text(
            at, "radius", at["m"], "R", fixed | {"theta": theta, "l'": sun, "s": gamma * mp.sin(F)}
        )
        for theta in angles
        for sun in angles
        for F in angles
    ]
    total = np.zeros(_SHAPE, complex)
    for index, size in np.ndenumerate(np.fft.fftn(np.array(right, float).reshape(5, 5, 5)) / 125):
        if abs(size) > 1e-14:
            first, sun, F = ((j + 2) % 5 - 2 for j in index)
            multiples = (first, 0, sun, F)
            with mp.workdps(15):
                answer = hill.response(radius.potential[:10], np.dot(multiples, speeds) / speeds[0])
            total += size / speeds[0] ** 2 * _waves(answer) * np.exp(1j * _phase(multiples))
    return total.real * (1 + radius.factor * np.cos(_ANGLES[0]))


def inequality(orbit: Orbit, multiples: Any) -> float:
    """A sine in v − nt, averaged over the time."""
    sizes = {each: _sine(orbit.time, each) for each in _KEPT}
    slowness = 1 + sum(
        size * np.dot(each, orbit.speeds) * np.cos(_phase(each)) for each, size in sizes.items()
    )
    argument = _phase(multiples) + np.dot(multiples, orbit.speeds) * orbit.time
    return float(-2 * np.mean(orbit.time * np.sin(argument) * slowness))


def solve(at: Any, m: Any, centre: Any) -> Orbit:
    latitude, radius = (at.where({"row": row})["equation"] for row in ("latitude", "radius"))
    lam = float(at["lambda"])
    speeds = [lam, lam * float(radius.mode.c), float(m), lam * float(latitude.mode.c)]
    s = float(at["gamma"]) * _free(latitude, 3).imag + np.zeros(_SHAPE)
    free, forced = _free(radius, 1).real, _forced(at, radius, speeds)
    steady, swinging = (
        np.array(
            [
                float(_from_text(at, "torque", m, "T", {"theta": theta, "rho": rho}))
                for theta in _ANGLES[0].flat
            ]
        ).reshape(-1, 1, 1, 1)
        for rho in (0, 1)
    )
    eccentricity = np.radians(float(centre)) / 2
    for _ in range(5):
        rho = eccentricity * free + forced
        torque = _integral(
            steady + (swinging - steady) * eccentricity * np.cos(_phase((0, 1, 0, 0))), speeds
        )
        slowness = (1 - 2 * rho + 3 * rho**2 - 4 * rho**3) * (1 - torque)
        whole = _integral(slowness / slowness.mean(), speeds)
        time: Any = sum(_sine(whole, each) * np.sin(_phase(each)) for each in _KEPT)
        orbit = Orbit(speeds, s, rho, time, slowness.mean() ** (-2 / 3))
        eccentricity *= np.radians(float(centre)) / inequality(orbit, (0, 1, 0, 0))
    return orbit


def _multiples(at: Any, argument: Any) -> list[int]:
    text = str(argument)
    return [
        at.where({letter: int(letter == each) for letter in _LETTERS}).value(text)
        for each in _LETTERS
    ]


def _shown(size: float) -> float | None:
    return size if abs(size) >= LEAST_SHOWN else None


def _ours(row: str, orbit: Orbit) -> float:
    if row in GREAT:
        return float(np.degrees(inequality(orbit, GREAT[row])))
    chief, next_term = (_sine(orbit.s, multiples) for multiples in ((0, 0, 0, 1), (1, 0, 0, -1)))
    return {
        "node": 1 - orbit.speeds[3],
        "perigee": 1 - orbit.speeds[1],
        "inequality in latitude": next_term / chief,
    }[row]


def witness(reference: dict[str, str]) -> Witness:
    def mode(equation: Equation, theta: Any) -> Any:
        return mp.fsum(
            size * mp.cos((equation.mode.c + n) * theta)
            for n, size in equation.mode.harmonics.items()
        )

    return Witness(
        [{"row": row, "v": 0.7} for row in ("latitude", "radius")],
        {
            **{
                name: lambda at, row, m, name=name: _from_text(at, row, m, name)
                for name in ("P", "beta_0", "Q")
            },
            "lambda": lambda m: 2 * (1 - m),
            "theta": lambda lambda_, v: lambda_ * v,
            "equation": once(_equation),
            "q": lambda beta, lambda_: hill.nome(beta / lambda_**2),
            "z": mode,
            "g_by_Lame": lambda equation, lambda_: lambda_ * equation.mode.c,
            "g_exact": lambda equation, lambda_: lambda_ * hill.mode(equation.potential[:2], 12).c,
            "orbit": once(solve),
            "semi_latus": lambda orbit: orbit.p,
            "multiples": _multiples,
            "sine_in_s": lambda orbit, multiples: _shown(_sine(orbit.s, multiples)),
            "cosine_in_rho": lambda orbit, multiples: _shown(
                np.mean(orbit.rho * np.cos(_phase(multiples))) * (1 + any(multiples))
            ),
            "sine_in_the_time": lambda orbit, multiples: _shown(_sine(orbit.time, multiples)),
            "ours": _ours,
            "our_error": lambda ours, reference, row: (
                None if row == "equation of the centre" else 100 * (ours / reference - 1)
            ),
            "annual_error": lambda orbit: (
                100 * (_ours("annual equation", orbit) / float(reference["annual equation"]) - 1)
            ),
        },
        prime="v",
    )
