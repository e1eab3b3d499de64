# Written by Anomalia from the template moon/moon.py.j2. Do not edit: derive it again.
"""The Moon in Andoyer's intermediate orbit, Hill's rates, and Laplace's coefficients.

Source: H. Andoyer, Contribution a la theorie des orbites intermediaires (1887), chapters I and IV.

m is the Sun's mean motion over the satellite's, and is negative for a retrograde one. The arguments
broadcast, and NaN passes through. One outside a function's stated range raises ValueError.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = [
    "MOON_M",
    "M_MAX",
    "Position",
    "Rates",
    "hill_rates",
    "intermediate_rates",
    "laplace_coefficient",
    "position",
]

MOON_M = 0.0748013
M_MAX = 0.085

_Array = NDArray[np.float64]
_BLOCK = 4096


class Rates(NamedTuple):
    """The motions of the node and of the perigee, over the satellite's mean motion."""

    node_rate: Any
    perigee_rate: Any


class Position(NamedTuple):
    """The longitude less the mean longitude, the latitude, and r/a with n**2 a**3 = mu."""

    inequality: Any
    latitude: Any
    radius: Any


def intermediate_rates(m: ArrayLike = MOON_M) -> Rates:
    """Andoyer's first approximation, for |m| <= M_MAX. It is summed to 1e-13 of itself.

    >>> print(f"{intermediate_rates().perigee_rate:.6f}")
    0.008447
    """
    return Rates(*(np.polyval(series, _ratio(m))[()] for series in _INTERMEDIATE))


def hill_rates(m: ArrayLike = MOON_M) -> Rates:
    """The exact rates of an orbit with no eccentricity or inclination; range and accuracy as above.

    >>> print(f"{hill_rates().perigee_rate:.6f}")
    0.008573
    """
    return Rates(*(np.polyval(series, _ratio(m))[()] for series in _HILL))


def position(D: ArrayLike, anomaly: ArrayLike, sun_anomaly: ArrayLike, F: ArrayLike) -> Position:
    """Our Moon in its intermediate orbit, from Delaunay's four mean angles in radians.

    D is the elongation, and F the distance from the node. The orbit is summed to 1e-6, but it is
    only a first approximation: the real Moon is up to half a degree from it.

    >>> print(f"{position(0.0, 0.0, 0.0, 0.0).inequality:.6f}")
    0.000000
    """
    angles = (
        _real(D, "D"),
        _real(anomaly, "anomaly"),
        _real(sun_anomaly, "sun_anomaly"),
        _real(F, "F"),
    )
    return Position(*_in_blocks(_position, *angles, outputs=3))


def laplace_coefficient(s: ArrayLike, j: ArrayLike, alpha: ArrayLike) -> Any:
    """b_s^(j)(alpha), within 1e-13 of itself, for 0 < s <= 10, whole |j| <= 1000, 0 <= alpha <= 0.99.

    >>> print(f"{laplace_coefficient(1.0, 1, 0.5):.12f}")  # 2 alpha / (1 - alpha**2)
    1.333333333333
    """
    s, j, alpha = _real(s, "s"), np.abs(_real(j, "j")), _real(alpha, "alpha")
    for outside, rule in (
        ((s <= 0.0) | (s > 10.0), "0 < s <= 10"),
        ((j > 1000.0) | (j > np.floor(j)), "a whole |j| <= 1000"),
        ((alpha < 0.0) | (alpha > 0.99), "0 <= alpha <= 0.99"),
    ):
        if outside.any():
            raise ValueError(f"a Laplace coefficient needs {rule}")
    return _in_blocks(_laplace_coefficient, s, j, alpha)


def _ratio(value: ArrayLike) -> _Array:
    m = _real(value, "m")
    if (np.abs(m) > M_MAX).any():
        raise ValueError(f"|m| must not exceed {M_MAX}; `anomalia moon` serves the rest")
    return m


def _position(D: Any, *others: Any) -> tuple[Any, Any, Any]:
    """The theory gives the time from the longitude, so Newton's method turns it round."""

    def waves(terms: tuple[Any, ...], inequality: Any) -> Any:
        angles = [
            mean + speed * inequality
            for mean, speed in zip((2.0 * D, *others), _FREQUENCIES, strict=True)
        ]
        for multiples, size in terms:
            argument = sum(k * angle for k, angle in zip(multiples, angles, strict=True) if k)
            yield size, np.dot(multiples, _FREQUENCIES), argument

    inequality = 0.0
    for _ in range(4):
        terms = list(waves(_TIME, inequality))
        late = inequality + sum(size * np.sin(x) for size, _, x in terms)
        inequality = inequality - late / (
            1.0 + sum(size * speed * np.cos(x) for size, speed, x in terms)
        )
    s = sum(size * np.sin(x) for size, _, x in waves(_LATITUDE, inequality))
    rho = sum(size * np.cos(x) for size, _, x in waves(_RHO, inequality))
    return inequality, np.arctan(s), _P * np.sqrt(1.0 + s * s) / (1.0 + rho)


def _laplace_coefficient(s: Any, j: Any, alpha: Any) -> Any:
    """The hypergeometric series, all of whose terms are positive."""
    term = 2.0 + 0.0 * (s + j + alpha)
    for i in range(int(np.fmax.reduce(j, axis=None, initial=0.0))):
        term = term * np.where(i < j, alpha * ((i + s) / (i + 1)), 1.0)
    total, n = term, 0
    while np.any(term > 1e-18 * total):
        term = term * alpha * alpha * ((n + s) * (j + n + s) / ((n + 1) * (j + n + 1)))
        total, n = total + term, n + 1
    return total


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


# The series for the node and for the perigee, from the highest power of m down.
_INTERMEDIATE = (
    (
        -3440.7527936762845,
        -2901.105028800532,
        -3056.419514200423,
        -2044.4259193871726,
        -1743.8780760217448,
        -947.3569233699014,
        -710.3999629923142,
        -249.30740914645082,
        -162.8077197977256,
        49.4949415524118,
        39.15364221774947,
        116.21417281976002,
        70.33480055107584,
        90.6981041847511,
        45.99957610584048,
        49.261680314774495,
        17.6879412957901,
        19.428273331714756,
        1.1410932657268302,
        4.090930996780767,
        -5.1385050598471675,
        -1.1183518694671615,
        -5.480738473057986,
        -1.9067588365489498,
        -3.7859748011411543,
        -0.9452014857388975,
        -2.0940162307835637,
        -0.17676523611678907,
        -0.7954143999148915,
        0.36219765389066794,
        -0.2852127063911212,
        0.5030438478079304,
        0.07313347076706123,
        0.42025858821580186,
        0.0057302797213196754,
        0.38077494129538536,
        0.04200097918510437,
        0.14303362369537354,
        -0.058399200439453125,
        0.2138214111328125,
        -0.1153564453125,
        -0.01318359375,
        -0.0703125,
        0.28125,
        -0.75,
        0.0,
        0.0,
    ),
    (
        2.295137425829854e32,
        3.92403253304222e31,
        6.714380980049301e30,
        1.1498617745278792e30,
        1.9709227980557717e29,
        3.381406016361035e28,
        5.806971355495438e27,
        9.982729354107668e26,
        1.7179899233363705e26,
        2.959989337016212e25,
        5.106069506484272e24,
        8.819454884608802e23,
        1.5254202638473903e23,
        2.642211622754608e22,
        4.5837114845942204e21,
        7.964967435911379e20,
        1.386494168668684e20,
        2.4181049362429702e19,
        4.2258818543370194e18,
        7.401402893431218e17,
        1.2994008444253397e17,
        2.2871393240824056e16,
        4037033886487746.0,
        714770645511943.9,
        126980515284909.88,
        22642581553166.56,
        4054252922102.8994,
        729288366809.3451,
        131866345786.11064,
        23982735640.730915,
        4390629485.272809,
        809871806.4387871,
        150682730.96224847,
        28322670.028212566,
        5390177.356496447,
        1042298.9815027022,
        205924.00839472542,
        41912.036307295166,
        8884.078957310428,
        1984.278776380751,
        469.5147705078125,
        115.61962890625,
        29.2265625,
        7.03125,
        0.75,
        0.0,
        0.0,
    ),
)
_HILL = (
    (
        -7.859500391780894e16,
        4935519448589444.0,
        1.4044622167650218e16,
        9044487563451224.0,
        4354033927751212.0,
        1786565623478243.0,
        645676632885290.8,
        204275368960880.34,
        53595575214527.15,
        9263298659639.318,
        -920983806186.0582,
        -1921806607600.1907,
        -1216154819106.5615,
        -584745375948.3746,
        -240724591588.4676,
        -87405274373.26534,
        -27757618304.638336,
        -7268952463.466116,
        -1212408460.961315,
        173634889.74149036,
        296278985.2877122,
        185961687.6202736,
        89989205.22996736,
        37445500.3695746,
        13762606.701050343,
        4420114.059270237,
        1161403.335573297,
        183125.58067373137,
        -42555.70685919003,
        -59910.543812061274,
        -37960.53574428119,
        -18880.23627801166,
        -8086.527210315483,
        -3054.6536900815317,
        -1017.1201699470178,
        -291.4589701709419,
        -64.03855494469282,
        -1.9655539474369568,
        11.30831386424877,
        11.287660386827257,
        8.108439127604166,
        4.78369140625,
        2.1328125,
        0.28125,
        -0.75,
        0.0,
        0.0,
    ),
    (
        3.8537562514846746e32,
        6.510530030250872e31,
        1.100768438819195e31,
        1.862686390056663e30,
        3.1547541323305913e29,
        5.34801354851692e28,
        9.074889989812502e27,
        1.5414677945047173e27,
        2.6211743349681024e26,
        4.462229444447099e25,
        7.605554130616858e24,
        1.2979673259493638e24,
        2.2181166672494403e23,
        3.796030634156099e22,
        6.506392747299418e21,
        1.1170192467437106e21,
        1.9210557837979406e20,
        3.3100347087332934e19,
        5.714768950294376e18,
        9.887937775856242e17,
        1.7148635337212227e17,
        2.981649223570859e16,
        5198595819867680.0,
        909145607507502.5,
        159526527172222.34,
        28095641456598.773,
        4968493144419.486,
        882622404340.9052,
        157569842814.74597,
        28280366646.23502,
        5104481919.559057,
        926863515.8291266,
        169405240.5929059,
        31209260.54143281,
        5813909.915824441,
        1102182.3514701051,
        214939.7229751316,
        43749.557489508465,
        9424.086853733768,
        2159.840842352973,
        521.7541910807291,
        129.63525390625,
        31.8046875,
        7.03125,
        0.75,
        0.0,
        0.0,
    ),
)

# The orbit with the longitude v as the variable. Its angles are twice the elongation, the anomaly,
# the Sun's anomaly and the argument of the latitude; each term has its multiples of them.
_FREQUENCIES = (1.8503974, 0.99155318384, 0.0748013, 1.004080963643)
_P = 0.9854768386
_TIME = (
    ((0, 1, 0, 0), -0.1099154545),
    ((1, -1, 0, 0), -0.02105101781),
    ((1, 0, 0, 0), -0.009786802626),
    ((0, 0, 1, 0), 0.003846264928),
    ((0, 2, 0, 0), 0.002226184995),
    ((0, 0, 0, 2), 0.0020166342),
    ((1, 1, 0, 0), 0.0007565441678),
    ((0, 3, 0, 0), -5.185333893e-05),
)
_LATITUDE = (
    ((0, 0, 0, 1), 0.0900807),
    ((1, 0, 0, -1), 0.002593104283),
    ((1, 0, 0, 1), -2.196503255e-07),
    ((2, 0, 0, -1), 1.140737059e-07),
)
_RHO = (
    ((0, 1, 0, 0), 0.05415184012),
    ((1, -1, 0, 0), 0.01017647089),
    ((0, 0, 0, 0), -0.008581719079),
    ((1, 0, 0, 0), 0.007471020332),
    ((0, 0, 0, 2), -0.002000042153),
    ((1, 1, 0, 0), -0.0002180928801),
    ((0, 0, 1, 0), -0.0001419450004),
    ((1, 0, 0, -2), -0.0001026636688),
    ((2, -1, 0, 0), -4.282133665e-05),
    ((2, 0, 0, 0), -9.171461265e-06),
    ((1, 0, -1, 0), 2.727863276e-06),
    ((1, 0, 1, 0), 2.096113324e-06),
    ((1, 0, 0, 2), 1.563861273e-06),
    ((2, 1, 0, 0), 1.536338878e-06),
    ((2, 0, 0, -2), 1.505651207e-06),
    ((3, -1, 0, 0), 2.950492432e-07),
    ((3, 0, 0, 0), 1.379067333e-07),
)
