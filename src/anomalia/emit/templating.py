"""The Jinja2 environments: LaTeX templates use << >> and <% %>, the others Jinja's own marks."""

from functools import cache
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
def _environment(is_latex: bool) -> jinja2.Environment:
    marks: dict[str, Any] = _LATEX_MARKS if is_latex else {}
    return jinja2.Environment(
        loader=jinja2.PackageLoader("anomalia.emit"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **marks,
    )


def rendered(template: str, /, **context: Any) -> Any:
    """The text is its `str`, and what the template sets at its top level are its attributes."""
    environment = _environment(template.endswith(".tex.j2"))
    return environment.get_template(template).make_module({"template": template, **context})


def render(template: str, /, **context: Any) -> str:
    return str(rendered(template, **context))
