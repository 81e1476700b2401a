"""The rows of a plan. Times and moments are milliseconds; `Plan` checks them."""

from dataclasses import KW_ONLY, dataclass

from zerowait.scheduling.model.clock import Interval


@dataclass(frozen=True, slots=True)
class Product:
    """One row of work: `batches` equal batches. A time of 0 skips that unit."""

    name: str
    times: tuple[int, ...]
    _: KW_ONLY
    batches: int = 1
    family: str | None = None
    order: str | None = None
    quantity: str | None = None
    release: int | None = None
    due: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "times", tuple(self.times))

    @property
    def label(self) -> str:
        """What sequences call this row."""
        return self.order or self.name

    @property
    def changeover_family(self) -> str:
        return self.family or self.name


@dataclass(frozen=True, slots=True)
class Cleaning:
    """A changeover to `family` that has been under way `since` a moment."""

    family: str
    since: int


@dataclass(frozen=True, slots=True)
class Unit:
    """A piece of equipment. An unattended one also runs outside the shifts."""

    name: str
    _: KW_ONLY
    downtime: tuple[Interval, ...] = ()
    unattended: bool = False
    last_family: str | None = None
    cleaning: Cleaning | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "downtime", tuple(map(tuple, self.downtime)))


@dataclass(frozen=True, slots=True)
class ChangeoverRule:
    """The time between two families on a unit, where None means any. The last match wins.

    A rule that leaves a family out applies only where the two differ, unless it says `always`.
    """

    time: int
    _: KW_ONLY
    unit: str | None = None
    from_family: str | None = None
    to_family: str | None = None
    always: bool = False


@dataclass(frozen=True, slots=True, order=True)
class Shift:
    """Weekly working hours. Monday is 0, and `start` and `end` count from midnight.

    A shift that ends at or before its start ends the next day.
    """

    weekday: int
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class FixedBatch:
    """A batch that is done, under way or committed, with its actual `times` where known.

    `waits` says how much of each actual time it stood finished in the unit, blocked by the next.
    """

    batch: str
    start: int
    _: KW_ONLY
    times: tuple[int, ...] | None = None
    waits: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        for field in ("times", "waits"):
            if (values := getattr(self, field)) is not None:
                object.__setattr__(self, field, tuple(values))


def route(times: tuple[int, ...]) -> list[tuple[int, int, int]]:
    """(unit, start, end) for each unit that a batch uses, counted from the batch's start."""
    steps = []
    elapsed = 0
    for unit, time in enumerate(times):
        if time:
            steps.append((unit, elapsed, elapsed + time))
            elapsed += time
    return steps
