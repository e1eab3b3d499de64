"""The IAU's Astrometry Data Exchange Standard, as XML and as a table with any usual separator."""

import csv
import math
import re
from collections.abc import Iterable, Mapping
from xml.parsers import expat

from anomalia.errors import InputError
from anomalia.orbits.astrometry import observers, values
from anomalia.orbits.astrometry.observations import Collector

_SEPARATORS = "|\t;,"
_REQUIRED = {"obstime": "obsTime", "ra": "ra", "dec": "dec", "stn": "stn"}
_READ = {*_REQUIRED, "permid", "provid", "trksub", "rmsra", "rmsdec", "sys", "pos1", "pos2", "pos3"}
_OTHER_KINDS = {
    "delay": "radar",
    "doppler": "radar",
    "rastar": "occultation",
    "obscenter": "offset",
}
_XML_RECORDS = ("optical", "radar", "offset", "occultation")
_ABSENT = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--"}
_EARTH = "399"


def header_of(line: str) -> tuple[str, list[str]] | None:
    """The separator and the field names, if this line is a table's header."""
    if "time" not in line.lower():
        return None
    separator = max(_SEPARATORS, key=line.count)
    names = [re.sub(r"[^a-z0-9]", "", name.lower()) for name in line.split(separator)]
    return (separator, names) if "obstime" in names and len(names) > 1 else None


def read_table(lines: Iterable[str], into: Collector) -> None:
    """A PSV file may hold several blocks, each under its own header."""
    separator, names = "", [""]
    source = enumerate(lines, start=1)
    for number, line in source:
        is_comment = line.lstrip(' \t"').startswith(("#", "!"))
        if (header := header_of(line)) and not (is_comment and "ra" not in header[1]):
            separator, names = header
            _require_fields(number, names)
        elif separator and not is_comment and line.strip(' \t\r\n"\x1a' + separator):
            try:
                cells = _cells(line, separator, (more for _, more in source))
                if (len(cells) < len(names) and _cut_short(names, cells)) or any(
                    cells[len(names) :]
                ):
                    raise ValueError(f"it has {len(cells)} fields, and the header has {len(names)}")
                _add(number, dict(zip(names, cells, strict=False)), into)
            except (ValueError, csv.Error) as reason:
                into.reject(number, reason)


def _cells(line: str, separator: str, following: Iterable[str]) -> list[str]:
    if '"' not in line or (separator == "|" and not line.startswith('"')):
        return [cell.strip() for cell in line.split(separator)]

    def lines() -> Iterable[str]:  # a quoted cell may run over several lines
        yield line
        yield from following

    row = next(csv.reader(lines(), delimiter=separator, skipinitialspace=True))
    if any(cell.count("\n") > 20 for cell in row):
        raise InputError("a quotation mark is never closed: " + repr(line[:60]))
    return [cell.strip() for cell in row]


def _cut_short(names: list[str], cells: list[str]) -> bool:
    """Empty fields at the end of a row may be left off, but a row may not end within a direction."""
    return names[len(cells) - 1] in ("ra", "dec") or bool(_REQUIRED.keys() & names[len(cells) :])


def _require_fields(number: int, names: list[str]) -> None:
    missing = [spelt for name, spelt in _REQUIRED.items() if name not in names]
    if missing and not _OTHER_KINDS.keys() & names:
        raise InputError(f"line {number}: the header lacks the field {' and '.join(missing)}")
    if twice := sorted(name for name in _READ if names.count(name) > 1):
        raise InputError(f"line {number}: the header has the field {twice[0]} twice")


def read_xml(lines: Iterable[str], into: Collector) -> None:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    record: dict[str, str] = {}
    text: list[str] = []
    start = 0

    def opened(tag: str, _: object) -> None:
        nonlocal start
        text.clear()
        if tag.rpartition(":")[2].lower() in _XML_RECORDS:
            record.clear()
            start = parser.CurrentLineNumber + blank_lines

    def closed(tag: str) -> None:
        name = tag.rpartition(":")[2].lower()
        if name == "optical":
            try:
                _add(start, record, into)
            except ValueError as reason:
                into.reject(start, reason)
        elif name in _XML_RECORDS:
            into.skipped[name] += 1
        elif name in _READ or name in ("ctr", "deprecated", "precra", "precdec"):
            record[name] = "".join(text).strip()

    def refuse(*_: object) -> None:
        raise InputError(
            "the XML declares a DOCTYPE or entities, which are never expanded; remove them"
        )

    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler = text.append
    parser.StartDoctypeDeclHandler = refuse
    blank_lines, begun = 0, False
    try:
        for line in lines:
            if begun or line.strip():
                parser.Parse(line if begun else line.lstrip(), False)
                begun = True
            else:
                blank_lines += 1
        parser.Parse("", True)
    except expat.ExpatError as error:
        reason = expat.ErrorString(error.code)
        raise InputError(
            f"line {error.lineno + blank_lines}: the XML is broken: {reason}"
        ) from None


def _add(line: int, cells: Mapping[str, str], into: Collector) -> None:
    given = {name: cell for name, cell in cells.items() if cell.lower() not in _ABSENT}
    if "deprecated" in given and given["deprecated"].upper() == "X":
        into.skipped["withdrawn"] += 1
        return
    if "ra" not in given and (kinds := sorted(_OTHER_KINDS.keys() & given)):
        into.skipped[_OTHER_KINDS[kinds[0]]] += 1
        return
    if missing := [spelt for name, spelt in _REQUIRED.items() if name not in given]:
        raise ValueError(f"{missing[0]} is missing")

    def optional(name: str) -> float:
        return values.number(given[name], name) if name in given else 0.0

    permanent, provisional = (given.get(k, "").removesuffix(".0") for k in ("permid", "provid"))
    dec, station = values.degrees(given["dec"], "dec"), observers.station_code(given["stn"])
    into.add(
        line,
        (permanent, provisional or ("" if permanent else given.get("trksub", ""))),
        values.instants(given["obstime"]),
        (values.degrees(given["ra"], "ra", hours_if_split=True), dec),
        station,
        _site(given) if "sys" in given else observers.observatory(station),
        (optional("rmsra"), optional("rmsdec")),
        (optional("precra") * 15 * math.cos(math.radians(dec)), optional("precdec")),
    )


def _site(given: Mapping[str, str]) -> observers.Site:
    if values.number(given.get("ctr", _EARTH), "ctr") != int(_EARTH):
        raise ValueError(f"ctr is {given['ctr']!r}; only the Earth, {_EARTH}, is supported")
    x, y, z = (values.number(given.get(name, ""), name) for name in ("pos1", "pos2", "pos3"))
    system = given["sys"].upper()
    if system == "WGS84":
        return observers.on_the_ground(x, y, z)
    if system == "ITRF":  # the east longitude, then kilometres from the axis and from the equator
        return observers.cylindrical(x, y / observers.AU_KM, z / observers.AU_KM)
    if system not in ("ICRF_KM", "ICRF_AU"):
        raise ValueError(f"sys is {given['sys'][:20]!r}, not WGS84, ITRF, ICRF_KM or ICRF_AU")
    unit = 1.0 if system == "ICRF_AU" else observers.AU_KM
    return observers.Site(x / unit, y / unit, z / unit, False)
