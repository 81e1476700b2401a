"""Turns a lane of the Gantt chart into cells."""

from collections.abc import Iterable
from functools import cache
from math import ceil

from zerowait.io import palette
from zerowait.io.workbook.cells import text_width
from zerowait.io.workbook.layout.gantt import Lane
from zerowait.io.workbook.layout.gantt_axis import Axis
from zerowait.io.workbook.layout.gantt_bars import BarKind, bar_labels, with_room_before
from zerowait.io.workbook.xlsx.listings import RULE
from zerowait.io.workbook.xlsx.looks import Line, Look
from zerowait.io.workbook.xlsx.sheet import CellXml, Sheet
from zerowait.scheduling.timing.schedule import Schedule

SLOTS = 288

_LABEL_SIZE = 8
_OUTLINE: Line = ("thin", palette.INK)
_GRID: Line = ("hair", palette.RULE)
_REPLANNED: Line = ("mediumDashed", palette.INK)
_GROUND = Look(size=_LABEL_SIZE, top=RULE, bottom=RULE)
SWATCHES: dict[BarKind, Look] = {
    "changeover": _GROUND._replace(rising=("thin", palette.MUTED_INK)),
    "closed": _GROUND._replace(fill=palette.CLOSED, ink=palette.MUTED_INK),
    "downtime": _GROUND._replace(fill=palette.DOWNTIME),
    "wait": _GROUND._replace(rising=("thin", palette.LATE), falling=("thin", palette.LATE)),
}
_WORDS: dict[BarKind, tuple[str, ...]] = {"downtime": ("Downtime", "Down"), "closed": ("Closed",)}


def slots_for(text: str, size: float = _LABEL_SIZE) -> int:
    """How many cells a text runs across: a digit is three quarters of the font's size in pixels."""
    return ceil((text_width(text) * size * 0.72 + 2) / 4)


def fitting(texts: Iterable[str], slots: int, size: float = _LABEL_SIZE) -> str | None:
    return next((text for text in texts if slots_for(text, size) <= slots), None)


class LanePainter:
    """A label is in the first cell of its bar and runs on over the others, so nothing is merged."""

    def __init__(self, sheet: Sheet, schedule: Schedule) -> None:
        self._sheet = sheet
        self._batches = schedule.batches
        self._colours = palette.product_colours(schedule.plan)
        self._bar_cells = cache(self._paint)

    def cells(self, lane: Lane, axis: Axis) -> list[CellXml]:
        cells = [self._sheet.cell(None, _GROUND)] * SLOTS
        grid_line = self._sheet.cell(None, _GROUND._replace(left=_GRID))
        for tick in axis.ticks:
            cells[tick.start] = grid_line
        replanned = axis.replanned
        if replanned is not None:
            cells[replanned] = self._sheet.cell(None, _GROUND._replace(left=_REPLANNED))
        for bar in (*lane.closures, *lane.bars):
            crossed = replanned is not None and bar.start <= replanned < bar.end
            line = replanned - bar.start if replanned is not None and crossed else None
            cells[bar.start : bar.end] = self._bar_cells(
                bar.kind, bar.place, bar.end - bar.start, line
            )
        self._number_narrow_bars(cells, lane, replanned)
        return cells

    def _number_narrow_bars(self, cells: list[CellXml], lane: Lane, replanned: int | None) -> None:
        """A number that does not fit on its bar goes just before it, where that is free."""
        for bar, free in with_room_before(lane.bars):
            width = slots_for(str(bar.place))
            if bar.kind == "operation" and bar.end - bar.start < width < free:
                first = bar.start - width
                closures = (c for c in reversed(lane.closures) if c.start <= first < c.end)
                look = next((SWATCHES[closure.kind] for closure in closures), _GROUND)
                if first != replanned:
                    cells[first] = self._sheet.cell(str(bar.place), look)

    def _paint(self, kind: BarKind, place: int, width: int, line: int | None) -> list[CellXml]:
        """`line` is the cell at which the replanning moment crosses the bar."""
        look, labels = self._style(kind, place)
        edge = _OUTLINE if place else None
        looks = {0: look._replace(left=edge)}
        looks[width - 1] = looks.get(width - 1, look)._replace(right=edge)
        if line is not None:
            looks[line] = looks.get(line, look)._replace(left=_REPLANNED)
        label = fitting((padding + text for text in labels for padding in (" ", "")), width)
        cells = [self._sheet.cell(None, look)] * width
        for index, own in looks.items():
            cells[index] = self._sheet.cell(None if index else label, own)
        return cells

    def _style(self, kind: BarKind, place: int) -> tuple[Look, tuple[str, ...]]:
        if kind != "operation":
            return SWATCHES[kind], _WORDS.get(kind, ())
        batch = self._batches[place - 1]
        colour = self._colours[batch.label]
        look = _GROUND._replace(
            fill=colour, ink=palette.text_colour(colour), top=_OUTLINE, bottom=_OUTLINE
        )
        if batch.tardiness:
            look = look._replace(bottom=("thick", palette.LATE))
        return look, bar_labels(place, batch)
