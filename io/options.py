"""The choices that settle what a file leaves open."""

from dataclasses import dataclass
from typing import Literal

from zerowait.scheduling.model.clock import TimeUnit


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The command line's options of the same names. None leaves the choice to the reader."""

    sheet: str | None = None
    instance: str | None = None
    time_unit: TimeUnit = "min"
    encoding: str | None = None
    decimal: Literal["point", "comma"] | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    transpose: bool = False
