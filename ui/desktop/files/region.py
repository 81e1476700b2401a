"""The CSV that this computer's spreadsheet opens into columns."""

import ctypes
import sys

from PySide6.QtCore import QLocale

from zerowait.io.csv_style import CsvStyle

_LOCALE_SLIST = 0x0C
_SEPARATORS = (",", ";", "|", "\t")
"""Those that we can read back."""


def system_csv_style() -> CsvStyle:
    decimal = "," if QLocale().decimalPoint() == "," else "."
    separator = _list_separator()
    usable = separator in _SEPARATORS and separator != decimal
    return CsvStyle.of(decimal, separator if usable else None)


def _list_separator() -> str:
    """Only Windows has this setting, and Qt does not pass it on."""
    answer = ctypes.create_unicode_buffer(8)
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetLocaleInfoEx(None, _LOCALE_SLIST, answer, len(answer))
    return answer.value
