"""Turns a lane of the Gantt chart into cells."""

from collections.abc import Iterable
from functools import cache
from math import ceil

from zerowait.io import palette
from zerowait.io.report.gantt import Lane
from zerowait.io.report.gantt_axis import Axis
from zerowait.io.report.gantt_bars import BarKind, bar_labels, with_room_before
from zerowait.io.workbook.cells import text_width
from zerowait.io.workbook.xlsx.listings import RULE
from zerowait.io.workbook.xlsx.looks import Line, Look
from zerowait.io.workbook.xlsx.sheet import Cell, Sheet
from zerowait.scheduling.timetable.schedule import Schedule

SLOTS = 288

_LABEL_SIZE = 8
_OUTLINE: Line = ("thin", palette.INK)
_FAINT: Line = ("thin", palette.MUTED_INK)
_LATE: Line = ("thick", palette.LATE)
_GRID: Line = ("hair", palette.RULE)
_REPLANNED: Line = ("mediumDashed", palette.INK)
BLANK = Look(size=_LABEL_SIZE, fill=palette.PAPER)
"""Filled, or LibreOffice would show a dashed page break every few cells."""
_GROUND = BLANK._replace(top=RULE, bottom=RULE)
SWATCHES: dict[BarKind, Look] = {
    "changeover": _GROUND._replace(rising=("thin", palette.MUTED_INK)),
    "cleaned": _GROUND._replace(ink=palette.MUTED_INK, top=_FAINT, bottom=_FAINT),
    "cramped": _GROUND._replace(
        fill=palette.INK, ink=palette.PAPER, bold=True, top=_LATE, bottom=_LATE
    ),
    "closed": _GROUND._replace(fill=palette.CLOSED, ink=palette.MUTED_INK),
    "downtime": _GROUND._replace(fill=palette.DOWNTIME),
    "wait": _GROUND._replace(rising=("thin", palette.LATE), falling=("thin", palette.LATE)),
}
_WORDS: dict[BarKind, tuple[str, ...]] = {
    "cleaned": ("✓",),
    "cramped": ("!",),
    "closed": ("Closed",),
    "downtime": ("Downtime", "Down"),
}
_SIDES: dict[BarKind, Line] = {"operation": _OUTLINE, "wait": _OUTLINE, "cleaned": _FAINT}


def slots_for(text: str, size: float = _LABEL_SIZE) -> int:
    """How many cells a text runs across: a digit is three quarters of the font's size in pixels."""
    return ceil((text_width(text) * size * 0.72 + 2) / 4)


def fitting(texts: Iterable[str], slots: int, size: float = _LABEL_SIZE) -> str | None:
    return next((text for text in texts if slots_for(text, size) <= slots), None)


def _label(labels: list[tuple[int, str]], width: int) -> str | None:
    return next((text for slots, text in labels if slots <= width), None)


class _Brush:
    """The cells that all bars of one look are made of."""

    def __init__(self, sheet: Sheet, look: Look, outline: Line | None) -> None:
        self._look, self._sheet = look, sheet
        self._first = sheet.style(look._replace(left=outline))
        self._only = sheet.style(look._replace(left=outline, right=outline))
        self._middle = sheet.cell(None, look)
        self._last = sheet.cell(None, look._replace(right=outline))

    def cells(self, width: int, label: str | None) -> list[Cell]:
        if width == 1:
            return [(label, self._only)]
        return [(label, self._first), *[self._middle] * (width - 2), self._last]

    def replanned_cell(self, label: str | None, right: Line | None) -> Cell:
        return self._sheet.cell(label, self._look._replace(left=_REPLANNED, right=right))


class LanePainter:
    """A label is in the first cell of its bar and runs on over the others, so nothing is merged."""

    def __init__(self, sheet: Sheet, schedule: Schedule) -> None:
        self._sheet = sheet
        self._batches = schedule.batches
        self._colours = palette.product_colours(schedule.plan)
        self._style = cache(self._find_style)

    def swatch(self, kind: BarKind, width: int) -> list[Cell]:
        brush, labels = self._style(kind, 0)
        return brush.cells(width, _label(labels, width))

    def cells(self, lane: Lane, axis: Axis) -> list[Cell]:
        cells = [self._sheet.cell(None, _GROUND)] * SLOTS
        grid_line = self._sheet.cell(None, _GROUND._replace(left=_GRID))
        for tick in axis.ticks:
            cells[tick.start] = grid_line
        replanned = axis.replanned
        if replanned is not None:
            cells[replanned] = self._sheet.cell(None, _GROUND._replace(left=_REPLANNED))
        for start, end, kind, place in (*lane.closures, *lane.bars):
            brush, labels = self._style(kind, place)
            label = _label(labels, end - start)
            cells[start:end] = brush.cells(end - start, label)
            if replanned is not None and start <= replanned < end:
                cells[replanned] = brush.replanned_cell(
                    label if replanned == start else None,
                    _SIDES.get(kind) if replanned == end - 1 else None,
                )
        self._number_narrow_bars(cells, lane, replanned)
        return cells

    def _number_narrow_bars(self, cells: list[Cell], lane: Lane, replanned: int | None) -> None:
        """A number that does not fit on its bar goes just before it, where that is free."""
        for bar, free in with_room_before(lane.bars):
            if bar.kind != "operation":
                continue
            width, number = self._style(bar.kind, bar.place)[1][-1]
            if bar.end - bar.start < width < free:
                first = bar.start - width
                closures = (c for c in reversed(lane.closures) if c.start <= first < c.end)
                look = next((SWATCHES[closure.kind] for closure in closures), _GROUND)
                if first != replanned:
                    cells[first] = self._sheet.cell(number, look)

    def _find_style(self, kind: BarKind, place: int) -> tuple[_Brush, list[tuple[int, str]]]:
        """A bar's brush, and its labels with the slots that each needs."""
        look, labels = SWATCHES.get(kind, _GROUND), _WORDS.get(kind, ())
        if kind == "operation":
            batch = self._batches[place - 1]
            colour, labels = self._colours[batch.label], bar_labels(place, batch)
            bottom = _LATE if batch.tardiness else _OUTLINE
            ink = palette.text_colour(colour)
            look = look._replace(fill=colour, ink=ink, top=_OUTLINE, bottom=bottom)
        padded = (padding + label for label in labels for padding in (" ", ""))
        brush = _Brush(self._sheet, look, _SIDES.get(kind))
        return brush, [(slots_for(label), label) for label in padded]
