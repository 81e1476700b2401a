"""A workbook of our own sheets and of ordinary openpyxl ones."""

import re
from collections.abc import Callable
from functools import cache
from io import BytesIO
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Font
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.xml.functions import tostring

from zerowait.io.workbook.xlsx.looks import FONT, FONT_SIZE, Look
from zerowait.io.workbook.xlsx.seal import PROPERTIES, seal
from zerowait.io.workbook.xlsx.sheet import Sheet

_ROWS = re.compile(rb"<sheetData ?/>|<sheetData>.*</sheetData>", re.DOTALL)
_EXTENT = re.compile(rb'(?<=<dimension ref=")[^"]*')
_IGNORED_ERRORS = (
    b'<ignoredErrors><ignoredError sqref="%s" numberStoredAsText="1"/></ignoredErrors>'
)
_PLACE_OF_IGNORED_ERRORS = re.compile(rb"(?=<drawing |<tableParts|</worksheet>)")


class Package:
    """Rows wait in `spool`. `pulse` is called often, and may raise to abandon the work."""

    def __init__(self, spool: IO[bytes], pulse: Callable[[], None]) -> None:
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        # Columns are measured in the default font, which openpyxl offers no way to choose.
        font = Font(name=FONT, size=FONT_SIZE)
        vars(self.workbook)["_fonts"] = IndexedList([font])
        vars(self.workbook)["_named_styles"]["Normal"].font = font
        self._spool, self._pulse = spool, pulse
        self._sheets: list[Sheet] = []
        self._style = cache(self._add_style)

    def add_sheet(self, name: str) -> Sheet:
        self._pulse()
        self._sheets.append(
            Sheet(self.workbook.create_sheet(name), self._style, self._spool, self._pulse)
        )
        return self._sheets[-1]

    def save(self, file: IO[bytes], on_progress: Callable[[float], None]) -> None:
        frame = BytesIO()
        self.workbook.save(frame)
        sheets = {sheet.settings.path.lstrip("/"): sheet for sheet in self._sheets}
        with ZipFile(frame) as source, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as target:
            names = [name for name in source.namelist() if name != PROPERTIES]
            for done, name in enumerate(names):
                on_progress(done / len(names))
                with target.open(name, "w") as part:
                    if name in sheets:
                        self._splice(source.read(name), sheets[name], part)
                    else:
                        part.write(source.read(name))
            self.workbook.properties.identifier = seal(target)
            target.writestr(PROPERTIES, tostring(self.workbook.properties.to_tree()))

    def _add_style(self, look: Look) -> int:
        sample = Cell(self._sheets[0].settings, row=1, column=1)
        look.apply(sample)
        return sample.style_id

    def _splice(self, frame: bytes, sheet: Sheet, part: IO[bytes]) -> None:
        before, after = _ROWS.split(frame)
        part.write(_EXTENT.sub(sheet.extent.encode(), before) + b"<sheetData>")
        for rows in sheet.rows_xml():
            self._pulse()
            part.write(rows)
        # Without this, Excel puts a green warning on every bar's number and on codes like 007.
        calm = _IGNORED_ERRORS % sheet.extent.encode()
        part.write(b"</sheetData>" + _PLACE_OF_IGNORED_ERRORS.sub(calm, after, count=1))
