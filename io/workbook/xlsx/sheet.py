"""A sheet whose rows are written as text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import IO
from xml.sax.saxutils import escape

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from zerowait.io.workbook.cells import stored_text
from zerowait.io.workbook.xlsx.looks import Look

CellXml = str
"""A cell's XML after its address. An empty one leaves the cell out."""

_LETTERS = [get_column_letter(column) for column in range(1, 513)]
_OPENINGS = [f'<c r="{letter}' for letter in _LETTERS]
_ROWS_AT_ONCE = 200
_MAX_ROW_HEIGHT = 409


class Sheet:
    """Takes rows from the top down. Everything but cells is set on `settings`."""

    def __init__(
        self,
        settings: Worksheet,
        style: Callable[[Look], int],
        spool: IO[bytes],
        pulse: Callable[[], None],
    ) -> None:
        self.settings = settings
        self.style = style
        """The workbook's number for a look."""
        self.row_count = 0
        self.column_count = 1
        self._pulse = pulse
        self._pending: list[str] = []
        self._spool = spool
        self._spooled: list[tuple[int, int]] = []

    def cell(self, value: str | float | None, look: Look) -> CellXml:
        return cell_xml(value, self.style(look))

    def add_row(self, cells: Sequence[CellXml] = (), height: float | None = None) -> None:
        self.row_count += 1
        self.column_count = max(self.column_count, len(cells))
        row = f'{self.row_count}" '
        size = f'ht="{min(height, _MAX_ROW_HEIGHT)}" customHeight="1"' if height else ""
        if "" in cells:
            xml = "".join(
                at + row + cell for at, cell in zip(_OPENINGS, cells, strict=False) if cell
            )
        else:  # The same, at several times the speed.
            pieces = [row] * (3 * len(cells))
            pieces[::3], pieces[2::3] = _OPENINGS[: len(cells)], cells
            xml = "".join(pieces)
        self._pending.append(f'<row r="{row}{size}>{xml}</row>')
        if len(self._pending) == _ROWS_AT_ONCE:
            start = self._spool.tell()
            self._spooled.append((start, self._spool.write("".join(self._pending).encode())))
            self._pending.clear()
            self._pulse()

    def set_widths(self, widths: Iterable[float]) -> None:
        for letter, width in zip(_LETTERS, widths, strict=False):
            self.settings.column_dimensions[letter].width = width

    @property
    def extent(self) -> str:
        return f"A1:{_LETTERS[self.column_count - 1]}{max(1, self.row_count)}"

    def rows_xml(self) -> Iterator[bytes]:
        for start, length in self._spooled:
            self._spool.seek(start)
            yield self._spool.read(length)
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
