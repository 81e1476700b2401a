"""Writes a whole draft as sheets that a planner can read and edit. `plan_reader` reads them."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from zerowait.io.draft.rows import Draft, Row, is_blank
from zerowait.io.palette import ACCENT
from zerowait.io.tables import plan_columns as columns
from zerowait.io.tables.plan_columns import Kind, PlanSheet
from zerowait.io.tables.sources.sheet import Number
from zerowait.io.tables.values import Values
from zerowait.io.workbook.cells import date_cell, text_cell, text_width

PLAN_SHEETS = (*(table.name for table in columns.TABLES), columns.SETTINGS)

_NUMBER = re.compile(r"(?:0|[1-9][0-9]{0,9})(?:\.[0-9]{0,3}[1-9])?")
_DATE = re.compile(r"(?:19[5-9]|2[0-9][0-9])[0-9]-[0-9]{2}-[0-9]{2}( [0-9]{2}:[0-9]{2})?")
_HEADER_FONT = Font(name="Arial", size=10, bold=True, color="FFFFFF")
_HEADER_FILL = PatternFill("solid", fgColor=ACCENT.lstrip("#"))
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_RIGHT, _LEFT = Alignment(horizontal="right"), Alignment(horizontal="left", vertical="top")


@dataclass(frozen=True)
class PlanColumn:
    header: str
    kind: Kind
    texts: Sequence[str]


def add_plan_sheets(book: Workbook, draft: Draft) -> None:
    values = Values(draft.time_unit)
    for table in columns.TABLES:
        _write(book.create_sheet(table.name), plan_table(table, draft), values)
    _write_settings(book.create_sheet(columns.SETTINGS), draft, values)


def plan_table(table: PlanSheet, draft: Draft) -> list[PlanColumn]:
    rows: list[Row] = [row for row in getattr(draft, table.section) if not is_blank(row)]
    own = [
        PlanColumn(
            f"{field.header} ({draft.time_unit})" if field.kind == "duration" else field.header,
            field.kind,
            [_text(getattr(row, field.name)) for row in rows],
        )
        for field in table.fields
    ]
    if table is columns.PRODUCTS:
        return [own[0], *_by_unit(draft, rows, "times", ""), *own[1:]]
    if table is columns.FIXED:
        waits = _by_unit(draft, rows, "waits", columns.WAIT)
        has_waits = any(any(column.texts) for column in waits)
        return [*own, *_by_unit(draft, rows, "times", ""), *(waits if has_waits else ())]
    return own


def _by_unit(draft: Draft, rows: list[Row], field: str, label: str) -> list[PlanColumn]:
    return [
        PlanColumn(
            f"{unit.name} ({label}{draft.time_unit})",
            "duration",
            ["".join(getattr(row, field)[index : index + 1]) for row in rows],
        )
        for index, unit in enumerate(draft.units)
    ]


def _text(cell: str | bool) -> str:
    return cell if isinstance(cell, str) else "yes" * cell


def _write(sheet: Worksheet, table: list[PlanColumn], values: Values) -> None:
    for number, column in enumerate(table, start=1):
        dimension = sheet.column_dimensions[get_column_letter(number)]
        widest = max(map(text_width, {column.header, *column.texts}))
        dimension.width = min(max(widest + 3, 18 if column.kind == "moment" else 11), 60)
        if column.kind == "text":
            dimension.number_format = "@"  # So that a code typed later keeps its zeros.
    sheet.freeze_panes = "B2"
    header = _header(sheet, (column.header for column in table))
    for cell, column in zip(header, table, strict=True):
        if column.kind in ("count", "duration", "moment"):
            cell.alignment = _RIGHT
    sheet.append(header)
    for texts in zip(*(column.texts for column in table), strict=True):
        cells = zip(texts, table, strict=True)
        sheet.append([_cell(sheet, text, column.kind, values) for text, column in cells])


def _write_settings(sheet: Worksheet, draft: Draft, values: Values) -> None:
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 22, 70
    sheet.append(_header(sheet, columns.SETTINGS_HEADER))
    for field in columns.SETTING_FIELDS:
        sheet.append([field.header, _cell(sheet, getattr(draft, field.name), field.kind, values)])
        sheet.cell(sheet.max_row, 2).alignment = _LEFT
    sheet.append([])
    sheet.append(_header(sheet, ("Sheet", "What it holds")))
    for table in columns.TABLES:
        sheet.append([table.name, table.help])
        for cell in sheet[sheet.max_row]:
            cell.alignment = _WRAPPED
        sheet.row_dimensions[sheet.max_row].height = 15 * (len(table.help) // 70 + 1)


def _header(sheet: Worksheet, texts: Iterable[str]) -> list[Cell]:
    cells = [text_cell(sheet, text) for text in texts]
    for cell in cells:
        cell.font, cell.fill = _HEADER_FONT, _HEADER_FILL
    return cells


def _cell(sheet: Worksheet, text: str, kind: Kind, values: Values) -> Cell | float | None:
    """A real number or date wherever that reads back as the same text."""
    if not text:
        return None
    if kind in ("text", "flag"):
        return text_cell(sheet, text)
    if _NUMBER.fullmatch(text) and (text.isdigit() or values.duration(Number(text)) == text):
        return int(text) if text.isdigit() else float(text)
    if kind == "moment" and (match := _DATE.fullmatch(text)):
        with suppress(ValueError):
            cell = date_cell(sheet, datetime.fromisoformat(text))
            if not match[1]:
                cell.number_format = "yyyy-mm-dd"
            return cell
    cell = text_cell(sheet, text)
    cell.number_format, cell.alignment = "General", _RIGHT
    return cell
