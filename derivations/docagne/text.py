"""Every formula in d'Ocagne's text, in its order. These are compared, never used."""

from typing import Any

import sympy as sp
from sympy import pi, sin

from anomalia.authoring import Proofreader, residual

x, y, u, e, theta, n, t, a, k, U, V = sp.symbols("x y u e theta n t a k U V")


def proofread(points: dict[str, list[Any]], mirror: Any) -> Proofreader:
    """`points` has the true coordinates in each chart, for any scale factor k."""
    reader = Proofreader()
    s = sin(u)

    def on(chart: str, scale: int = 1, **more: Any) -> None:
        """Take x and y from that chart, on an orbit that obeys Kepler's equation."""
        values = dict(zip((x, y), (part.subs(k, scale) for part in points[chart]), strict=True))
        values |= {sp.Symbol(name): value for name, value in more.items()}
        reader.normal_form = lambda f: residual(
            f.xreplace(values).replace(sin, lambda z: sin(sp.cancel(z)))
        )

    M = u - e * s
    on("network", t=M / n)
    reader.holds("(1)", u / n - e * s / n, t)
    reader.holds("(4)", x, u / (n + s))
    reader.holds("(4)", y, s / (n + s))
    reader.holds("(5)", y, s / u * x)
    reader.holds("after (5)", n * x + x * s, u)
    reader.holds("after (5)", n * y + (y - 1) * s, 0)
    reader.holds("after (5)", n * x, u * (1 - y))
    reader.holds("(6)", n * y + (y - 1) * sin(n * x / (1 - y)), 0)

    for chart, sign, plain, scaled in (("curve", 1, "(8)", "(11)"), ("second", -1, "(10)", "(12)")):
        on(chart, U=M, V=sign * e, theta=M)
        reader.holds("the equation in U and V", U + sign * V * s - u, theta + e * s - u, 0)
        reader.holds(plain, x, -a * (1 - sign * s) / (1 + sign * s))
        reader.holds(plain, y, u / (1 + sign * s))
        on(chart, 10, theta=M)
        reader.holds("section 4", u - (10 * e) * s / 10, theta)
        reader.holds(scaled, x, -a * (10 - sign * s) / (10 + sign * s))
        reader.holds(scaled, y, 10 * u / (10 + sign * s))

    on("time", U=n * t, V=-n)
    reader.holds("section 5", U + t * V, 0)
    reader.holds("section 5", x, a * (t - 1) / (t + 1))
    reader.holds("section 5", y, 0)

    (x0, y0), (x1, y1) = (
        [part.subs(k, 10) for part in points[chart]] for chart in ("curve", "second")
    )
    x1, y1 = (part.subs(u, 2 * pi - u) for part in (x1, y1))
    reader.normal_form = residual
    reader.holds("section 6", x0, x1, -a * (10 - s) / (10 + s))
    reader.holds("section 6", y1, 10 * (2 * pi - u) / (10 + s))
    reader.holds("section 6", (y0 + y1) / 2, 10 * pi / (10 + s))
    reader.holds("section 6", pi * x0 + 2 * a * (y0 + y1) / 2, a * pi)
    reader.holds("section 6", pi * x + 2 * a * mirror, a * pi)
    return reader
