"""Run the derivations, verify what they hand back, and write it. The same for every chapter."""

import multiprocessing
import os
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from anomalia.authoring.checks import require_verified
from anomalia.emit import figures, latex, python, records, report, sheets
from anomalia.emit.files import signals_held
from anomalia.errors import AnomaliaError
from anomalia.model import Chapter, Orders, Progress

Files = dict[str, bytes]


def derived(
    names: Sequence[str], orders: Orders, progress: Progress
) -> tuple[list[Chapter], Files]:
    """The verified chapters, and every file of their folder. Nothing is written."""
    built = _build_all(names, orders, progress)
    chapters = [chapter for chapter, _ in built]
    files = {name: content for _, written in built for name, content in written.items()}
    kernels = sorted(Path(name).stem for name in files if name.endswith(".py"))
    texts = {
        "anomalia_kernels/__init__.py": python.module_source("kernels/init.py.j2", kernels=kernels),
        "anomalia_kernels/py.typed": "",
        "report.tex": report.report_source(chapters, orders),
        "verification.json": records.as_json(records.verification_record(chapters, orders)),
    }
    return chapters, files | {name: text.encode() for name, text in texts.items()}


def verified_files(chapter: Chapter) -> Files:
    """Put the chapter's kernels on trial, insist on every check, and lay out its files."""
    texts = dict(chapter.texts)
    results = {result.name: result for result in chapter.results}
    for kernel in chapter.kernels:
        source, module = python.built(kernel)
        for name, check in kernel.trial(module):
            results[name].checks.append(check)
        texts[f"anomalia_kernels/{kernel.name}.py"] = source
    require_verified(chapter)
    texts |= {f"tables/{table.name}.tex": latex.table_source(table) for table in chapter.tables}
    texts |= {f"data/{name}.json": records.as_json(data) for name, data in chapter.data.items()}
    drawings = {f"figures/{figure.name}.pdf": figures.drawn([figure]) for figure in chapter.figures}
    drawings |= {
        f"figures/{name}.pdf": sheets.drawn(each, "pdf") for name, each in chapter.sheets.items()
    }
    return {name: text.encode() for name, text in texts.items()} | drawings


def summary(chapters: Sequence[Chapter]) -> str:
    results = [result for chapter in chapters for result in chapter.results]
    kinds = Counter(check.kind for result in results for check in result.checks)
    counts = ", ".join(f"{count} {kind}" for kind, count in sorted(kinds.items()))
    corrections = sum(len(chapter.corrections) for chapter in chapters)
    return (
        f"{kinds.total()} checks passed on {len(results)} results ({counts}).\n"
        f"{corrections} formulas of the texts are corrected."
    )


def run_alone(chapter_of: Callable[[Orders, Progress], Chapter]) -> None:
    """What a derivation script does when it is run by itself: verify, list, and write nothing."""
    chapter = chapter_of(Orders(), lambda step: print(step, file=sys.stderr))
    verified_files(chapter)
    for result in chapter.results:
        print(result.title)
        for check in result.checks:
            print(f"  {check.kind}: {check.statement}")
    for correction in chapter.corrections:
        print(f"{correction.place}\n  reads: {correction.reads}\n  right: {correction.right}")
    print(summary([chapter]))


def _build(name: str, orders: Orders, progress: Progress) -> tuple[Chapter, Files]:
    sys.set_int_max_str_digits(0)  # high orders have coefficients of many thousand digits
    script = import_module(f"anomalia.derivations.{name}")
    chapter = script.derive(orders, lambda step: progress(f"{name}: {step}"))
    progress(f"{name}: trying the kernels, laying out the tables")
    files = verified_files(chapter)
    # A trial cannot cross between processes, and the rest is in the files by now.
    return replace(chapter, kernels=[], data={}, sheets={}), files


def _build_all(
    names: Sequence[str], orders: Orders, progress: Progress
) -> list[tuple[Chapter, Files]]:
    workers = min(len(names), os.cpu_count() or 1)
    if workers == 1:
        return [_build(name, orders, progress) for name in names]
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(workers, context) as pool:
        try:
            with signals_held():  # the workers inherit this, so Ctrl-C reaches us alone
                futures = [pool.submit(_build, name, orders, progress) for name in names]
            for future in as_completed(futures):
                future.result()
        except BaseException as error:
            # Leaving the block would otherwise wait for the chapters still at work.
            for child in multiprocessing.active_children():
                child.kill()
            if isinstance(error, BrokenProcessPool):
                raise AnomaliaError("a derivation was killed; is memory short?") from error
            raise
    return [future.result() for future in futures]
