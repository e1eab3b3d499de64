"""The Minor Planet Center's packed designations."""

import re
import string
from functools import lru_cache

_BASE_62 = string.digits + string.ascii_uppercase + string.ascii_lowercase
_PROVISIONAL = re.compile(r"([I-L])(\d\d)([A-Y])([0-9A-Za-z])(\d)([A-Za-z0])")
_SURVEYS = {"PLS": "P-L", "T1S": "T-1", "T2S": "T-2", "T3S": "T-3"}
_FIRST_TILDE_NUMBER = 620_000


def unpacked_number(packed: str) -> str:
    if re.fullmatch(r"[0-9A-Za-z]\d{4}", packed):
        return str(_BASE_62.index(packed[0]) * 10_000 + int(packed[1:]))
    if re.fullmatch(r"~[0-9A-Za-z]{4}", packed):
        places = enumerate(reversed(packed[1:]))
        return str(_FIRST_TILDE_NUMBER + sum(_BASE_62.index(c) * 62**n for n, c in places))
    return packed.lstrip("0") if re.fullmatch(r"\d{4}[PDI]", packed) else packed


def unpacked_provisional(packed: str) -> str:
    if packed[:3] in _SURVEYS and packed[3:].isdigit():
        return f"{packed[3:]} {_SURVEYS[packed[:3]]}"
    if not (match := _PROVISIONAL.fullmatch(packed)):
        return packed
    century, year, half_month, tens, units, last = match.groups()
    count = _BASE_62.index(tens) * 10 + int(units)
    start = f"{_BASE_62.index(century)}{year} {half_month}"
    if last.isupper():
        return f"{start}{last}{count or ''}"
    return f"{start}{count}" + ("" if last == "0" else f"-{last.upper()}")


@lru_cache(maxsize=1024)
def names_in(columns: str) -> tuple[str, str]:
    """The permanent and the provisional name in columns 1 to 12; either may be empty."""
    number, provisional = columns[:5].strip(), unpacked_provisional(columns[5:12].strip())
    if len(number) == 1 and number in "CPDXAI" and columns[4] != " ":  # a comet's kind of orbit
        return "", f"{number}/{provisional}"
    if number and len(number) < 5 and not number.isdigit():  # a temporary name, out of its columns
        return "", columns.strip()
    if re.fullmatch(r"\d{4}[PDI]", number) and (fragment := provisional).isalpha():
        return f"{unpacked_number(number)}-{fragment.upper()}", ""
    return unpacked_number(number.zfill(5) if number.isdigit() else number), provisional


def spellings(name: str) -> set[str]:
    """The forms under which a name that a user types may stand in a file."""
    name = name.strip().strip("()")
    forms = (name, unpacked_number(name), unpacked_provisional(name))
    return {form.replace(" ", "").casefold() for form in forms}
