"""From chapters' folders to the files of an output folder: derive, print, read back, then draw."""

import multiprocessing
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from mpmath import mp

from anomalia.authoring import evidence
from anomalia.authoring.draft import WORKING_DIGITS, drafted
from anomalia.authoring.verification import Verified, verified
from anomalia.emit import python, records
from anomalia.emit.files import signals_held
from anomalia.errors import AnomaliaError, VerificationError
from anomalia.model import Figure, Orders, Progress
from anomalia.readback.syntax import UnreadableError
from anomalia.sheet import Sheet

Files = dict[str, bytes]
Mapper = Callable[[Callable[..., Any], list[tuple[Any, ...]]], list[Any]]


def derived(
    folders: Sequence[Path], orders: Orders, progress: Progress
) -> tuple[list[Verified], Files]:
    """The verified chapters, and every file of their output folder. Nothing is written."""
    with _workers(min(len(folders), os.cpu_count() or 1)) as each:
        built = each(_built, [(folder, orders, progress) for folder in folders])
        chapters, texts = (
            [chapter for chapter, _, _ in built],
            _merged([part for _, part, _ in built]),
        )
        kernels = sorted(Path(name).stem for name in texts if name.endswith(".py"))
        texts["anomalia_kernels/__init__.py"] = python.module_source(
            "kernels/init.py.j2", kernels=kernels
        )
        texts["anomalia_kernels/py.typed"] = ""
        texts["verification.json"] = records.as_json(evidence.record(chapters, orders))
        texts["report.tex"] = evidence.report(chapters, texts["verification.json"])
        plots = _merged([part for _, _, part in built])
        progress("drawing the figures")
        drawings = dict(zip(plots, each(_drawn, [(plot,) for plot in plots.values()]), strict=True))
    return chapters, {name: text.encode() for name, text in texts.items()} | drawings


def _merged(parts: Sequence[dict[str, Any]]) -> dict[str, Any]:
    whole: dict[str, Any] = {}
    for part in parts:
        if twice := whole.keys() & part.keys():
            raise VerificationError(f"two chapters write {min(twice)}")
        whole |= part
    return whole


def _built(
    folder: Path, orders: Orders, progress: Progress
) -> tuple[Verified, dict[str, str], dict[str, Any]]:
    sys.set_int_max_str_digits(0)  # high orders have coefficients of many thousand digits
    progress(f"{folder.name}: deriving")
    try:
        draft = drafted(folder, orders, lambda step: progress(f"{folder.name}: {step}"))
        chapter = verified(draft)
    except (VerificationError, UnreadableError) as error:
        raise VerificationError(f"{folder.name}: {error}") from error
    with mp.workdps(WORKING_DIGITS):
        plots = {f"figures/{name}.pdf": plot() for name, plot in draft.chapter._plots.items()}
    return chapter, draft.files, plots


def _drawn(plot: Figure | Sheet) -> bytes:
    from anomalia.emit import figures, sheets  # Matplotlib is slow to load

    return sheets.drawn(plot, "pdf") if isinstance(plot, Sheet) else figures.drawn([plot])


@contextmanager
def _workers(count: int) -> Iterator[Mapper]:
    """Gives a way to map a function over lists of arguments. The first failure ends them all."""
    if count == 1:
        yield lambda function, jobs: [function(*job) for job in jobs]
        return

    def each(function: Callable[..., Any], jobs: list[tuple[Any, ...]]) -> list[Any]:
        with signals_held():  # the workers inherit this, so Ctrl-C reaches us alone
            futures = [pool.submit(function, *job) for job in jobs]
        for future in as_completed(futures):
            future.result()
        return [future.result() for future in futures]

    with ProcessPoolExecutor(count, multiprocessing.get_context("spawn")) as pool:
        try:
            yield each
        except BaseException as error:
            # Leaving the block would otherwise wait for the chapters still at work.
            for child in multiprocessing.active_children():
                child.kill()
            if isinstance(error, BrokenProcessPool):
                raise AnomaliaError("a derivation was killed; is memory short?") from error
            raise
