"""The commands `derive`, `verify` and `report`, which work on an output folder."""

import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from anomalia import derivations, limits
from anomalia.cli import common
from anomalia.cli.common import whole_option
from anomalia.cli.messages import progress
from anomalia.errors import AnomaliaError, InputError, VerificationError
from anomalia.model import Orders

_GENERATED = Path("generated")
_WRITTEN = {
    "Tables": "tables",
    "Kernels": "anomalia_kernels",
    "Evidence": "verification.json",
    "Report source": "report.tex",
}


def derive(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]...", help=f"Only these, of: {', '.join(derivations.chosen([]))}."
        ),
    ] = None,
    order: common.Order = Orders.e,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="The folder to write: generated, or build/NAME with a name."
        ),
    ] = None,
    nome_order: Annotated[int, whole_option(help="The highest power of the nome q.")] = Orders.q,
    moon_order: Annotated[int, whole_option(help="The highest power of the Moon's m.")] = Orders.m,
    no_limit: common.NoLimit = False,
) -> None:
    """Derive and verify everything; write tables and kernels."""
    chosen = derivations.chosen(names or [])
    orders = _checked(Orders(order, nome_order, moon_order), chosen, no_limit)
    from anomalia.authoring import audit, evidence, pipeline
    from anomalia.emit import folder

    out = out or (Path("build", "-".join(chosen)) if names else _GENERATED)
    folder.require_writable(out)
    if (
        folder.owned_files(out)
        and names
        and (lost := set(audit.recorded_run(out)[0]) - set(chosen))
    ):
        raise InputError(
            f"{out} also holds {', '.join(sorted(lost))}, which would be lost; choose another --out"
        )
    chapters, files = pipeline.derived(derivations.folders(chosen), orders, progress)
    folder.publish(out, files)
    print(evidence.summary(chapters))
    for label, name in _WRITTEN.items():
        print(f"{label + ':':<15}{out / name}")


def verify(
    out: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="A folder that `derive` wrote.")
    ] = _GENERATED,
    form: common.Format = "text",
    output: common.Output = None,
    no_limit: common.NoLimit = False,
) -> None:
    """Check a folder against a fresh derivation; name what differs."""
    from anomalia.authoring import audit, evidence, pipeline
    from anomalia.emit import folder, records

    common.require_destination(output)
    names, orders = audit.recorded_run(out)
    folder.owned_files(out)  # a damaged manifest is reported before the long run
    chapters, files = pipeline.derived(
        derivations.folders(names), _checked(orders, names, no_limit), progress
    )
    found = audit.findings(out, files)
    lines = [f"{out / each.file} {each.problem}" for each in found]
    lines = lines or [
        evidence.summary(chapters),
        f"All {len(files)} files in {out} agree with a fresh derivation.",
    ]
    record = {
        "verified": not found,
        "files": len(files),
        "findings": [asdict(each) for each in found],
    }
    common.deliver(records.as_json(record) if form == "json" else "\n".join(lines), output)
    if found:
        raise VerificationError(
            f"{out} fails verification: {', '.join(each.file for each in found[:5])}{', ...' * (len(found) > 5)}"
        )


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
            from anomalia.authoring import pipeline

            source = Path(scratch)
            folder.publish(source, pipeline.derived(derivations.folders([]), Orders(), progress)[1])
        progress("Running TeX")
        blemishes = pdf.render_pdf(source, target)
    for blemish in blemishes:
        progress(f"warning: {blemish}")
    print(f"{'Report:':<15}{target}")
    if strict and blemishes:
        raise AnomaliaError(f"TeX gave {len(blemishes)} warnings")


def _checked(orders: Orders, names: list[str], no_limit: bool) -> Orders:
    most = (limits.ORDER_LIMIT, limits.NOME_ORDER_LIMIT, limits.MOON_ORDER_LIMIT)
    pairs = zip(asdict(orders).values(), most, strict=True)
    orders = Orders(*(limits.checked_order(order, no_limit, limit) for order, limit in pairs))
    # The costs are fitted to runs. The other chapters stop at an order of their own, or stay cheap.
    if "legrandroy" in names and not no_limit:
        cost = limits.Cost(65 + 25 * (orders.e / 100) ** 4, 160e6 + 60e6 * (orders.e / 100) ** 3)
        cost.require(f"checking the series to order {orders.e}", no_limit)
    if "lame" in names and not no_limit:
        cost = limits.Cost(20 + 1.5 * (orders.q / 10) ** 6, 160e6 + 2e6 * (orders.q / 10) ** 4)
        cost.require(f"the literal series to order {orders.q} in q", no_limit)
    return orders
