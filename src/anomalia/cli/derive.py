"""The commands `derive` and `report`."""

import tempfile
from pathlib import Path
from typing import Annotated

import typer

from anomalia.cli.common import NoLimit, Order, progress, whole_option
from anomalia.errors import AnomaliaError, InputError
from anomalia.limits import DEFAULT_ORDER, MOON_ORDER_LIMIT, NOME_ORDER_LIMIT, checked_order
from anomalia.model import Orders

_GENERATED = Path("generated")


def derive(
    order: Order = DEFAULT_ORDER,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")] = _GENERATED,
    nome_order: Annotated[int, whole_option(help="The highest power of the nome q.")] = Orders.q,
    moon_order: Annotated[int, whole_option(help="The highest power of the Moon's m.")] = Orders.m,
    no_limit: NoLimit = False,
) -> None:
    """Derive and verify everything; write tables and kernels."""
    orders = Orders(
        checked_order(order, no_limit),
        checked_order(nome_order, no_limit, NOME_ORDER_LIMIT),
        checked_order(moon_order, no_limit, MOON_ORDER_LIMIT),
    )
    from anomalia import pipeline

    print(pipeline.summary(pipeline.derive_into(out, orders, progress)))
    for label, name in (
        ("Tables", "tables"),
        ("Kernels", "anomalia_kernels"),
        ("Evidence", "verification.json"),
        ("Report source", "report.tex"),
    ):
        print(f"{label + ':':<15}{out / name}")


def report(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where report.pdf goes.")] = Path(),
    source: Annotated[
        Path | None,
        typer.Option(
            "--from",
            metavar="DIR",
            help="A folder that `derive` wrote. Without it: --out if it is one, "
            "else ./generated if it is one, else a new derivation.",
        ),
    ] = None,
    install_tex: Annotated[
        bool, typer.Option("--install-tex", help="As root with apt-get, install TeX if missing.")
    ] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Fail on an overfull line or an undefined reference.")
    ] = False,
) -> None:
    """Render the report as a PDF, with TeX."""
    from anomalia.emit import folder, pdf, tex

    target = out / "report.pdf"
    folder.require_writable(out)
    pdf.require_replaceable(target)
    if source is not None and not folder.owned_files(source):
        raise InputError(f"{source} holds no derivation; run: anomalia derive --out {source}")
    source = source or next((path for path in (out, _GENERATED) if folder.owned_files(path)), None)
    tex.require_tex(install_tex, progress)
    with tempfile.TemporaryDirectory() as scratch:
        if source is None:
            from anomalia import pipeline

            source = Path(scratch)
            pipeline.derive_into(source, Orders(), progress)
        progress("Running TeX")
        blemishes = pdf.render_pdf(source, target)
    for blemish in blemishes:
        progress(f"warning: {blemish}")
    print(f"{'Report:':<15}{target}")
    if strict and blemishes:
        raise AnomaliaError(f"TeX gave {len(blemishes)} warnings")
