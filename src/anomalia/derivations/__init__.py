"""The derivation scripts, in the order of the report's chapters.

A wheel holds them in this package. A checkout keeps them in its top-level derivations/ folder.
Each has a function `derive(orders, progress)` that returns a `Chapter`.
"""

from pathlib import Path

NAMES = (
    "legrandroy",
    "hansen",
    "kepler_solver",
    "richard",
    "lame",
    "hermite",
    "central_forces",
    "moon",
    "hill",
    "docagne",
)

if not Path(__file__).with_name(f"{NAMES[0]}.py").exists():
    __path__.append(str(Path(__file__).parents[3] / "derivations"))
