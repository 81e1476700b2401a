"""Cell styles as plain values, so that equal ones are shared."""

from typing import Literal, NamedTuple

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from zerowait.io.palette import INK, PAPER

FONT, FONT_SIZE = "Arial", 10

Line = tuple[Literal["hair", "thin", "medium", "thick", "mediumDashed"], str]
"""A border's style and colour."""
Pattern = Literal["solid", "lightUp", "lightTrellis", "darkVertical"]


class Look(NamedTuple):
    """Colours are "#rrggbb"."""

    size: float = FONT_SIZE
    bold: bool = False
    italic: bool = False
    underline: bool = False
    ink: str = INK
    fill: str | None = None
    pattern: Pattern = "solid"
    align: Literal["left", "center", "right"] = "left"
    anchor: Literal["top", "center", "bottom"] = "center"
    indent: int = 0
    wrap: bool = False
    number_format: str = "General"
    left: Line | None = None
    right: Line | None = None
    top: Line | None = None
    bottom: Line | None = None

    def apply(self, cell: Cell) -> None:
        cell.font = Font(
            name=FONT,
            size=self.size,
            bold=self.bold,
            italic=self.italic,
            underline="single" if self.underline else None,
            color=argb(self.ink),
        )
        if self.fill:
            cell.fill = PatternFill(self.pattern, argb(self.fill), argb(PAPER))
        cell.alignment = Alignment(self.align, self.anchor, wrap_text=self.wrap, indent=self.indent)
        cell.border = Border(*map(_side, (self.left, self.right, self.top, self.bottom)))
        cell.number_format = self.number_format


def argb(colour: str) -> str:
    return f"FF{colour[1:].upper()}"


def _side(line: Line | None) -> Side:
    return Side(line[0], argb(line[1])) if line else Side()
