"""A sheet whose rows are written as text."""

import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from xml.sax.saxutils import escape

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from zerowait.io.workbook.cells import stored_text
from zerowait.io.workbook.xlsx.looks import Look

CellXml = str
"""A cell's XML after its address. An empty one leaves the cell out."""

_LETTERS = [get_column_letter(column) for column in range(1, 513)]
_ROWS_AT_ONCE = 200
_MAX_ROW_HEIGHT = 409


class Sheet:
    """Takes rows from the top down. Everything but cells is set on `settings`."""

    def __init__(
        self, settings: Worksheet, style: Callable[[Look], int], pulse: Callable[[], None]
    ) -> None:
        self.settings = settings
        self.style = style
        """The workbook's number for a look."""
        self.row_count = 0
        self.column_count = 1
        self._pulse = pulse
        self._pending: list[str] = []
        self._packed: list[bytes] = []  # The largest plans would take gigabytes as plain XML.

    def cell(self, value: str | float | None, look: Look) -> CellXml:
        return cell_xml(value, self.style(look))

    def add_row(self, cells: Sequence[CellXml] = (), height: float | None = None) -> None:
        self.row_count += 1
        self.column_count = max(self.column_count, len(cells))
        row = f'{self.row_count}" '
        size = f'ht="{min(height, _MAX_ROW_HEIGHT)}" customHeight="1"' if height else ""
        xml = [f'<c r="{at}{row}{cell}' for at, cell in zip(_LETTERS, cells, strict=False) if cell]
        self._pending.append(f'<row r="{row}{size}>{"".join(xml)}</row>')
        if len(self._pending) == _ROWS_AT_ONCE:
            self._packed.append(zlib.compress("".join(self._pending).encode(), 1))
            self._pending.clear()
            self._pulse()

    def set_widths(self, widths: Iterable[float]) -> None:
        for letter, width in zip(_LETTERS, widths, strict=False):
            self.settings.column_dimensions[letter].width = width

    @property
    def extent(self) -> str:
        return f"A1:{_LETTERS[self.column_count - 1]}{max(1, self.row_count)}"

    def rows_xml(self) -> Iterator[bytes]:
        yield from map(zlib.decompress, self._packed)
        yield "".join(self._pending).encode()


def cell_xml(value: str | float | None, style: int) -> CellXml:
    """Text is always stored as text, so it cannot turn into a formula or an error."""
    if value is None or value == "":
        return f's="{style}"/>'
    if isinstance(value, str):
        return f's="{style}" t="inlineStr">{_text_xml(value)}</c>'
    return f's="{style}"><v>{value}</v></c>'


@lru_cache(maxsize=1 << 14)
def _text_xml(text: str) -> str:
    spacing = "" if text == " ".join(text.split()) else ' xml:space="preserve"'
    return f"<is><t{spacing}>{escape(stored_text(text))}</t></is>"
