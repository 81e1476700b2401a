"""A table for people to read, before it is given a format."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Literal, NamedTuple, Self

Value = str | int | float | None
Kind = Literal["text", "count", "share", "duration", "moment", "clock", "timestamp", "blank"]
"""Durations and moments are milliseconds. A "clock" is a moment under a heading that names its
day, a "timestamp" is one for machines, and a "blank" is left for the floor to fill in."""
Tone = Literal["plain", "quiet", "alert", "marked", "heading"]
"""A "heading" has a single value, which runs across the table."""


class Column(NamedTuple):
    title: str
    kind: Kind = "text"
    optional: bool = False
    """Left out when it has nothing in it."""
    alerts: bool = False
    """Stands out in a row whose tone is "alert"."""
    room: int = 22
    """Characters after which a text wraps, or that the floor may write into a blank."""


class Row(NamedTuple):
    values: tuple[Value, ...]
    tone: Tone = "plain"
    colour: str | None = None
    """A product's colour, for the first cell."""


class Listing(NamedTuple):
    columns: tuple[Column, ...]
    rows: list[Row]

    @classmethod
    def of(cls, columns: Sequence[Column], rows: Iterable[Row]) -> Self:
        """A listing without the optional columns that are empty."""
        whole = cls(tuple(columns), list(rows))
        kept = [
            not column.optional or bool(whole.values(index)) for index, column in enumerate(columns)
        ]
        return cls(
            tuple(compress(columns, kept)),
            [
                row
                if row.tone == "heading"
                else Row(tuple(compress(row.values, kept)), row.tone, row.colour)
                for row in whole.rows
            ],
        )

    def values(self, column: int) -> set[Value]:
        """The distinct values of a column."""
        return {row.values[column] for row in self.rows if row.tone != "heading"} - {None}
