"""The command `series`."""

from typing import Annotated, Literal

import typer

from anomalia.cli import common
from anomalia.limits import DEFAULT_ORDER


def series(
    quantity: Annotated[
        str, typer.Argument(metavar="QUANTITY", help="centre (v - M) or radius (r/a).")
    ],
    order: common.Order = DEFAULT_ORDER,
    by: Annotated[
        Literal["power", "harmonic"], typer.Option(help="What a row holds, in text and LaTeX.")
    ] = "power",
    form: common.TableFormat = "text",
    output: common.Output = None,
    no_limit: common.NoLimit = False,
) -> None:
    """Print the exact series of a quantity in e and M."""
    from anomalia.emit import latex, records
    from anomalia.kepler.expansion import expand
    from anomalia.model import SumTable
    from anomalia.series import display
    from anomalia.series.exact import digits

    common.require_destination(output)
    found = expand(quantity, order, no_limit=no_limit)
    if form == "json":
        text = records.as_json(records.series_record(quantity, found))
    elif form == "csv":
        rows = ((*term[:3], digits(term.coefficient)) for term in found.terms())
        text = common.as_csv(["power", "trig", "harmonic", "coefficient"], rows)
    elif form == "latex":
        sums = latex.rows_by_power(found) if by == "power" else latex.rows_by_harmonic(found)
        caption = f"Coefficients through $e^{{{order}}}$, by {by}."
        text = latex.table_source(SumTable("series", "series", caption, sums))
    else:
        text = repr(found) if by == "power" else display.as_text_by_harmonic(found.terms(), order)
    common.deliver(text, output)
