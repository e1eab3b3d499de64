"""From Hill's equation to Lamé's, and its solution for n = 1, to any order in the nome q.

H. Andoyer, "Contribution à la théorie des orbites intermédiaires" (Toulouse, 1887), §19-21 and
§23-27. Our text has lost its formulas; these are reconstructed from his prose.

Run it alone with `python derivations/lame.py`.
"""

from fractions import Fraction
from typing import Any

import sympy as sp
from mpmath import mp

from anomalia.algebra.exact import Rational, to_fraction, to_mpf
from anomalia.algebra.rings import Laurent, Ratio, Truncated
from anomalia.authoring import checks
from anomalia.derivations.figures import lame as figures
from anomalia.derivations.kernels import lame as lame_kernel
from anomalia.emit.formulas import equation, formula, side_by_side
from anomalia.emit.latex import series_row
from anomalia.emit.literal import in_beta0_and_lambda, literal_record, literal_rows
from anomalia.model import Chapter, GridTable, Orders, Progress, Result, SumTable
from anomalia.theory.lame import first_degree, landen, mathieu, nome
from anomalia.theory.lame.perturbation import by_recurrence
from anomalia.witness import hill

beta0, beta, lam, K, E, q_symbol = sp.symbols("beta_0 beta lambda K E q", positive=True)
v, n, k = sp.symbols("v n k")

# A sample of s = √β₀/λ, and its y at q = 0, for the checks that need numbers. It is near no resonance.
SAMPLE_S, SAMPLE_Y = Rational(7, 6), Rational(2, 5)
_LEAST_ORDER = 4  # the first at which Lamé's exponent and Mathieu's differ


def at_sample(series: Truncated, q: Any) -> Any:
    return sum(to_mpf(Ratio.of(c)(SAMPLE_S)) * q**power for power, c in series.nonzero())


def reduce_to_lame(chapter: Chapter) -> None:
    """§19 and §21."""
    P, Q, z, phi = (sp.Function(name)(v) for name in ("P", "Q", "z", "phi"))
    y = phi * z
    left = sp.expand((y.diff(v, 2) + P * y.diff(v) + Q * y) / phi)
    (slope,) = sp.solve(left.coeff(z.diff(v)), phi.diff(v))
    reduced = sp.expand(left.subs(phi.diff(v, 2), slope.diff(v)).subs(phi.diff(v), slope))
    canonical = reduced.coeff(z)

    # With θ = πx/K, and `rest` for Σ weight(j) cos jθ from j = 2 on.
    cos_theta, rest, h, size = sp.symbols("cos_theta rest h size")
    k2_sn2 = 1 - E / K - 2 * sp.pi**2 / K**2 * (size * cos_theta + rest)
    given = (sp.pi / (lam * K)) ** 2 * (beta0 + beta * cos_theta)
    left_over = sp.expand(h - n * (n + 1) * k2_sn2 - given)
    fixed = sp.solve(
        [left_over.coeff(cos_theta), left_over.subs({cos_theta: 0, rest: 0})], [size, h]
    )
    V = sp.factor(left_over.coeff(rest))

    with mp.workdps(checks.DIGITS + 10):
        example = {P: sp.sin(v), Q: v, z: sp.cos(2 * v)}
        damped = sp.lambdify(
            v, sp.exp(sp.integrate(slope.subs(example) / phi, v)) * example[z], "mpmath"
        )
        factor = damped(mp.one) / mp.cos(2)
        y0, y1, y2 = mp.diffs(damped, mp.one, 2)
        right = sp.lambdify(v, (z.diff(v, 2) + canonical * z).subs(example).doit(), "mpmath")
        errors = [y2 + mp.sin(1) * y1 + y0 - factor * right(mp.one)]
        for degree in (1, 2, 5):
            q, x = mp.mpf(1) / 9, mp.mpf(3) / 7
            m = mp.mfrom(q=q)
            numbers = {n: degree, K: mp.ellipk(m), E: mp.ellipe(m), beta0: 3, lam: 2}
            numbers[beta] = (
                sp.solve(fixed[size] - size, beta)[0].subs(numbers).subs(size, nome.weight(1, q))
            )
            theta = mp.pi * x / numbers[K]
            numbers[rest] = sum(nome.weight(j, q) * mp.cos(j * theta) for j in range(2, 70))
            numbers[cos_theta] = mp.cos(theta)
            ours = (fixed[h] - given - V * rest).subs(numbers).evalf(mp.dps)
            errors.append(ours - degree * (degree + 1) * m * mp.ellipfun("sn", x, m=m) ** 2)
    found = [
        checks.identity(
            "The first derivative goes; and for any $n$, only the higher harmonics are left over.",
            [
                sp.expand(reduced - z.diff(v, 2) - canonical * z),
                sp.cancel(left_over.subs(fixed) - V * rest),
            ],
        ),
        checks.numeric("Both hold for mpmath's derivatives and its sn.", errors, 1e-50),
    ]
    chapter.results.append(Result("reduction", "The reduction to Lam\\'e's equation", found))
    plain = {P.diff(v): sp.Symbol("P'"), P: sp.Symbol("P"), Q: sp.Symbol("Q")}
    chapter.equations |= {
        "canonical": rf"z'' + \left({formula(canonical.xreplace(plain))}\right) z = 0",
        "parameters": side_by_side(
            equation(
                nome.weight(1, q_symbol), sp.factor(fixed[size]).subs(beta, sp.Symbol(r"|\beta|"))
            ),
            equation(h, sp.collect(sp.expand(fixed[h]), beta0, sp.factor)),
        ),
        "left-over": rf"V = {formula(sp.factor(given.diff(beta0)))}\,U + {formula(V)}\,z"
        r"\sum_{j\ge2} \frac{j q^j}{1 - q^{2j}} \cos j\theta",
    }


def elliptic_constants(chapter: Chapter, order: int) -> None:
    """§21 and §23: the series that he stops at q³."""
    q = Truncated.variable(order + 1)
    k2, k_prime, period, E_over_K = nome.constants(q, order + 1)
    u = (1 - E_over_K) - 4 / period**2 * nome.weights(q, order + 1)  # k² sn²x
    bend = -4 / period**2 * u.euler().euler()
    root = nome.nome_of(q, Truncated.sqrt)
    ratios = [Rational(1)]
    for j in range(1, order + 2):
        ratios.append(ratios[-1] * Rational(2 * j - 1, 2 * j) ** 2)
    gauss_K = Truncated(ratios, order + 1)
    gauss_E = Truncated((c / (1 - 2 * j) for j, c in enumerate(ratios)), order + 1)
    rows = {
        "k2": ("k^2", k2, lambda m: m),
        "k_prime": ("k'", k_prime, lambda m: mp.sqrt(1 - m)),
        "2K/pi": (r"2K/\pi", period, lambda m: 2 * mp.ellipk(m) / mp.pi),
        "E/K": ("E/K", E_over_K, lambda m: mp.ellipe(m) / mp.ellipk(m)),
        "(pi/K)^2": (r"(\pi/K)^2", 4 / period**2, lambda m: (mp.pi / mp.ellipk(m)) ** 2),
    }
    cut = {key: Truncated(row[1].coefficients, order) for key, row in rows.items()}
    cut |= {f"w{j}": nome.weight(j, Truncated.variable(order)) for j in range(1, order + 1)}
    cut["q"] = Truncated(root.coefficients, order)
    with mp.workdps(checks.DIGITS + 7 * order):
        falls = checks.convergence(
            "Against mpmath's elliptic integrals, the error falls as the first term left out.",
            lambda x: [
                max(
                    abs(at_sample(cut[key], x) - row[2](mp.mfrom(q=x))) for key, row in rows.items()
                )
            ],
            mp.mpf(10) ** -6,
            [order + 1],
        )
    found = [
        checks.identity(
            r"$k^2 + k'^2 = 1$, $q\,dk^2/dq = (2kk'K/\pi)^2$, and $\sn^2 x$ obeys its own equation.",
            [
                k2 + k_prime**2 - 1,
                k2.euler() - k2 * (k_prime * period) ** 2,
                bend - (2 * k2 - 4 * (1 + k2) * u + 6 * u * u),
                nome.weight(1, root) - q,
            ],
        ),
        checks.second_route(
            "Gauss's hypergeometric series in $k^2$ give the same $K$ and $E$.",
            (period, E_over_K * period),
            (gauss_K(k2), gauss_E(k2)),
        ),
        falls,
    ]
    chapter.results.append(Result("constants", "The elliptic constants", found))
    sums = [
        series_row("q", cut["q"], "b"),
        *(series_row(row[0], cut[key], "q") for key, row in rows.items()),
    ]
    sums += [series_row(f"w_{{{j}}}", cut[f"w{j}"], "q") for j in range(1, order + 1)]
    caption = (
        rf"The elliptic constants through $q^{{{order}}}$. Here $b = |\beta|/2n(n+1)\lambda^2$, "
        r"and $w_j = jq^j/(1 - q^{2j})$ weighs the harmonic $\cos j\theta$."
    )
    chapter.tables.append(SumTable("lame-constants", "constants", caption, sums))
    chapter.data["lame-constants"] = {
        key: [to_fraction(c) for c in series.coefficients] for key, series in cut.items()
    }


def literal_solution(chapter: Chapter, order: int) -> tuple[Truncated, first_degree.Solution]:
    """§23 and §24, with β₀ and λ left as symbols."""
    q, s = Truncated.variable(order), Ratio.variable()
    y = first_degree.literal_parameter(order)
    known = first_degree.solution(y, q, order)
    potential = 2 * nome.weights(q, order)
    k2, _, period, E_over_K = nome.constants(q, order)
    dn2 = 4 * s**2 / period**2 + 2 * (1 - E_over_K) - k2  # h − k²
    divisors = {
        str(factor)
        for series in (known.c, *known.harmonics.terms.values())
        for _, c in series.nonzero()
        for factor, _ in Ratio.of(c).bottom.factor()[1]
    }

    def errors(x: Any) -> list[Any]:
        """Of the exponent, of z(1)/z(0) for the even solution, and of dn²(iω)."""
        Q = [to_mpf(SAMPLE_S) ** 2, *(4 * nome.weight(j, x) for j in range(1, mp.dps // 5))]
        c = at_sample(known.c, x)
        terms = [(c + j, at_sample(series, x)) for j, series in known.harmonics.terms.items()]
        ratio = sum(size * mp.cos(speed) for speed, size in terms) / sum(size for _, size in terms)
        m = mp.mfrom(q=x)
        omega = mp.ellipk(m) / mp.pi * mp.log(at_sample(y, x) / x)
        return [
            c - hill.exponent_by_determinant(Q, c, order // 2 + 2),
            c - hill.exponent_by_integration(Q, c),
            ratio - hill.integrate(Q, 0, 1, [(1, 0)])[0][0],
            at_sample(dn2, x) - mp.ellipfun("dn", 1j * omega, m=m) ** 2,
        ]

    with mp.workdps(checks.DIGITS + 5 * order):
        even = order + 2 - order % 2  # the exponent and y have even powers alone
        falls = checks.convergence(
            "Against Hill's determinant, mpmath's integration and its dn, the errors of $g$, $z$ "
            r"and $\dn^2 i\omega$ fall as the first term left out.",
            errors,
            mp.mpf(10) ** -5,
            [even, even, order + 1, order + 1],
        )
    found = [
        checks.identity(
            r"The series satisfy Lam\'e's equation, for all $\beta_0$ and $\lambda$.",
            [known.a - s**2, first_degree.operator(known, potential, known.harmonics)],
        ),
        checks.identity(r"At $q = 0$, $g = \sqrt{\beta_0}$.", [known.c[0] - s]),
        checks.identity(
            r"The only divisors are $\sqrt{\beta_0}$ and $2\sqrt{\beta_0} \pm \lambda$.",
            [len(divisors - {"x", "2*x + 1", "2*x + (-1)"})],
        ),
        checks.second_route(
            "Solving order by order, with no elliptic function, gives the same series.",
            (known.c, known.harmonics),
            by_recurrence(s, potential, order),
        ),
        falls,
    ]
    chapter.results.append(Result("solution", "The solution for $n = 1$", found))
    alpha = 2 * known.c - 1
    named = {
        f"{letter}_{j}": known.harmonics[sign * j]
        for j in range(1, order + 1)
        for letter, sign in (("a", 1), ("b", -1))
    }
    chapter.tables += [
        SumTable(
            "lame-exponent",
            "solution",
            r"The exponent $g$, $\alpha$ and $\mathrm{dn}^2 i\omega$, as far as the page allows.",
            [
                *literal_rows("g", known.c, weight=1),
                *literal_rows(r"\alpha", Truncated(alpha.coefficients, 2)),
                *literal_rows(r"\mathrm{dn}^2 i\omega", dn2),
            ],
        ),
        SumTable(
            "lame-harmonics",
            "solution",
            "The first coefficients $a_j$ and $b_j$ of the series for $z$.",
            [row for name in list(named)[:6] for row in literal_rows(name, named[name])[:2]],
        ),
    ]
    everything = {"g/lambda": known.c, "alpha": alpha, "dn2": dn2, "y": y, **named}
    chapter.data["lame-solution"] = {
        key: literal_record(series) for key, series in everything.items()
    }
    y_symbol, j = sp.symbols("y j")
    forward, backward = first_degree.harmonic_pair(y_symbol, q_symbol**j)
    chapter.equations["harmonics"] = side_by_side(
        equation("a_j", forward), equation("b_j", backward)
    )
    weight = q_symbol ** (2 * j) / (1 - q_symbol ** (2 * j))
    for name, label, whole, term in (
        ("exponent", r"g/\lambda", first_degree.exponent, first_degree.exponent_term),
        ("level", r"\beta_0/\lambda^2", first_degree.level, first_degree.level_term),
    ):
        rest = rf"\sum_{{j\ge1}} {formula(weight * term(y_symbol, j))}"
        chapter.equations[name] = f"{equation(label, whole(y_symbol, 0, 0))} + {rest}"
    return y, known


def forced_motion(chapter: Chapter, y: Truncated, literal: first_degree.Solution) -> None:
    """§25, and the two remarks of §26."""
    order = y.order
    q = Truncated.variable(order)
    w = first_degree.wronskian(literal)
    slope = first_degree.level_slope(y, q, order)
    forward = literal.harmonics.map(lambda j, c: c * (literal.c + j))
    product = forward * literal.harmonics.reflected()
    known, potential = first_degree.solution(SAMPLE_Y, q, order), 2 * nome.weights(q, order)
    frequency = q**0 * Ratio.variable()
    forced = first_degree.response(known, frequency, Laurent({0: q**0}))

    # The mean of V against z: the shift of a that removes the resonant term. The change of ω that
    # removes the secular term moves a by as much the other way, and so moves c by `drift`.
    left_over = 2 * nome.weights(q, order, first=2)
    z = literal.harmonics
    shift = z.dot(left_over * z) / z.dot(z)
    drift = -shift * z.dot(z) / (2 * w)
    d_omega = -shift / slope  # in units of K/π
    strength = Ratio.variable()
    weakened, _ = by_recurrence(SAMPLE_S, potential - left_over * strength, order)
    first_order = weakened.map(lambda c: Ratio.of(c).top[1])

    with mp.workdps(checks.DIGITS + 10):
        x, mu = mp.mpf(1) / 100, mp.mpf(3) / 10
        number = first_degree.solution(to_mpf(SAMPLE_Y), x, 34)
        Q = hill.lame_potential(number.a, 4 * nome.weight(1, x))
        answer = first_degree.response(number, mu, Laurent({0: mp.one}))
        ((end, _),) = hill.integrate(Q, 0, 2, [(answer(mp.one), 0)], forcing=(mu, 0))
        errors = [end - mp.re(mp.expj(2 * mu) * answer(mp.expj(2)))]

        def exponent_with(part: Any) -> Any:
            return hill.exponent_by_integration(
                [*Q[:2], *(size * (1 - part) for size in Q[2:])], number.c
            )

        tiny, zn = mp.mpf(10) ** -20, number.harmonics
        mean = zn.dot(2 * nome.weights(x, 34, first=2) * zn)
        moved = (exponent_with(tiny) - exponent_with(-tiny)) / (2 * tiny)
        secular = moved + mean / (2 * first_degree.wronskian(number))
    response_checks = [
        checks.identity(
            "The Wronskian is constant, and has the closed form.",
            [product + product.reflected() - 2 * w, 2 * w * y - (1 - y) ** 2 * slope],
        ),
        checks.identity(
            "The response satisfies the forced equation, for every frequency.",
            [first_degree.operator(known._replace(c=frequency), potential, forced) - 1],
        ),
        checks.numeric("The response follows mpmath's integration.", errors, 1e-50),
    ]
    shift_checks = [
        checks.second_route(
            "The shift moves the exponent as the order-by-order solution does, to first order in $V$.",
            drift.map(lambda c: c(SAMPLE_S)),
            first_order,
        ),
        checks.identity(
            r"The change $d\omega$ moves the exponent by the same amount.",
            [drift - d_omega * first_degree.exponent_slope(y, q, order)],
        ),
        checks.numeric(
            "So does a difference of two integrations, with a step of $10^{-20}$.", [secular], 1e-38
        ),
    ]
    chapter.results += [
        Result("response", "The Wronskian and the forced response", response_checks),
        Result("shifts", "Resonant and secular terms", shift_checks),
    ]
    rows = [
        *literal_rows("w", w),
        *literal_rows(r"\delta\beta_0", -shift, weight=2),
        *literal_rows(r"\pi\,d\omega/K", d_omega),
    ]
    caption = r"The Wronskian, and the two shifts for the harmonics left over in $V$."
    chapter.tables.append(SumTable("lame-shifts", "shifts", caption, rows))
    named = {"w": w, "delta_beta0/lambda^2": -shift, "pi*d_omega/K": d_omega}
    chapter.data["lame-shifts"] = {key: literal_record(series) for key, series in named.items()}


def measure_corrections(chapter: Chapter, literal: first_degree.Solution) -> None:
    """How far Lamé's exponent is from the true one, before and after each correction."""
    order, corrections = 16, 3
    q = Truncated.variable(order)
    known = first_degree.solution(SAMPLE_Y, q, order)
    levels = first_degree.corrected_levels(known, q, order, corrections)
    # The true a for the exponent c, by the continued fractions of Mathieu's equation.
    coupling, true = (2 * nome.weight(1, q)) ** 2, known.c**2
    for _ in range(order // 2):
        tails = [q * 0, q * 0]
        for j in range(order // 2, 0, -1):
            tails = [
                coupling / (true - (known.c + sign * j) ** 2 - tail)
                for sign, tail in zip((1, -1), tails, strict=True)
            ]
        true = known.c**2 + sum(tails)
    seen = [(level - true).valuation() for level in levels]
    predicted = [4 * (j + 1) for j in range(corrections + 1)]

    short = Truncated.variable(_LEAST_ORDER)
    exact, _ = by_recurrence(Ratio.variable(), 2 * nome.weights(short, 1), _LEAST_ORDER)
    gap = literal.c - exact
    shifted = first_degree.fitted_level(known, q, known.harmonics)
    with mp.workdps(checks.DIGITS + 4 * order):
        falls = checks.convergence(
            "Against Hill's determinant, the error of the exponent falls at those rates.",
            lambda x: figures.correction_errors(to_mpf(SAMPLE_Y), x, corrections, order + 2),
            mp.mpf(10) ** -4,
            predicted,
        )
    statement = "Against Mathieu's continued fraction, the error is of order $q^4$, $q^8$, $q^{12}$, $q^{16}$."
    found = [checks.second_route(statement, [gap.valuation(), *seen], [4, *predicted]), falls]
    chapter.results.append(Result("corrections", "The error of the approximation", found))
    leading = formula(in_beta0_and_lambda(gap[_LEAST_ORDER], weight=1))
    chapter.equations["error"] = rf"g_{{\text{{Lam\'e}}}} - g = {leading}\,q^4 + O(q^6)"
    chapter.values |= {"error_orders": seen, "shift_alone": (shifted - true).valuation()}


def four_sides(chapter: Chapter, order: int) -> None:
    """§27, and Landen's transformation, which holds on every side."""
    sn, cn, dn = sp.symbols("sn cn dn")

    def d(f: Any) -> Any:
        return f.diff(sn) * cn * dn - f.diff(cn) * sn * dn - k**2 * f.diff(dn) * sn * cn

    squares = {cn**2: 1 - sn**2, dn**2: 1 - k**2 * sn**2}
    corner = {
        f: sp.expand(sp.expand(2 * k**2 * sn**2 - d(d(f)) / f).subs(squares)) for f in (dn, cn, sn)
    }
    q, y = Truncated.variable(order), Ratio.variable()
    k2, _, period, E_over_K = nome.constants(q, order)
    levels = (int(level.coeff(k, 0)) + int(level.coeff(k, 2)) * k2 for level in corner.values())
    edges = [(level - 2 * (1 - E_over_K)) * period**2 / 4 for level in levels]  # as values of a

    def distances(x: Truncated) -> list[Truncated]:
        return [first_degree.level(y, x, order) - edge(x) for edge in edges]

    X, halved = distances(q), distances(q**2)
    root = Truncated([(1 + y) / (1 - y) / 2], order)
    roots = [root * (each[0] / root**2).sqrt() for each in (X, halved)]
    # Give X₂ and X₃ the common factor y/(1 − y)², so that their square roots are rational in y.
    unit = y / (1 - y) ** 2
    gap = nome.theta2_fourth(q**2, order) / 4
    change, X2, X3 = landen.step(roots[0], X[1] / unit, X[2] / unit, gap / unit, Truncated.sqrt)
    c, halved_c = (first_degree.exponent(y, x, order) for x in (q, q**2))
    gaps = [nome.theta2_fourth(q**2**j, order) / 4 for j in range(order.bit_length())]
    proof = [
        *(level.diff(sn) for level in corner.values()),
        roots[0] + change - roots[1],
        X2 * unit - halved[1],
        X3 * unit - halved[2],
        c - (2 * halved_c - roots[0]),
        edges[0] + sum(2**j * width for j, width in enumerate(gaps) if j),
        edges[2] - edges[0] - period**2 / 4,
        edges[2] - edges[1] - gaps[0],
    ]
    errors, bounded = [], []
    with mp.workdps(checks.DIGITS + 10):
        size = mp.mpf(1) / 10
        # One point on each side, then the two small divisors.
        for exact in map(Fraction, ("-0.2", "0.1", "0.22", "1.5", "0", "0.25")):
            a = to_mpf(exact)
            c = landen.descend(a, size).c
            Q = hill.lame_potential(a, size)
            errors.append(c - hill.exponent_by_integration(Q, c))
            bounded.append(abs(hill.half_trace(Q)) < 1)
            true = mathieu.exponent(exact, Fraction(1, 10), mp.prec)
            true_c = true.value if true.stable else true.zone / 2 + 1j * true.value
            errors.append(true_c - hill.exponent_by_integration([a, size], true_c))
            errors.append(true_c - hill.exponent_by_determinant([a, size], true_c, 14))
    dn_level, cn_level, sn_level = (formula(level) for level in corner.values())
    open_sides = [
        (f"$h < {dn_level}$", "$a + iK'$", "$|y| = 1$"),
        (f"${dn_level} < h < {cn_level}$", "$K + ib$", "$-1 < y < -q$"),
        (f"${cn_level} < h < {sn_level}$", "real", "$|y| = q$"),
        (f"$h > {sn_level}$", "imaginary", "$q < y < 1$"),
    ]
    corners = zip(corner.items(), ("$K + iK'$", "$K$", "$0$"), ("-1", "-q", "q"), strict=True)
    rows = [
        [*place, "stable" if stable else "exponential growth"]
        for place, stable in zip(open_sides, bounded, strict=False)
    ]
    for j, ((f, level), omega, value) in enumerate(corners):
        motion = rf"$\mathrm{{{f}}}\,x$, and a secular one"
        rows.insert(2 * j + 1, [f"$h = {formula(level)}$", omega, f"$y = {value}$", motion])
    found = [
        checks.identity(
            "dn, cn and sn solve the equation at the corners, and Landen's step holds for every $y$.",
            proof,
        ),
        checks.numeric(
            "On each side, and at the small divisors, the exponents of Lam\\'e's equation and of "
            "Mathieu's equal those of mpmath's integration and of Hill's determinant.",
            errors,
            1e-50,
        ),
    ]
    chapter.results.append(Result("rectangle", r"The four sides of $\omega$'s rectangle", found))
    X1_, X2_, X3_, next_X2, next_X3, width = sp.symbols(
        r"X_1 X_2 X_3 \tilde{X}_2 \tilde{X}_3 d", positive=True
    )
    next_root = sp.sqrt(X1_) + landen.root_change(
        sp.sqrt(X1_), next_X2, next_X3, next_X2 - next_X3, sp.sqrt
    )
    chapter.equations["landen"] = side_by_side(
        equation(next_X3, landen.next_height(X2_, X3_, sp.sqrt)),
        equation(next_X2, next_X3 + width),
        equation(
            r"\tilde{X}_1",
            sp.cancel(next_root.subs(next_X2, next_X2**2).subs(next_X3, next_X3**2) ** 2).subs(
                {next_X2: sp.sqrt(next_X2), next_X3: sp.sqrt(next_X3)}
            ),
        ),
    )
    caption = r"The places of $\omega$, where $\mathrm{dn}^2\omega = h - k^2$."
    header = ["$h$", r"$\omega$", "$y$", "solutions"]
    chapter.tables.append(GridTable("lame-rectangle", "rectangle", caption, "llll", header, rows))


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter = Chapter("lame", r"From Hill's equation to Lam\'e's")
    order = max(orders.q, _LEAST_ORDER)
    progress(f"the reduction, and the elliptic constants to order {order}")
    reduce_to_lame(chapter)
    elliptic_constants(chapter, order)
    progress("the literal solution, the forced response and the corrections")
    y, literal = literal_solution(chapter, order)
    forced_motion(chapter, y, literal)
    measure_corrections(chapter, literal)
    progress("the four sides of the rectangle, and the figures")
    four_sides(chapter, order)
    chapter.figures += [figures.stability_chart(), figures.error_plot(SAMPLE_Y)]
    lame_kernel.add_to(chapter)
    chapter.values["order"] = order
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
