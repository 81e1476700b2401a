"""How a sheet is understood, and what the user may say otherwise."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property

from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.scheduling.model.clock import TimeUnit


class Role(Enum):
    """What a column holds. Where a product's row has a field for it, the value is its name."""

    PRODUCT = "name"
    TIMES = "times"
    """The times of the unit that its header names."""
    BATCHES = "batches"
    FAMILY = "family"
    ORDER = "order"
    QUANTITY = "quantity"
    RELEASE = "release"
    DUE = "due"
    TIME_OF_DAY = "time of day"
    """Of the dates in the column before it."""
    SETUP = "setup"
    """Of the row's operation, or else of the unit that its header names."""
    # With one row for each operation:
    UNIT = "unit"
    DURATION = "duration"
    STEP = "step"
    ALTERNATIVE = "alternative"
    TIME_UNIT = "time unit"
    """Says for each row what its bare numbers count."""
    IGNORED = "ignored"

    __hash__ = object.__hash__  # Enum's own is slow, and roles are looked up for every cell.

    @property
    def is_repeatable(self) -> bool:
        return self in (Role.TIMES, Role.SETUP, Role.TIME_OF_DAY, Role.TIME_UNIT, Role.IGNORED)


@dataclass(frozen=True, kw_only=True)
class Choices:
    """What the import preview can set beyond `ReadOptions`. None leaves it to detection."""

    transposed: bool | None = None
    header_row: int | None = None
    """Its number in the file, or 0 for a table that has none."""
    roles: Mapping[int, Role] = field(default_factory=dict)
    """By the column's number in the file."""
    time_unit: TimeUnit | None = None
    """Holds even where the table names another."""


@dataclass(frozen=True)
class Column:
    index: int
    name: str
    """Its header without the time unit. Empty where it has none."""
    group: str = ""
    """The header above its own."""
    time_size: int | None = None
    """Milliseconds in the time unit that its header names."""
    counts_minutes_and_seconds: bool = False
    """Whether its header says that 1:30 is a minute and a half."""
    role: Role = Role.IGNORED
    reason: str = ""
    """Why it is left out, if it is."""


@dataclass(frozen=True)
class Layout:
    """Rows and columns are indices into `sheet`, which has products down the side."""

    sheet: Sheet
    header: range
    header_number: int
    """The number in the file of the header's last row, or 0 where there is none."""
    columns: tuple[Column, ...]
    rows: tuple[int, ...]
    """Those that hold a product or an operation."""
    end: int
    """The row of the sheet, as it stands in the file, at which something else begins."""
    remarks: tuple[str, ...]
    """The text around the table, which may name the time unit."""
    notes: tuple[str, ...]

    @property
    def header_row(self) -> int | None:
        return self.header[-1] if self.header else None

    @cached_property
    def _first(self) -> dict[Role, Column]:
        return {column.role: column for column in reversed(self.columns)}

    def column(self, role: Role) -> Column | None:
        return self._first.get(role)

    def all_columns(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def cell(self, row: int, role: Role) -> str:
        column = self.column(role)
        return self.sheet.rows[row][column.index] if column else ""

    @cached_property
    def _time_unit_columns(self) -> list[Column]:
        return self.all_columns(Role.TIME_UNIT)

    def time_unit_column(self, timed: Column) -> Column | None:
        """The column that says what another's numbers count: the next one, or else the last."""
        columns = self._time_unit_columns
        return next((c for c in columns if c.index > timed.index), columns[-1]) if columns else None

    @property
    def lists_operations(self) -> bool:
        return Role.UNIT in self._first and Role.DURATION in self._first
