"""Jacobi's functions from mpmath, as a witness's quantities. They need the modulus k and the nome q."""

from typing import Any

from mpmath import mp


def theta(n: int, x: Any, q: Any, K: Any, derivative: int = 0) -> Any:
    scale = mp.pi / (2 * K)
    return mp.jtheta(n, scale * x, q, derivative) * scale**derivative


def zeta(x: Any, q: Any, K: Any) -> Any:
    return theta(4, x, q, K, 1) / theta(4, x, q, K)


QUANTITIES = {
    "K": lambda k: mp.ellipk(k * k),
    "E": lambda k: mp.ellipe(k * k),
    "k'": lambda k: mp.sqrt(1 - k * k),
    "K'": lambda k: mp.pi / (2 * mp.agm(1, k)),
    **{
        rf"\{name} x": lambda x, q, name=name: mp.ellipfun(name, x, q=q)
        for name in ("sn", "cn", "dn")
    },
    "H(x)": lambda x, q, K: theta(1, x, q, K),
    r"\Theta(x)": lambda x, q, K: theta(4, x, q, K),
    "Z(x)": zeta,
}
FROM_MODULUS = QUANTITIES | {"q": lambda k: mp.qfrom(k=k)}
FROM_NOME = QUANTITIES | {"k": lambda q: mp.kfrom(q=q)}
