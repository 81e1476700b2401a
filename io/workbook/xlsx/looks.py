"""Cell styles as plain values, so that equal ones are shared."""

from typing import Literal, NamedTuple

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.styleable import StyleableObject

from zerowait.io.palette import INK

FONT, FONT_SIZE = "Arial", 10

Line = tuple[Literal["hair", "thin", "medium", "thick", "mediumDashed"], str]
"""A border's style and colour."""


class Look(NamedTuple):
    """Colours are "#rrggbb"."""

    size: float = FONT_SIZE
    bold: bool = False
    italic: bool = False
    ink: str = INK
    fill: str | None = None
    align: Literal["left", "center", "right"] = "left"
    anchor: Literal["top", "center", "bottom"] = "center"
    indent: int = 0
    wrap: bool = False
    shrink: bool = False
    """A date that is typed later gets smaller rather than show as ####."""
    number_format: str = "General"
    left: Line | None = None
    right: Line | None = None
    top: Line | None = None
    bottom: Line | None = None
    rising: Line | None = None
    falling: Line | None = None
    """Diagonals hatch narrow cells in every spreadsheet, which pattern fills do not."""

    def apply(self, cell: StyleableObject) -> None:
        cell.font = Font(
            name=FONT,
            size=self.size,
            bold=self.bold,
            italic=self.italic,
            color=argb(self.ink),
        )
        if self.fill:
            cell.fill = PatternFill("solid", argb(self.fill))
        cell.alignment = Alignment(
            self.align,
            self.anchor,
            wrap_text=self.wrap,
            shrink_to_fit=self.shrink,
            indent=self.indent,
        )
        lines = (self.left, self.right, self.top, self.bottom, self.rising or self.falling)
        left, right, top, bottom, diagonal = map(_side, lines)
        cell.border = Border(
            left,
            right,
            top,
            bottom,
            diagonal,
            diagonalUp=bool(self.rising),
            diagonalDown=bool(self.falling),
        )
        cell.number_format = self.number_format


def argb(colour: str) -> str:
    return f"FF{colour[1:].upper()}"


def _side(line: Line | None) -> Side:
    return Side(line[0], argb(line[1])) if line else Side()
