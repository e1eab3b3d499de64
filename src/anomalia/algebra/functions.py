"""Sums, products and elementary functions of series in e whose coefficients are waves in M."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from flint import fmpz_poly

from anomalia.algebra import powers
from anomalia.algebra.exact import Integer, Polynomial, Rational, to_rational
from anomalia.algebra.powers import Wave
from anomalia.errors import InputError

ONE = Wave(Polynomial([1]))
_SPARE_HARMONICS = 400
_MOST_BITS = 100_000


class TooFewTermsError(Exception):
    """Every known term has cancelled, so more are needed to go on."""


class Expansion(NamedTuple):
    """e^lowest (waves[0] + waves[1] e + …). The first wave is not zero; all may have cancelled."""

    lowest: int
    waves: list[Wave]

    @property
    def unknown_from(self) -> int:
        return self.lowest + len(self.waves)

    def from_zero(self, count: int) -> list[Wave]:
        return ([Wave()] * min(self.lowest, count) + self.waves)[:count]


def normal(lowest: int, waves: list[Wave]) -> Expansion:
    zeros = next((n for n, wave in enumerate(waves) if wave.even or wave.odd), len(waves))
    _require_narrow(waves[-1:], len(waves))
    return Expansion(lowest + zeros, waves[zeros:])


def monomial(wave: Wave, power: int, count: int) -> Expansion:
    return normal(power, [wave] + [Wave()] * (count - 1))


def total(parts: list[Expansion]) -> Expansion:
    lowest, end = min(part.lowest for part in parts), min(part.unknown_from for part in parts)
    waves = [Wave()] * (end - lowest)
    for part in parts:
        for n, wave in zip(range(part.lowest - lowest, end - lowest), part.waves, strict=False):
            waves[n] = waves[n].plus(wave)
    return normal(lowest, waves)


def product(a: Expansion, b: Expansion) -> Expansion:
    _require_narrow(a.waves[:1] + b.waves[:1], len(a.waves))
    return normal(a.lowest + b.lowest, powers.product(a.waves, b.waves))


def power(base: Expansion, exponent: Fraction) -> Expansion:
    is_natural = exponent.denominator == 1 and exponent >= 0
    if not base.waves and not is_natural:
        raise TooFewTermsError
    if is_natural and (exponent <= 2 or not base.waves or _constant(base.waves[0]) is None):
        return _natural_power(base, int(exponent))
    if (lead := _constant(base.waves[0])) is None:
        raise InputError(
            "the formula is singular at e = 0, or has no finite series there: "
            "it divides by, or takes a root of, a quantity whose first term varies with M"
        )
    if (base.lowest * exponent).denominator != 1:
        raise InputError("the formula is singular at e = 0: it has a fractional power of e")
    p, f = to_rational(exponent), [wave.scaled(1 / lead) for wave in base.waves]
    g = [ONE.scaled(_rational_power(lead, exponent))]
    for n in _steps(g, len(f)):  # f g′ = p f′ g
        weighted = (f[j].scaled((p + 1) * j - n) for j in range(1, n + 1))
        g.append(powers.dot(weighted, g[::-1]).scaled(Rational(1, n)))
    return normal(int(base.lowest * exponent), g)


def exp(x: Expansion) -> Expansion:
    slope, g = _slope(_vanishing(x, "exp")), [ONE]
    for n in _steps(g, len(slope) + 1):
        g.append(powers.dot(slope, g[::-1]).scaled(Rational(1, n)))
    return normal(0, g)


def log(x: Expansion) -> Expansion:
    if not x.waves:
        raise TooFewTermsError
    if x.lowest:
        raise InputError(
            "the formula is singular at e = 0: it takes the logarithm of 0 or infinity"
        )
    if x.waves[0] != ONE:
        raise InputError(_not_rational("log", 1))
    return _integral(_quotient(_slope(x.waves), x.waves))


def atan(x: Expansion) -> Expansion:
    f = _vanishing(x, "atan")
    return _integral(_quotient(_slope(f), [ONE, *powers.product(f, f)[1:]]))


def cos_and_sin(harmonic: int, x: Expansion) -> tuple[Expansion, Expansion]:
    """Of harmonic · M + x."""
    slope, k = _slope(_vanishing(x, "sin or cos")), abs(harmonic)
    cosine = [Wave(Polynomial(fmpz_poly.chebyshev_t(k)))]
    sine = [Wave(odd=Polynomial(fmpz_poly.chebyshev_u(k - 1)) * (k // harmonic)) if k else Wave()]
    for n in _steps(cosine, len(slope) + 1):
        cosine_step, sine_step = (powers.dot(slope, f[::-1]) for f in (sine, cosine))
        cosine.append(cosine_step.scaled(Rational(-1, n)))
        sine.append(sine_step.scaled(Rational(1, n)))
    return normal(0, cosine), normal(0, sine)


def _natural_power(base: Expansion, n: int) -> Expansion:
    if n <= 1:
        return base if n else monomial(ONE, 0, max(len(base.waves), base.unknown_from, 1))
    half = _natural_power(base, n // 2)
    return product(product(half, half), base) if n % 2 else product(half, half)


def _constant(wave: Wave) -> Rational | None:
    return wave.even[0] if wave.even.degree() <= 0 and not wave.odd else None


def _rational_power(value: Rational, exponent: Fraction) -> Rational:
    if value.height_bits() * abs(exponent) > _MOST_BITS:
        raise InputError("the formula is too large: its coefficients pass 30,000 digits")
    if (degree := exponent.denominator) > 1:
        root = Rational(*(Integer(abs(part)).root(degree) for part in (value.p, value.q)))
        if root**degree != value:
            raise InputError(f"the coefficients would not be rational: they need a root of {value}")
        value = root
    return value**exponent.numerator


def _not_rational(name: str, value: int) -> str:
    return f"the series would not be finite and rational: the argument of {name} must be {value} at e = 0"


def _vanishing(x: Expansion, name: str) -> list[Wave]:
    if x.lowest <= 0 and not x.waves:
        raise TooFewTermsError
    if x.lowest < 0:
        raise InputError(
            f"the formula is singular at e = 0: the argument of {name} is infinite there"
        )
    if x.lowest == 0:
        raise InputError(_not_rational(name, 0) + ", but for a multiple of M" * ("sin" in name))
    return x.from_zero(min(x.unknown_from, 2 * len(x.waves) + 2 if x.waves else x.unknown_from))


def _slope(f: list[Wave]) -> list[Wave]:
    return [wave.scaled(n) for n, wave in enumerate(f) if n]


def _integral(slope: list[Wave]) -> Expansion:
    return normal(1, [wave.scaled(Rational(1, n + 1)) for n, wave in enumerate(slope)])


def _quotient(top: list[Wave], bottom: list[Wave]) -> list[Wave]:
    """The divisor starts with 1."""
    g: list[Wave] = []
    for wave in top:
        g.append(wave.plus(powers.dot(bottom[1:], g[::-1]).scaled(-1)))
        _require_narrow(g[-1:], len(top))
    return g


def _steps(growing: list[Wave], count: int) -> Iterator[int]:
    for n in range(1, count):
        _require_narrow(growing[-1:], count)
        yield n


def _require_narrow(waves: list[Wave], count: int) -> None:
    limit = 4 * count + _SPARE_HARMONICS
    if sum(max(wave.even.degree(), wave.odd.degree()) for wave in waves) > limit:
        raise InputError(f"the formula is too large: its series has over {limit} harmonics")


FUNCTIONS: dict[str, Callable[[Expansion], Expansion]] = {"exp": exp, "log": log, "atan": atan}
