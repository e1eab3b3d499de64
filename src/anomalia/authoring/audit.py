"""Holding a folder, as it lies on disk, against a fresh derivation.

Nothing in the folder is run or trusted. A kernel is sound if it is the same program as the fresh
one, which has just passed its trial against mpmath.
"""

import ast
import json
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from anomalia.authoring.evidence import FORMAT
from anomalia.emit import folder
from anomalia.errors import InputError
from anomalia.limits import whole_number
from anomalia.model import Orders

_EVIDENCE = "verification.json"
_KERNELS = "anomalia_kernels"


@dataclass(frozen=True)
class Finding:
    file: str
    problem: str


def recorded_run(out: Path) -> tuple[list[str], Orders]:
    """Which derivations the folder says that it holds, and to what orders."""
    path = out / _EVIDENCE
    try:
        record = json.loads(path.read_bytes())
        if record["format"] != FORMAT:
            raise InputError(
                f"{path} has format {record['format']!r}, which needs a later Anomalia"
            )
        orders = Orders(
            **{key: whole_number(value, key) for key, value in record["orders"].items()}
        )
        return [str(name) for name in record["derivations"]], orders
    except InputError:
        raise
    except OSError as error:
        raise InputError(
            f"{out} holds no derivation: cannot read {path}: {error.strerror}"
        ) from error
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path} is damaged: it does not say what was derived") from error


def findings(out: Path, fresh: Mapping[str, bytes]) -> list[Finding]:
    listed = folder.owned_files(out)
    found = []
    for name in sorted(fresh):
        if not (out / name).is_file():
            found.append(Finding(name, "is missing"))
        elif (content := (out / name).read_bytes()) != fresh[name]:
            as_written = listed.get(name) == folder.digest(content)
            if problem := _difference(name, content, fresh[name], as_written):
                found.append(Finding(name, problem))
    # A further module could stand in for one of ours when the package is imported.
    others = (path for path in sorted((out / _KERNELS).glob("*")) if path.name != "__pycache__")
    names = (
        f"{_KERNELS}/{path.name}"
        for path in others
        if path.is_dir() or path.suffix in (".py", ".so", ".pyd")
    )
    return found + [
        Finding(name, "is not one of the kernels") for name in names if name not in fresh
    ]


def _difference(name: str, content: bytes, fresh: bytes, as_written: bool) -> str | None:
    if name.endswith(".pdf"):  # a figure's bytes depend on the version of Matplotlib
        return None if as_written else "has been altered"
    ours, theirs = fresh.splitlines(), content.splitlines()
    if ours == theirs or _same_meaning(name, content, fresh):
        return None
    line = next(n for n, (a, b) in enumerate(zip_longest(ours, theirs), start=1) if a != b)
    cause = "; the manifest agrees with it, so another version may have written it" * as_written
    return f"differs from a fresh derivation, first at line {line}{cause}"


def _same_meaning(name: str, content: bytes, fresh: bytes) -> bool:
    """The layout of code depends on the version of the formatter, and is no alteration."""
    try:
        if name.endswith(".py"):
            return ast.dump(ast.parse(content)) == ast.dump(ast.parse(fresh))
        return name.endswith(".json") and json.loads(content) == json.loads(fresh)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
