"""Text that stays text, dates and durations that Excel can show, and names that it accepts."""

import re
from collections.abc import Iterable
from datetime import datetime
from functools import cache, lru_cache
from unicodedata import east_asian_width

from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.worksheet.worksheet import Worksheet

_MAX_SHEET_NAME = 31

# Excel spells a character that XML cannot carry as _x0007_, so that spelling needs escaping too.
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ILLEGAL_IN_SHEET_NAME = re.compile("[\\\\*?:/\\[\\]\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def stored_text(text: str) -> str:
    """Text as an xlsx file spells it."""
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def text_cell(sheet: Worksheet, text: str) -> Cell:
    """A cell for `sheet.append` in which `=6*7`, `#N/A` and `007` stay text, also when edited."""
    cell = WriteOnlyCell(sheet, stored_text(text))
    cell.data_type = "s"
    cell.number_format = "@"
    return cell


def date_cell(sheet: Worksheet, date: datetime) -> Cell:
    cell = WriteOnlyCell(sheet, date)
    cell.number_format = date_format(seconds=bool(date.second or date.microsecond))
    return cell


def date_format(*, seconds: bool) -> str:
    return "yyyy-mm-dd hh:mm:ss" if seconds else "yyyy-mm-dd hh:mm"


def duration_format(*, seconds: bool) -> str:
    return "[h]:mm:ss" if seconds else "[h]:mm"


def sheet_name(wanted: str, taken: Iterable[str] = ()) -> str:
    """The nearest name that Excel accepts and that differs from the taken ones in any case."""
    used = {name.casefold() for name in taken} | {"history"}  # Excel keeps that for itself.
    legal = " ".join(_ILLEGAL_IN_SHEET_NAME.sub(" ", wanted).split())
    legal = re.sub("_(?=x[0-9A-Fa-f]{4}_)", " ", legal)
    name, copy = _shortened(legal, _MAX_SHEET_NAME), 1
    while name.casefold() in used:
        copy += 1
        suffix = f" ({copy})"
        name = _shortened(legal, _MAX_SHEET_NAME - len(suffix)) + suffix
    return name


@lru_cache(maxsize=1 << 14)
def text_width(text: str) -> float:
    """A generous guess at a text's width in digits, which is how Excel measures columns."""
    return sum(map(_character_width, text))


@cache
def _character_width(char: str) -> float:
    if char in " fijlrtI.,:;!'/()[]-":
        return 0.6
    if east_asian_width(char) in "WF" or char in "MW@%■▼◆":
        return 1.9
    return 1.4 if char.isupper() or char in "mw&" else 1.05


def _shortened(name: str, length: int) -> str:
    # Excel counts UTF-16 units, and refuses an apostrophe at either end.
    kept = name.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore")
    return kept.strip("' ") or "Sheet"
