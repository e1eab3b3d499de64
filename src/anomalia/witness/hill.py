"""Hill's equation z″ + Σ Q_j cos jθ · z = 0 in mpmath: by harmonics, integration and determinant."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from mpmath import mp

State = tuple[Any, Any]
_MOST_PASSES = 1000


class Mode(NamedTuple):
    """z = exp(icθ) Σ harmonics[n] exp(inθ)."""

    c: Any
    harmonics: dict[int, Any]


def nome(size: Any) -> Any:
    """Of the Lamé equation with n = 1 whose first harmonic is `size`. It takes that sign."""
    return mp.tan(mp.atan(size / 2) / 2)


def potential(a: Any, q: Any) -> list[Any]:
    """Q₀, Q₁, … of Lamé's equation with n = 1."""
    count = int(mp.log(mp.eps) / mp.log(abs(q))) + 5 if q else 1
    return [mp.mpf(a), *(4 * j * q**j / (1 - q ** (2 * j)) for j in range(1, count))]


def lame_potential(a: Any, size: Any) -> list[Any]:
    return potential(a, nome(size))


def until_settled(numbers: Callable[[], list[Any]]) -> Iterator[None]:
    """Loop until a pass changes the numbers by no more than their rounding."""
    before, last = numbers(), mp.inf
    for _ in range(_MOST_PASSES):
        yield
        after = numbers()
        change = max(abs(a - b) for a, b in zip(after, before, strict=True))
        if change < mp.eps or last <= change < mp.eps**0.6:
            return
        before, last = after, change
    raise ArithmeticError("the witness's iteration does not settle")


def _balance(Q: Sequence[Any], c: Any, z: dict[int, Any], n: int, push: Any = 0) -> Any:
    """What the other harmonics, and a push, make harmonic n."""
    pull = mp.fdot((Q[abs(n - j)], z[j]) for j in z if 0 < abs(n - j) < len(Q)) / 2
    return (pull - push) / ((c + n) ** 2 - Q[0])


def mode(Q: Sequence[Any], reach: int = 0) -> Mode:
    """The free solution, for a weak potential, by balancing each harmonic in turn."""
    reach = reach or len(Q)
    z = {n: mp.mpf(n == 0) for n in sorted(range(-reach, reach + 1), key=abs)}
    c = [mp.sqrt(Q[0])]
    for _ in until_settled(lambda: [*c, *z.values()]):
        for n in list(z)[1:]:
            z[n] = _balance(Q, c[0], z, n)
        c[0] = mp.sqrt(
            Q[0] + mp.fdot((Q[j], z[j] + z[-j]) for j in range(1, min(len(Q), reach))) / 2
        )
    return Mode(c[0], z)


def response(Q: Sequence[Any], frequency: Any) -> dict[int, Any]:
    """The harmonics of the solution for the right side exp(i · frequency · θ)."""
    z = dict.fromkeys(sorted(range(-len(Q), len(Q) + 1), key=abs), mp.zero)
    for _ in until_settled(lambda: list(z.values())):
        for n in z:
            z[n] = _balance(Q, frequency, z, n, push=int(n == 0))
    return z


def integrate(
    Q: Sequence[Any], start: Any, end: Any, states: Sequence[State], forcing: State = (0, 0)
) -> list[State]:
    """Carry each (z, z′) from start to end by Taylor's series.

    With forcing = (μ, φ) and μ ≠ 0, the right side is cos(μθ − φ).
    """
    theta, end, degree = mp.mpf(start), mp.mpf(end), mp.dps + 5
    reciprocal = [1 / mp.factorial(n) for n in range(degree)]
    scales = [[size * j**n * reciprocal[n] for j, size in enumerate(Q)] for n in range(degree)]
    mu, phase = forcing
    while theta != end:
        waves = _quarter_turns([mp.expj(j * theta) for j in range(len(Q))])
        taylor = [mp.fdot(scales[n], waves[n % 4]) for n in range(degree)]
        push = _quarter_turns([mp.expj(mu * theta - phase) if mu else 0])
        series = [[mp.mpf(z), mp.mpf(slope)] for z, slope in states]
        for z in series:
            for n in range(degree):
                right = push[n % 4][0] * mu**n * reciprocal[n] - mp.fdot(taylor, z[n::-1])
                z.append(right / ((n + 1) * (n + 2)))
        step = min(_safe_step(z) for z in series)
        step = end - theta if abs(end - theta) <= step else step * mp.sign(end - theta)
        states = [mp.polyval(z[::-1], step, derivative=True) for z in series]
        theta = end if step == end - theta else theta + step
    return list(states)


def _quarter_turns(waves: list[Any]) -> list[list[Any]]:
    return [[mp.re(wave * 1j**n) for wave in waves] for n in range(4)]


def _safe_step(z: list[Any]) -> Any:
    size = abs(z[0]) + abs(z[1]) or 1
    last = range(len(z) - 3, len(z))
    return min([mp.one, *((mp.eps * size / abs(z[n])) ** (mp.one / n) for n in last if z[n])]) * 0.8


def half_trace(Q: Sequence[Any]) -> Any:
    """cos 2πc, from the even and the odd solution at half the period."""
    (even, even_slope), (odd, odd_slope) = integrate(Q, 0, mp.pi, [(1, 0), (0, 1)])
    return even * odd_slope + even_slope * odd


def exponent_by_integration(Q: Sequence[Any], near: Any) -> Any:
    """Of the values ±c + integer that the monodromy allows, the one nearest to `near`."""
    c = mp.acos(half_trace(Q)) / (2 * mp.pi)
    choices = (sign * c + mp.nint(mp.re(near - sign * c)) for sign in (1, -1))
    return min(choices, key=lambda choice: abs(choice - near))


def exponent_by_determinant(Q: Sequence[Any], near: Any, reach: int) -> Any:
    """The root of Hill's determinant with the harmonics −reach … reach."""
    span = range(-reach, reach + 1)

    def of_exponent(c: Any) -> Any:
        def entry(m: int, n: int) -> Any:
            coupling = Q[abs(m - n)] / 2 if abs(m - n) < len(Q) else 0
            return (Q[0] - (c + n) ** 2 if m == n else coupling) / (1 + m * m)

        return determinant([[entry(m, n) for n in span] for m in span])

    return secant(of_exponent, near)


def determinant(rows: list[list[Any]]) -> Any:
    # mpmath's own returns zero for a nearly singular matrix, which hides the root's last digits.
    value = mp.one
    while rows:
        best = max(range(len(rows)), key=lambda i: abs(rows[i][0]))
        pivot = rows.pop(best)
        value *= pivot[0] * (-1) ** best
        if not value:
            break
        for i, row in enumerate(rows):
            ratio = row[0] / pivot[0]
            rows[i] = (
                [x - ratio * y for x, y in zip(row[1:], pivot[1:], strict=True)]
                if ratio
                else row[1:]
            )
    return value


def secant(function: Callable[[Any], Any], near: Any) -> Any:
    return mp.findroot(function, (near, near + mp.mpf(10) ** -12), verify=False)
