"""Classical formulas of celestial mechanics, derived to any order and verified.

The names in ``__all__`` are the public interface. The submodules are private.

>>> import anomalia
>>> anomalia.expand("centre", order=3).sin(1)
-e**3/4 + 2*e
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from anomalia.errors import AnomaliaError, InputError

if _TYPE_CHECKING:
    from anomalia.kepler.expansion import expand
    from anomalia.kepler.hansen import hansen
    from anomalia.kepler.remainder import error_bound, order_needed
    from anomalia.lame.floquet import floquet
    from anomalia.lame.forces import central_coefficients
    from anomalia.laplace.orbits import orbit
    from anomalia.moon.laplace_coefficients import laplace_coefficient
    from anomalia.moon.satellite import satellite_rates
    from anomalia.series.fourier import Series

__version__ = "0.1.0"
__all__ = [
    "AnomaliaError",
    "InputError",
    "Series",
    "central_coefficients",
    "error_bound",
    "expand",
    "floquet",
    "hansen",
    "laplace_coefficient",
    "orbit",
    "order_needed",
    "satellite_rates",
]

# Loaded on first use, so that the command line starts without the algebra systems.
_HOMES = {
    "Series": "series.fourier",
    "central_coefficients": "lame.forces",
    "expand": "kepler.expansion",
    "floquet": "lame.floquet",
    "orbit": "laplace.orbits",
    "laplace_coefficient": "moon.laplace_coefficients",
    "satellite_rates": "moon.satellite",
    "hansen": "kepler.hansen",
    "error_bound": "kepler.remainder",
    "order_needed": "kepler.remainder",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'anomalia' has no attribute {name!r}")
    return getattr(_import_module(f"anomalia.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
