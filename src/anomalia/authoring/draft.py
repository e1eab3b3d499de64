"""Running a chapter's folder, and printing all that it states. Nothing is checked yet."""

import sys
from dataclasses import dataclass
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from itertools import count
from pathlib import Path
from typing import Any

from mpmath import mp

from anomalia.authoring.chapter import Chapter, Statement
from anomalia.emit import formulas, latex, records
from anomalia.emit.templating import render, rendered
from anomalia.errors import VerificationError
from anomalia.model import Number, Orders, Progress
from anomalia.readback import prose
from anomalia.witness import DIGITS

PROSE = "chapter.tex.j2"
WORKING_DIGITS = DIGITS + 10
_PACKAGE_NUMBERS = count()


@dataclass(frozen=True)
class Text:
    """A chapter's parts of the report, in LaTeX."""

    title: str
    headline: str
    body: str
    corrections: str
    references: str


@dataclass(frozen=True)
class Draft:
    chapter: Chapter
    text: Text
    files: dict[str, str]


def drafted(folder: Path, orders: Orders, progress: Progress) -> Draft:
    chapter = Chapter(folder, orders, progress)
    derivation, evidence = _scripts(folder, "derivation", "evidence")
    with mp.workdps(WORKING_DIGITS):
        evidence.examine(chapter, derivation.derive(chapter))
    text = _text(chapter)
    captions = {
        each.name: each.text
        for each in prose.passages(text.body, "")
        if each.kind.endswith("table")
    }
    if stray := sorted(set(captions) ^ set(chapter._tables)):
        raise VerificationError(f"{PROSE}: the table {stray[0]} must be both derived and placed")
    files = {
        **chapter._files,
        **{
            f"tables/{name}.tex": latex.table_source(table, captions[name])
            for name, table in chapter._tables.items()
        },
        **{
            f"data/{name}.json": records.as_json(content) for name, content in chapter._data.items()
        },
        **{
            f"anomalia_kernels/{name}.py": kernel.source
            for name, kernel in chapter._kernels.items()
        },
    }
    return Draft(chapter, text, files)


def _scripts(folder: Path, *names: str) -> list[Any]:
    """The folder is a package of its own, so that its scripts can import each other."""
    spec = ModuleSpec(f"_anomalia_chapter_{next(_PACKAGE_NUMBERS)}", None, is_package=True)
    spec.submodule_search_locations = [str(folder)]
    sys.modules[spec.name] = module_from_spec(spec)
    return [import_module(f"{spec.name}.{name}") for name in names]


def _printed(statement: Statement) -> str:
    return r",\qquad ".join(
        formulas.relation(*each, statement.error, statement.ascending)
        for each in statement.relations
    )


def _text(chapter: Chapter) -> Text:
    unplaced = set(chapter._statements)

    def formula(name: str) -> str:
        unplaced.discard(name)
        return _printed(chapter._statements[name])

    def equation(*names: str) -> str:
        lines = [formula(name) + rf"\label{{{chapter.name}:{name}}}" for name in names]
        return "\\begin{gather}\n" + " \\\\\n".join(lines) + "\n\\end{gather}"

    def stated(name: str, power_of: str = "") -> str:
        figure = chapter._values[name]
        shown = f"${power_of}^{{{figure}}}$" if power_of else latex.cell(figure)
        return rf"\stated{{{name}}}{{{shown}}}"

    values = {
        name: latex.decimal(x) if isinstance(x, Number) else x
        for name, x in chapter._values.items()
    }
    helpers = {"formula": formula, "equation": equation, "stated": stated}
    helpers["ref"] = lambda name: rf"\eqref{{{chapter.name}:{name}}}"
    source = rendered(PROSE, chapter._folder, **values, **helpers)
    if unplaced:
        raise VerificationError(f"{PROSE}: the statement {min(unplaced)} is never placed")
    return Text(
        source.title.strip(),
        source.headline.strip(),
        str(source),
        render("corrections.tex.j2", corrections=chapter._corrections),
        getattr(source, "references", ""),
    )
