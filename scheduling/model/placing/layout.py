"""Sets up a board, and lays out the tasks of each batch on it."""

import heapq
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import accumulate

from zerowait.scheduling.model.calendar import Calendar
from zerowait.scheduling.model.contents import Contents
from zerowait.scheduling.model.placing.board import Assist, Board, Job, Setup, Task, Track
from zerowait.scheduling.model.placing.portable import NONE
from zerowait.scheduling.model.placing.site import Site, add_modes
from zerowait.scheduling.model.routes import NO_UNIT, Route, follows

PATIENCE = 300
"""In an empty plant. Each task that is laid out adds one."""

Shape = list[tuple[int, int, int, int, int, int, int]]
"""For each task: its step, first and last mode, parent's place, follows, offset, and assists."""


class Layout:
    def __init__(self, site: Site, capacities: Sequence[int], families: Iterable[int]) -> None:
        self.site = site
        firsts = list(accumulate(capacities, initial=0))
        tracks = [
            Track(first, first, family) for first, family in zip(firsts, families, strict=False)
        ]
        starts, ends, tags = ([0] * firsts[-1] for _ in range(3))
        self.board = Board(tracks, starts, ends, tags, [Setup() for _ in tracks], patience=PATIENCE)
        self._modes: dict[int, tuple[Route, list[int]]] = {}
        self._shapes: dict[tuple[object, ...], Shape] = {}
        self._kinds: dict[tuple[int, ...], int] = {}

    def add_job(
        self,
        batch: int,
        route: Route,
        family: int,
        earliest: int,
        usual: Mapping[int, int],
        root: int = 0,
        without: Collection[int] = (),
    ) -> int:
        """Lay out a step and all that depend on it, and return the job's number.

        `usual` gives the index of each step's usual option, where that is not the first.
        """
        if (key := (id(route), root, *without)) not in self._shapes:
            self._shapes[key] = self._shape(route, root, without)
        board, shape = self.board, self._shapes[key]
        first = len(board.tasks)
        for step, first_mode, last_mode, parent, flows, offset, assists in shape:
            slot, parent = len(board.assists), NONE if parent == NONE else first + parent
            modes = first_mode, last_mode, first_mode + usual.get(step, 0)
            self.add_task(
                Task(batch, step, family, *modes, parent, flows, offset, slot, slot), assists
            )
        kind = self._kinds.setdefault((id(shape), family, earliest), len(self._kinds))
        board.floors += [0] * (len(self._kinds) - len(board.floors))
        board.jobs.append(Job(first, len(board.tasks), earliest, kind))
        return len(board.jobs) - 1

    def add_task(self, task: Task, assists: int) -> int:
        board, index = self.board, len(self.board.tasks)
        board.tasks.append(task)
        board.setups.append(Setup())
        board.spares.append(Setup())
        if assists:
            board.assists += [Assist(index) for _ in range(assists)]
        board.patience += 1
        return index

    def drop_last_job(self) -> None:
        """It must not be booked."""
        board = self.board
        first = board.jobs.pop().first_task
        del board.assists[board.tasks[first].first_assist :]
        del board.tasks[first:], board.setups[first:], board.spares[first:]

    def _shape(self, route: Route, root: int, without: Collection[int]) -> Shape:
        """Steps with the least leeway go first, so that the others make way for them."""
        if id(route) not in self._modes:
            self._modes[id(route)] = route, add_modes(self.site, route)
        bounds, children = self._modes[id(route)][1], _children(route)
        shape: Shape = []
        waiting = [(0, root, NONE)]
        while waiting:
            leeway, index, parent = heapq.heappop(waiting)
            step = route[index]
            more = max(option.hold + option.wait for option in step.options)
            for child in children[index]:
                if child not in without:
                    heapq.heappush(
                        waiting, (leeway + more * follows(route, child), child, len(shape))
                    )
            assists = max(sum(need.wanted for need in option.needs) for option in step.options)
            modes = bounds[index], bounds[index + 1]
            shape.append((index, *modes, parent, follows(route, index), step.offset, assists))
        return shape


def parent_of(route: Route, index: int) -> int:
    anchor = route[index].anchor
    return index - 1 if anchor is None else anchor


def capacities(plan: Contents, batches: Iterable[tuple[Route, int]], setups: bool) -> list[int]:
    """The most bookings that so many batches of some routes can bring to each unit."""
    calendar, counts, tasks = plan.calendar, [0] * len(plan.units), 0
    for route, copies in batches:
        tasks += copies * len(route)
        for option in (option for step in route for option in step.options):
            if option.unit != NO_UNIT:
                counts[option.unit] += 2 * copies
            for need in option.needs:
                pauses = option.pausable and option.unit != NO_UNIT
                pieces = _pieces(calendar, option.unit, need.time) if pauses else 1
                for unit in need.units:
                    counts[unit] += copies * pieces

    most: dict[int, int] = {}
    for time, needs, pausable in plan.changeover_table.methods if setups else ():
        hosts = range(len(plan.units) if pausable and needs else 0)
        pieces = max((_pieces(calendar, host, time) for host in hosts), default=1)
        most |= {unit: max(pieces, most.get(unit, 0)) for unit in plan.groups.get(needs or "", ())}
    irregular = len(calendar.holidays) + 2 * sum(map(len, calendar.overtime))
    return [count + tasks * most.get(unit, 0) + irregular for unit, count in enumerate(counts)]


def _pieces(calendar: Calendar, unit: int, time: int) -> int:
    """Into how many the weekly breaks can cut some pausable work."""
    shifts = calendar.shifts(unit)
    return min((time // sum(shifts) + 1) * len(shifts) + 1, time // min(shifts) + 2)


def _children(route: Route) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in route]
    for index in range(1, len(route)):
        children[parent_of(route, index)].append(index)
    return children
