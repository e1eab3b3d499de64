"""The derivation scripts, in the order of the report's chapters.

A wheel holds them in this package. A checkout keeps them in its top-level derivations/ folder.
Each has a function `derive(orders, progress)` that returns a `Chapter`.
"""

from collections.abc import Sequence
from pathlib import Path

from anomalia.errors import InputError

NAMES = (
    "legrandroy",
    "hansen",
    "kepler_solver",
    "docagne",
    "richard",
    "lame",
    "hermite",
    "central_forces",
    "moon",
    "hill",
)
_GROUPS = {"andoyer": ("lame", "hermite", "central_forces", "moon")}

if not Path(__file__).with_name(f"{NAMES[0]}.py").exists():
    __path__.append(str(Path(__file__).parents[3] / "derivations"))


def chosen(words: Sequence[str]) -> list[str]:
    """The derivations that the words name, in the report's order; all of them for no word."""
    wanted: set[str] = set()
    for word in words:
        name = word.lower().replace("-", "_").removesuffix(".py")
        if name not in (*NAMES, *_GROUPS):
            raise InputError(
                f"unknown derivation {word!r}; choose from {', '.join([*NAMES, *_GROUPS])}"
            )
        wanted.update(_GROUPS.get(name, [name]))
    return [name for name in NAMES if name in wanted or not words]
