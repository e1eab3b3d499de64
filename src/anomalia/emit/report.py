"""The report's LaTeX source: one template for each chapter, inside one frame."""

from collections.abc import Sequence
from typing import Any

from anomalia.emit.latex import escaped, scientific
from anomalia.emit.templating import render, rendered
from anomalia.model import Chapter, Check, GridTable, Orders


def chapter_source(chapter: Chapter) -> Any:
    """The chapter's text, with the `headline` that it gives to the first page."""

    def equation(*names: str) -> str:
        lines = [chapter.equations[name] + rf"\label{{{chapter.name}:{name}}}" for name in names]
        return "\\begin{gather}\n" + " \\\\\n".join(lines) + "\n\\end{gather}"

    def table(name: str) -> str:
        (found,) = (table for table in chapter.tables if table.name == name)
        command = "gridtable" if isinstance(found, GridTable) else "sumtable"
        return rf"\{command}{{{name}}}{{{found.caption}}}"

    def figure(name: str) -> str:
        (found,) = (figure for figure in chapter.figures if figure.name == name)
        return rf"\plot{{{name}}}{{{found.caption}}}"

    return rendered(
        f"chapters/{chapter.name}.tex.j2",
        equation=equation,
        ref=lambda name: rf"\eqref{{{chapter.name}:{name}}}",
        formula=chapter.equations.__getitem__,
        table=table,
        figure=figure,
        scientific=scientific,
        **chapter.values,
    )


def report_source(chapters: Sequence[Chapter], orders: Orders) -> str:
    return render(
        "report.tex.j2",
        chapters=[(chapter, chapter_source(chapter)) for chapter in chapters],
        orders=orders,
        measurements=_measurements,
    )


def _measurements(check: Check) -> str:
    pairs = (f"{key.replace('_', ' ')}: {value}" for key, value in check.measured.items())
    return escaped("; ".join(pairs))
