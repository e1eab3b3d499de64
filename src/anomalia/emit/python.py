"""Generated Python: render a template, format it, and load the result for its trial."""

import subprocess
import sys
from types import ModuleType
from typing import Any

from anomalia.emit.templating import render
from anomalia.errors import AnomaliaError

_FORMATTER = [sys.executable, "-m", "ruff", "format", "--isolated", "--line-length=100", "-"]


def module_source(template: str, /, **context: Any) -> str:
    done = subprocess.run(
        _FORMATTER, input=render(template, **context), capture_output=True, encoding="utf-8"
    )
    if done.returncode:
        raise AnomaliaError(f"Ruff could not format {template}: {done.stderr.strip()}")
    return done.stdout


def load(name: str, source: str) -> ModuleType:
    """Run our own generated text as a module, without touching the disk or `sys.modules`."""
    module = ModuleType(name)
    exec(compile(source, f"<generated {name}>", "exec"), module.__dict__)
    return module
