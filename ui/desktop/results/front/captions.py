"""Finds each name a place beside its point, clear of the other names and of the dots."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, QSizeF

_CLEARANCE = 11


class Captions:
    def __init__(self, area: QRectF, dots: NDArray[np.float64]) -> None:
        self._area, self._dots = area, dots
        self._taken: list[QRectF] = []

    def place(self, point: QPointF, size: QSizeF) -> QRectF:
        rect = min(_around(point, size), key=self._clashes)
        rect.moveLeft(max(self._area.left(), min(rect.left(), self._area.right() - size.width())))
        self._taken.append(rect)
        return rect

    def _clashes(self, rect: QRectF) -> tuple[bool, int, int]:
        x, y = self._dots.T
        near = rect.adjusted(-5, -4, 5, 4)
        covered = (near.left() < x) & (x < near.right()) & (near.top() < y) & (y < near.bottom())
        overlaps = sum(rect.intersects(other) for other in self._taken)
        return not self._area.contains(rect), overlaps, int(covered.sum())


def _around(point: QPointF, size: QSizeF) -> Iterator[QRectF]:
    """The best first: up and to the right of a front there is seldom anything."""
    width, height = size.width(), size.height()
    right, left, centre = _CLEARANCE, -_CLEARANCE - width, -width / 2
    above, below, level = -_CLEARANCE - height, _CLEARANCE, -height / 2
    for x, y in (
        (right + 2, level),
        (right - 3, above + 6),
        (centre, above),
        (left - 2, level),
        (left + 3, below - 6),
        (centre, below),
        (left + 3, above + 6),
        (right - 3, below - 6),
        (centre, above - height),
        (centre, below + height),
    ):
        yield QRectF(point + QPointF(x, y), size)
