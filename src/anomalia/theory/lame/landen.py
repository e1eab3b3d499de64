"""The exponent of Lamé's equation with n = 1 by Landen's transformation, with no small divisor.

The three band edges are the values of a at y = −1, −q and q, and X₁, X₂, X₃ are a less each.
Squaring the nome keeps y and closes the gap, until the potential is flat. In complex arithmetic
one formula serves all four sides of ω's rectangle. The steps take `sqrt` as an argument, so that
SymPy can prove them and write them into the kernel.
"""

from typing import Any, NamedTuple

from anomalia.theory.lame import nome


class Descent(NamedTuple):
    q: Any
    k2: Any
    h: Any
    distances: tuple[Any, Any, Any]  # X₁, X₂, X₃
    c: Any  # complex where the equation is unstable


def step(root: Any, X2: Any, X3: Any, gap: Any, sqrt: Any) -> tuple[Any, Any, Any]:
    """From √X₁, X₂, X₃ and the next gap's width: the change in √X₁, and the next X₂ and X₃."""
    X3 = next_height(X2, X3, sqrt)
    return root_change(root, X3 + gap, X3, gap, sqrt), X3 + gap, X3


def next_height(X2: Any, X3: Any, sqrt: Any) -> Any:
    return (sqrt(X2) + sqrt(X3)) ** 2 / 4


def root_change(root: Any, X2: Any, X3: Any, gap: Any, sqrt: Any) -> Any:
    """root · (√(X₃/X₂) − 1) with the next heights, written so that nothing cancels."""
    return -root * gap / (X2 * (1 + sqrt(X3 / X2)))


def descend(a: Any, size: Any) -> Descent:
    """For z_θθ + (a + size · cos θ) z = 0, at the working precision of a's context."""
    mp = a.context
    q = nome.nome_of(abs(size) / 4, mp.sqrt)
    terms = int(-mp.prec / mp.log(q, 2)) + 1 if q else 0
    gaps, squared = [], q
    for level in range(terms.bit_length() + 3):
        gaps.append(nome.theta2_fourth(squared, terms >> level) / 4)
        squared *= squared
    scale = nome.theta3(q, terms) ** 4 / 4  # (K/π)²
    X1 = a + sum(2**j * gap for j, gap in enumerate(gaps) if j)
    X3 = X1 - scale
    X2 = X3 + gaps[0]
    found = Descent(q, gaps[0] / scale, (X1 + gaps[0]) / scale, (X1, X2, X3), None)
    c = root = mp.sqrt(X1)
    for j, gap in enumerate(gaps):
        if j and gap:
            change, X2, X3 = step(root, X2, X3, gap, mp.sqrt)
            root, c = root + change, c + 2**j * change
    return found._replace(c=c)


def side(distances: tuple[Any, Any, Any]) -> str:
    """Where ω lies on its rectangle (§27)."""
    if not all(distances):
        return "corner"
    return ("real + iK'", "K + imaginary", "real", "imaginary")[sum(X > 0 for X in distances)]
