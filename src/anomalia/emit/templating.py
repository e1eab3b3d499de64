"""The Jinja2 environments: LaTeX templates use << >> and <% %>, the others Jinja's own marks."""

from functools import cache
from pathlib import Path
from typing import Any

import jinja2

_LATEX_MARKS = {
    "variable_start_string": "<<",
    "variable_end_string": ">>",
    "block_start_string": "<%",
    "block_end_string": "%>",
    "comment_start_string": "<#",
    "comment_end_string": "#>",
}


@cache
def _environment(is_latex: bool, folder: Path | None) -> jinja2.Environment:
    marks: dict[str, Any] = _LATEX_MARKS if is_latex else {}
    own = [jinja2.FileSystemLoader(folder)] if folder else []
    return jinja2.Environment(
        loader=jinja2.ChoiceLoader([*own, jinja2.PackageLoader("anomalia.emit")]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **marks,
    )


def rendered(template: str, folder: Path | None = None, /, **context: Any) -> Any:
    """The text is its `str`, and what the template sets at its top level are its attributes.

    The template is looked for in a chapter's folder first.
    """
    environment = _environment(template.endswith(".tex.j2"), folder)
    name = f"{folder.name}/{template}" if folder else template
    return environment.get_template(template).make_module({"template": name, **context})


def render(template: str, folder: Path | None = None, /, **context: Any) -> str:
    return str(rendered(template, folder, **context))
