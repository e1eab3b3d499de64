"""The Minor Planet Center's 80 columns, after its pages on optical, satellite and roving records."""

import math
import re
from collections.abc import Iterable, Iterator

from anomalia.orbits.astrometry import observers, values
from anomalia.orbits.astrometry.designations import names_in
from anomalia.orbits.astrometry.observations import Collector

RECORD = re.compile(r".{15}\d{4} [ \d]\d [ \d]\d")
_HEADER = re.compile(r"(COD|CON|OBS|MEA|TEL|NET|BND|COM|NUM|ACK|AC2)\b|\s*[#<!]")
_DATE = re.compile(r"(\d{4}) ([ \d]\d) ([ \d]\d(?:\.\d*)?) *")
_TWO_LINES = "STVW"  # in column 15; the second line has the small letter
_SKIPPED = {"R": "radar", "Q": "radar", "X": "withdrawn", "x": "withdrawn", "O": "offset"}
_RADAR_SECOND_LINES = "rq"


def read(lines: Iterable[str], into: Collector) -> None:
    waiting: dict[str, tuple[int, str]] = {}
    for number, line in _records(lines):
        try:
            if len(line) != 80 or not RECORD.match(line):
                raise ValueError(
                    f"it has {len(line)} columns, not 80"
                    if len(line) != 80
                    else "columns 16 to 32 hold no date"
                )
            kind = line[14]
            if kind in _SKIPPED:
                into.skipped[_SKIPPED[kind]] += 1
            elif kind.upper() in _TWO_LINES:
                _pair(number, line, waiting, into)
            elif kind not in _RADAR_SECOND_LINES:
                _add(number, line, observers.observatory(line[77:].upper()), into)
        except ValueError as reason:
            into.reject(number, reason)
    for number, line in waiting.values():
        into.reject(number, f"its {'second' if line[14].isupper() else 'first'} line is missing")


def _records(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, raw in enumerate(lines, start=1):
        line = raw.replace("\xa0", " ").rstrip(" \t\r\n\x1a").lstrip("\ufeff")
        if not line or line.startswith("#") or (_HEADER.match(line) and not RECORD.match(line)):
            continue
        if len(line) in (160, 161):
            yield from ((number, line[:80]), (number, line[-80:]))
        else:
            yield number, line


def _pair(number: int, line: str, waiting: dict[str, tuple[int, str]], into: Collector) -> None:
    """The two lines share a name, a time and a station, but not the asterisk or the note."""
    key = line[:12] + line[15:32] + line[77:]
    if key not in waiting:
        waiting[key] = number, line
    elif waiting[key][1][14] == line[14]:
        into.skipped["repeated"] += line[14].isupper()
    else:
        both = sorted([waiting.pop(key), (number, line)], key=lambda item: item[1][14])
        _add(both[0][0], both[0][1], _site(both[1][1]), into)


def _site(line: str) -> observers.Site:
    if line[14] in "vw":
        fields = (line[34:44], line[45:55], line[56:61])
        return observers.on_the_ground(
            *(values.number(f.replace(" ", ""), "the observer's place") for f in fields)
        )
    if line[32] not in "12":
        raise ValueError(f"column 33 of the second line is {line[32]!r}, not 1 (km) or 2 (au)")
    unit = observers.AU_KM if line[32] == "1" else 1.0
    fields = (line[34:46], line[46:58], line[58:70])
    x, y, z = (values.number(f.replace(" ", ""), "the satellite's place") / unit for f in fields)
    return observers.Site(x, y, z, False)


def _add(number: int, line: str, site: observers.Site, into: Collector) -> None:
    if not (date := _DATE.fullmatch(line, 15, 32)):
        raise ValueError(f"the date is {line[15:32].strip()!r}, not YYYY MM DD.ddddd")
    jd = values.julian_date(int(date[1]), int(date[2]), float(date[3]))
    hours, ra_digit = values.sexagesimal(line[32:44], "the right ascension")
    dec, dec_digit = values.sexagesimal(line[44:56], "the declination")
    if line[44] not in "+-":
        raise ValueError("column 45 lacks the sign of the declination")
    digits = ra_digit * 54_000 * math.cos(math.radians(dec)), dec_digit * 3600
    into.add(
        number,
        names_in(line[:12]),
        (jd, jd),
        (hours * 15, dec),
        line[77:],
        site,
        last_digit_arcsec=digits,
    )
