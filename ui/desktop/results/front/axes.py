"""The plot's axes, and the ranges that they cover."""

from collections.abc import Callable, Sequence

import pyqtgraph as pg

from zerowait.scheduling.model.clock import MINUTE
from zerowait.ui.desktop.results.ticks import Tick

Range = tuple[float, float]
_MOST_STRETCH = 3.5
"""How much other points may widen the front's range before they are left at the edge instead."""


class TimeAxis(pg.AxisItem):  # type: ignore[misc]
    """An axis of round times, at least `spacing` pixels apart."""

    def __init__(self, side: str, spacing: int) -> None:
        super().__init__(side, maxTickLength=0)
        self._spacing = spacing
        self._texts: dict[float, str] = {}
        self.ticks: Callable[[float, float, float], list[Tick]] = lambda low, high, most: []
        self.setStyle(tickTextOffset=5, hideOverlappingLabels=False)
        self.enableAutoSIPrefix(False)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        ticks = self.ticks(low, high, size / self._spacing)
        self._texts = {float(tick.moment): tick.text for tick in ticks}
        return [(1, list(self._texts))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [self._texts[value] for value in values]


def range_for(front: Sequence[float], others: Sequence[float], margins: Range) -> Range:
    """Room for the front, and for those other points that would not squeeze it into a corner."""
    low, high = min(front), max(front)
    reach = _MOST_STRETCH * (high - low) if high > low else float("inf")
    for other in sorted(others, key=lambda other: abs(other - front[0])):
        if max(high, other) - min(low, other) <= reach:
            low, high = min(low, other), max(high, other)
    if low == high:
        spare = max(abs(low) / 20, 1 if low else 30 * MINUTE)
        low, high = low - spare * bool(low), high + spare
    return low - margins[0] * (high - low), high + margins[1] * (high - low)
