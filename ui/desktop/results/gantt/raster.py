"""Paints the rows pixel by pixel in NumPy, so that the cost goes by the screen, not the plan."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from zerowait.io.palette import CHANGEOVER
from zerowait.ui.desktop.results.gantt.bars import Bars, Integers, Lane, Stretches
from zerowait.ui.desktop.results.gantt.frame import Frame
from zerowait.ui.desktop.results.look import Look, mixed

Pixels = NDArray[np.uint32]
Mask = NDArray[np.bool_]

_GAP_FROM = 4
"""A bar of this many pixels gives its last one up, to stand apart from the next."""


class Hatch(NamedTuple):
    ground: int
    line: int
    spacing: int
    slope: int


class Raster:
    """One repaint of the rows in view. However short an operation is, it gets a pixel."""

    def __init__(self, frame: Frame, look: Look, ratio: float) -> None:
        self._frame, self._look = frame, look
        self._width = max(1, round(frame.area.width() * ratio))
        self._columns = np.arange(self._width)
        self._dot = max(1, round(ratio))
        self._row_height = round(frame.row_height * ratio)
        self._padding = round(frame.padding * ratio)
        self._changeover, self._downtime = changeover_hatch(look), downtime_hatch(look)

    def paint(self, painter: QPainter, bars: Bars, fills: Pixels, grid: Sequence[int]) -> None:
        frame = self._frame
        paper = np.full(self._width, self._look.paper.rgb(), np.uint32)
        shade = np.full(self._width, closed_colour(self._look).rgb(), np.uint32)
        lines = self._x(np.array(grid, np.int64)).clip(0, self._width - 1)
        paper[lines], shade[lines] = self._look.grid.rgb(), self._look.shade(0.13).rgb()
        band = np.empty((self._row_height, self._width), np.uint32)
        for row in frame.rows:
            lane = bars.lanes[row]
            band[:] = np.where(self._cover(lane.closed)[0], shade, paper)
            self._hatch(band, lane.downtime, self._downtime)
            inset = self._padding + (self._row_height - 2 * self._padding) // 5
            cleaning = band[inset : self._row_height - inset]
            self._hatch(cleaning, lane.cleaning, self._changeover)
            self._work(band, lane, bars, fills)
            target = QRect(frame.area.left(), frame.y(row), frame.area.width(), frame.row_height)
            painter.drawImage(target, _image(band))

    def _work(self, band: Pixels, lane: Lane, bars: Bars, fills: Pixels) -> None:
        covered, index = self._cover(lane.work, gaps=True)
        if not covered.any():
            return
        positions = lane.positions[index]
        colours = fills[positions]
        body = band[self._padding : self._row_height - self._padding]
        np.copyto(body[1:-1], colours, where=covered)
        # Leaving out the corner pixels rounds the wider bars.
        wide = (lane.work.ends - lane.work.starts)[index] >= 8 * self._frame.pixel
        corners = wide & ~(np.roll(covered, 1) & np.roll(covered, -1))
        np.copyto(body[:: max(1, len(body) - 1)], colours, where=covered & ~corners)
        if (fixed := covered & bars.fixed[positions]).any():
            dots = _dots(len(body), self._width, self._dot)
            np.copyto(body, np.uint32(self._look.paper.rgb()), where=dots & fixed)
        if (late := covered & bars.late[positions]).any():
            stripe = self._dot * (3 if self._frame.bar_height > 15 else 2)
            body[-stripe - self._dot : -stripe, late] = self._look.paper.rgb()
            body[-stripe:, late] = self._look.late.rgb()

    def _hatch(self, band: Pixels, stretches: Stretches, hatch: Hatch) -> None:
        covered, _ = self._cover(stretches)
        if covered.any():
            np.copyto(band, _hatching(len(band), self._width, self._dot, hatch), where=covered)

    def _cover(self, stretches: Stretches, *, gaps: bool = False) -> tuple[Mask, Integers]:
        """For each column of pixels: whether a stretch lies there, and which."""
        seen = stretches.within(self._frame.start, self._frame.end)
        if seen.start == seen.stop:
            return np.zeros(self._width, np.bool_), self._columns
        lefts, rights = self._x(stretches.starts[seen]), self._x(stretches.ends[seen])
        if gaps:
            rights -= self._dot * (rights - lefts >= _GAP_FROM * self._dot)
        index = (lefts.searchsorted(self._columns, "right") - 1).clip(0)
        left, right = lefts[index], np.maximum(rights, lefts + 1)[index]
        return (left <= self._columns) & (self._columns < right), index + seen.start

    def _x(self, moments: Integers) -> Integers:
        scale = self._width / self._frame.length
        return np.floor((moments - self._frame.start) * scale).astype(np.int64)


def closed_colour(look: Look) -> QColor:
    return look.shade(0.075)


def downtime_hatch(look: Look) -> Hatch:
    return Hatch(look.shade(0.16).rgb(), look.shade(0.45).rgb(), spacing=6, slope=-1)


def changeover_hatch(look: Look) -> Hatch:
    line = QColor(CHANGEOVER)
    return Hatch(mixed(look.paper, line, 0.3).rgb(), line.rgb(), spacing=3, slope=1)


def paint_hatching(painter: QPainter, rect: QRectF, hatch: Hatch) -> None:
    dot = max(1, round(painter.device().devicePixelRatioF()))
    pixels = _hatching(round(rect.height() * dot), round(rect.width() * dot), dot, hatch)
    painter.drawImage(rect, _image(pixels))


def _image(pixels: Pixels) -> QImage:
    return QImage(pixels.data, pixels.shape[1], pixels.shape[0], QImage.Format.Format_RGB32)


@lru_cache(maxsize=16)
def _hatching(height: int, width: int, dot: int, hatch: Hatch) -> Pixels:
    y, x = np.ogrid[:height, :width]
    on_line = (x + hatch.slope * y) % (hatch.spacing * dot) < dot
    return np.where(on_line, np.uint32(hatch.line), np.uint32(hatch.ground))


@lru_cache(maxsize=8)
def _dots(height: int, width: int, dot: int) -> Mask:
    y, x = np.ogrid[:height, :width]
    return np.asarray((y // dot % 2 == 1) & ((x // dot + y // dot) % 4 == 0))
