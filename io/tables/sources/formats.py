"""What a stored number means, given its number format."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from zerowait.io.cells.dates import date_text
from zerowait.io.tables.sources.sheet import Date, Duration, Fault, Number
from zerowait.scheduling.model.clock import DAY, HOUR, MINUTE, SECOND

EPOCH_1900 = datetime(1899, 12, 30)
EPOCH_1904 = datetime(1904, 1, 1)

_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\[[^\]]*\]|general|[_*].|.)', re.I)
_DIGIT_PLACES = set("0#?")


@dataclass(frozen=True)
class _Format:
    kind: Literal["number", "percent", "duration", "date"]
    suffix: str = ""
    mask: tuple[str, ...] = ()
    """A code's format, such as "P-"000: "" for each digit, and the text between them."""
    shows_time: bool = False


def stored_cell(value: float, number_format: str, epoch: datetime) -> str:
    form = _parsed(number_format)
    try:
        if form.kind == "date" and value >= 367:
            date = epoch + timedelta(milliseconds=round(value * DAY))
            return date_cell(date, shows_time=form.shows_time)
        # Past 24 h, spreadsheets show a time of day as a date early in 1900.
        if form.kind == "duration" or form.shows_time:
            return duration_cell(round(value * DAY))
        if form.kind == "date":
            return date_cell(epoch + timedelta(days=value))
    except (OverflowError, ValueError):
        return Fault(f"{value:g} (not a date or a time)")
    if form.kind == "percent":
        return f"{number_text(value * 100)}%"
    number = Number(number_text(value))
    if form.mask and number.isdigit():
        number.shown = _masked(number, form.mask)
    elif form.suffix:
        number.shown = f"{number} {form.suffix}"
    if form.suffix:
        number.suffix = form.suffix
    return number


def number_text(value: float) -> str:
    """The 15 digits that a spreadsheet keeps, with no exponent."""
    text = f"{value:.15g}"
    return f"{Decimal(text):f}" if "e" in text else text


def date_cell(date: datetime, *, shows_time: bool = False) -> Date:
    """Midnight counts only where it is shown: a due date alone means the end of that day."""
    text = date_text(date)
    return Date(text if shows_time else text.removesuffix(" 00:00"))


def duration_cell(duration: int) -> Duration:
    hours, rest = divmod(abs(duration), HOUR)
    minutes, rest = divmod(rest, MINUTE)
    seconds = f":{rest / SECOND:06.3f}".removesuffix(".000") if rest else ""
    return Duration(f"{'-' if duration < 0 else ''}{hours}:{minutes:02}{seconds}")


@lru_cache(maxsize=1024)
def _parsed(number_format: str) -> _Format:
    codes, words, mask = "", "", []
    for quoted, escaped, currency, code in _TOKEN.findall(number_format[:255]):
        if code == ";":
            break
        literal = quoted or escaped or currency or (code if code in "$€£¥" else "")
        if literal or code in ("-", " "):
            words += literal
            mask.append(literal or code)
        elif code in _DIGIT_PLACES or code.lower() == "general":
            codes += "0" if code == "0" else "#"
            mask.append("")
        elif len(code) == 1 or re.fullmatch(r"\[(h+|m+|s+)\]", code, re.I):
            codes += code.lower()
    if re.search("[dy]", codes) or (set(codes) & set("mhs") == {"m"} and "[" not in codes):
        return _Format("date", shows_time="h" in codes)
    if re.search("[hms]", codes):
        return _Format("duration")
    if "%" in codes:
        return _Format("percent")
    is_code = set(codes) == {"0"} and (len(codes) > 1 or mask[0] != "")
    return _Format("number", words.strip(" -()"), tuple(mask) if is_code else ())


def _masked(digits: str, mask: tuple[str, ...]) -> str:
    places = mask.count("")
    digits = digits.zfill(places)
    extra = len(digits) - places
    pieces = iter([digits[: extra + 1], *digits[extra + 1 :]])
    return "".join(text or next(pieces) for text in mask).strip()
