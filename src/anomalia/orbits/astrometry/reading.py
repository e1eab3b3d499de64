"""Opening an observation file: its size, its encoding, and its format, told from its content."""

import codecs
import io
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

from anomalia.errors import InputError
from anomalia.orbits.astrometry import ades, obs80
from anomalia.orbits.astrometry.observations import Collector

SIZE_LIMIT = 2**30
_LONGEST_LINE = 2**16
_LINES_TO_TELL = 2000
_TOO_LARGE = "it is over the limit of 1 GiB; split it by object"


def _as_windows_text(error: Any) -> tuple[str, int]:
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("anomalia-cp1252", _as_windows_text)


def read(path: Path) -> Collector:
    found = Collector()
    try:
        if path.stat().st_size > SIZE_LIMIT:
            raise InputError(_TOO_LARGE)
        with path.open("rb") as raw:
            text = io.TextIOWrapper(raw, _encoding(raw.peek(4096)[:4096]), "anomalia-cp1252")
            pieces = _pieces(text)
            head = list(islice(pieces, _LINES_TO_TELL))
            _reader(head)(chain(head, pieces), found)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return found


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if start.startswith((b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("it is compressed, or a workbook; unpack it, or save it as CSV")
    for name, zeros in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if zeros.count(0) > len(start) / 3:
            return name
    return "utf-8-sig"


def _pieces(text: io.TextIOWrapper) -> Iterator[str]:
    """Lines, of bounded length and bounded total, so that a pipe meets the limit too."""
    total = 0
    while line := text.readline(_LONGEST_LINE):
        total += len(line)
        if total > SIZE_LIMIT:
            raise InputError(_TOO_LARGE)
        yield line


def _reader(head: list[str]) -> Any:
    first = next((line.strip() for line in head if line.strip()), "")
    if not first:
        raise InputError("it is empty")
    is_page = first.lower().startswith(("<pre", "<html", "<!doctype html"))
    if first.startswith("<") and not is_page:
        return ades.read_xml
    if any(ades.header_of(line) for line in head):
        return ades.read_table
    if any(obs80.RECORD.match(line) for line in head):
        return obs80.read
    raise InputError(
        "it is neither the MPC's 80 columns nor ADES; "
        "a table needs a header with obsTime, ra, dec and stn"
    )
