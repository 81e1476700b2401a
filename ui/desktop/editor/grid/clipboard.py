"""Cells on the clipboard. A spreadsheet must take names such as `=6*7` and `007` as text."""

import csv
from collections.abc import Iterable, Sequence
from html import escape
from io import StringIO
from typing import NamedTuple

from PySide6.QtCore import QMimeData, QStringListModel
from PySide6.QtGui import QGuiApplication

from zerowait.io.cells.text import csv_text

_AS_TYPED = "application/x-zerowait-cells"
# The text format, in the words of Excel and then of LibreOffice.
_TEXT_CELL = r"""<td style="mso-number-format:'\@'" sdnum="1033;0;@">"""


class Copied(NamedTuple):
    text: str
    is_text: bool


def copy_cells(rows: Sequence[Sequence[Copied]]) -> None:
    data = _blank_data()
    data.setData(_AS_TYPED, _tabbed([cell.text for cell in row] for row in rows).encode())
    data.setText(_tabbed([csv_text(c.text) if c.is_text else c.text for c in row] for row in rows))
    lines = "".join(f"<tr>{''.join(map(_html, row))}</tr>" for row in rows)
    data.setHtml(f'<meta charset="utf-8"><table>{lines}</table>')
    QGuiApplication.clipboard().setMimeData(data)


def text_to_paste() -> str:
    clipboard = QGuiApplication.clipboard()
    if (data := clipboard.mimeData()) and data.hasFormat(_AS_TYPED):
        return bytes(data.data(_AS_TYPED).data()).decode(errors="replace")
    return clipboard.text()


def _blank_data() -> QMimeData:
    """Made by Qt: one made in Python crashes at exit if the clipboard outlives the interpreter."""
    model = QStringListModel([""])
    data = model.mimeData([model.index(0)])
    data.clear()
    return data


def _tabbed(rows: Iterable[list[str]]) -> str:
    text = StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(rows)
    return text.getvalue()


def _html(cell: Copied) -> str:
    return f"{_TEXT_CELL if cell.is_text else '<td>'}{escape(cell.text)}</td>"
