"""The draft and its rows: every cell is the text that was typed.

Sections and fields have the names that a `Place` uses, so a `Problem` points at its cell.
A row with nothing in it is ignored, and keeps its number.
"""

from dataclasses import dataclass

from zerowait.scheduling.model.clock import TimeUnit


@dataclass(frozen=True, slots=True)
class ProductRow:
    name: str = ""
    times: tuple[str, ...] = ()
    """One for each unit. An empty one skips the unit."""
    batches: str = ""
    family: str = ""
    order: str = ""
    quantity: str = ""
    release: str = ""
    due: str = ""


@dataclass(frozen=True, slots=True)
class UnitRow:
    name: str = ""
    unattended: bool = False
    last_family: str = ""
    cleaning_for: str = ""
    cleaning_since: str = ""


@dataclass(frozen=True, slots=True)
class ChangeoverRow:
    """An empty unit or family means any."""

    unit: str = ""
    from_family: str = ""
    to_family: str = ""
    time: str = ""
    always: bool = False


@dataclass(frozen=True, slots=True)
class ShiftRow:
    weekday: str = ""
    """A day, a range or a list: "Mon", "Mon-Fri", "Sat, Sun"."""
    start: str = ""
    end: str = ""


@dataclass(frozen=True, slots=True)
class DowntimeRow:
    """Maintenance of one unit or, with no unit, a holiday."""

    unit: str = ""
    start: str = ""
    end: str = ""


@dataclass(frozen=True, slots=True)
class FixedRow:
    batch: str = ""
    start: str = ""
    times: tuple[str, ...] = ()
    """None at all, or one for each unit. An empty one stays as planned."""
    waits: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Draft:
    units: tuple[UnitRow, ...] = ()
    products: tuple[ProductRow, ...] = ()
    time_unit: TimeUnit = "min"
    start: str = ""
    not_before: str = ""
    changeovers: tuple[ChangeoverRow, ...] = ()
    shifts: tuple[ShiftRow, ...] = ()
    downtime: tuple[DowntimeRow, ...] = ()
    fixed: tuple[FixedRow, ...] = ()


Row = ProductRow | UnitRow | ChangeoverRow | ShiftRow | DowntimeRow | FixedRow


def is_blank(row: Row) -> bool:
    """Whether nothing is typed or ticked in a row."""
    for field in row.__slots__:
        cell = getattr(row, field)
        if cell is True or (cell and "".join(cell).strip()):
            return False
    return True
