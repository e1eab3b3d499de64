"""The options and the printing that the commands share."""

import csv
import io
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from anomalia.emit.files import write_atomically
from anomalia.errors import InputError
from anomalia.limits import ORDER_LIMIT


def _whole_number(text: Any) -> int:
    try:
        return int(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a whole number") from None


def whole_option(*names: str, help: str) -> Any:
    return typer.Option(*names, parser=_whole_number, metavar="N", help=help)


Order = Annotated[int, whole_option("--order", help="The highest power of e.")]
NoLimit = Annotated[bool, typer.Option("--no-limit", help=f"Allow an order past {ORDER_LIMIT}.")]
Output = Annotated[
    Path | None,
    typer.Option("-o", "--output", metavar="FILE", help="Write here, not to standard output."),
]
TableFormat = Annotated[
    Literal["text", "json", "latex", "csv"],
    typer.Option("--format", help="The form of the output."),
]


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def require_destination(output: Path | None) -> None:
    """Refuse a path that cannot work before the computation, not after it."""
    if output is not None and (output.is_dir() or not output.parent.is_dir()):
        reason = "it is a folder" if output.is_dir() else "its folder does not exist"
        raise InputError(f"cannot write {output}: {reason}")


def deliver(text: str, output: Path | None) -> None:
    text = text if text.endswith("\n") else text + "\n"
    if output is None:
        sys.stdout.write(text)
    else:
        write_atomically(output, text.encode())


def as_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([header, *rows])
    return out.getvalue()
