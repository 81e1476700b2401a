"""The front as a native scatter chart, drawn from columns B and C of its sheet."""

from typing import Literal, NamedTuple, cast

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.axis import ChartLines, NumericAxis
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal
from openpyxl.chart.legend import Legend
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.title import title_maker
from openpyxl.drawing.line import LineProperties
from openpyxl.worksheet.worksheet import Worksheet

from zerowait.io import palette
from zerowait.io.phrases import OBJECTIVE_NAMES
from zerowait.io.workbook.cells import duration_format
from zerowait.io.workbook.layout.times import round_time_above
from zerowait.scheduling.front import Objective
from zerowait.scheduling.model.clock import DAY, MINUTE

CHART_HEIGHT = 250
"""In points."""
_CM_PER_POINT, _CM_PER_DIGIT = 2.54 / 72, 0.18


class Dots(NamedTuple):
    """Consecutive rows of the table, and their (makespan, value) pairs."""

    first_row: int
    pairs: list[tuple[int, int]]


def trade_off_chart(
    sheet: Worksheet, objective: Objective, width: float, *, front: Dots, typed: Dots, pick: Dots
) -> ScatterChart:
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.width, chart.height = int(width * _CM_PER_DIGIT), CHART_HEIGHT * _CM_PER_POINT
    chart.roundedCorners = False
    chart.legend = Legend(legendPos="t", overlay=False)
    series = [
        _series(sheet, front, "Trade-offs found", "circle", 7, palette.ACCENT),
        _series(sheet, typed, "Your order", "square", 8, palette.CHANGEOVER),
        _series(sheet, pick, "Picked", "diamond", 14, palette.PRODUCT_COLOURS[1]),
    ]
    chart.series = series if front.pairs else series[1:]
    makespans, values = zip(*front.pairs, *typed.pairs, *pick.pairs, strict=True)
    _set_axis(cast(NumericAxis, chart.x_axis), "Length", makespans)
    _set_axis(chart.y_axis, OBJECTIVE_NAMES[objective].capitalize(), values)
    chart.x_axis.axPos = "b"
    return chart


def _series(
    sheet: Worksheet,
    dots: Dots,
    name: str,
    symbol: Literal["circle", "square", "diamond"],
    size: int,
    colour: str,
) -> XYSeries:
    def column(index: int) -> NumRef:
        # Viewers that calculate nothing draw from these copies of the values.
        copies = [NumVal(row, v=pair[index] / DAY) for row, pair in enumerate(dots.pairs)]
        last_row = dots.first_row + max(0, len(copies) - 1)
        cells = Reference(sheet, 2 + index, dots.first_row, 2 + index, last_row)
        return NumRef(str(cells), NumData(ptCount=len(copies), pt=copies))

    outline = LineProperties(solidFill=palette.INK[1:])
    return XYSeries(
        tx=SeriesLabel(v=name),
        spPr=GraphicalProperties(ln=LineProperties(noFill=True)),
        marker=Marker(symbol, size, GraphicalProperties(solidFill=colour[1:], ln=outline)),
        xVal=AxDataSource(numRef=column(0)),
        yVal=NumDataSource(numRef=column(1)),
        smooth=False,
    )


def _set_axis(axis: NumericAxis, name: str, values: tuple[int, ...]) -> None:
    """Excel would start at zero, and step in tenths of a day."""
    low, high = min(values), max(values)
    step = round_time_above((high - low or high / 10 or 6 * MINUTE) / 6)
    axis.scaling.min = max(0, (low - step // 4) // step * step) / DAY
    axis.scaling.max = ((high + step // 4) // step + 1) * step / DAY
    axis.majorUnit = step / DAY
    axis.number_format = duration_format(seconds=step < MINUTE)
    axis.title = title_maker(f"{name} (hours:minutes)")
    axis.title.overlay = False
    axis.delete = False
    axis.majorGridlines = ChartLines(
        GraphicalProperties(ln=LineProperties(solidFill=palette.CLOSED[1:]))
    )
