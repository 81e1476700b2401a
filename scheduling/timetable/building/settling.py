"""Gives a task that is on the board its changeover and helpers, as they were planned if it can."""

from collections.abc import Sequence

from zerowait.scheduling.model.placing.board import (
    FREE,
    TAKEN,
    Board,
    Setup,
    first_after,
    neighbours,
    setup_tag,
)
from zerowait.scheduling.model.placing.helping import book_helpers, helper_ready
from zerowait.scheduling.model.placing.portable import NONE
from zerowait.scheduling.model.placing.setups import book_setup, find_setup, fit_setup
from zerowait.scheduling.model.placing.site import Site
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.records import FixedChangeover, Help

_NOTHING = setup_tag(NONE)


def stay_before(board: Board, index: int) -> int:
    task = board.tasks[index]
    return neighbours(board, task.unit, first_after(board, task.unit, task.start))[0]


def unsettle(site: Site, board: Board, index: int) -> None:
    book_setup(site, board, board.tasks[index].unit, board.setups[index], FREE)
    board.setups[index] = Setup()


def settle(
    site: Site,
    board: Board,
    plan: Plan,
    index: int,
    hint: FixedChangeover | None,
    *,
    only_as_planned: bool = False,
) -> bool:
    """Book the changeover of a task that has none booked. Return whether there was room."""
    task, setup = board.tasks[index], Setup()
    if task.unit == NONE:
        return True
    ready = find_setup(
        site, board, task.unit, stay_before(board, index), task, setup, task.start, _NOTHING
    )
    if not setup.mode:
        return True
    if ready > task.start:
        return False
    if setup.start >= site.earliest:
        planned = _as_planned(site, board, plan, index, setup, hint) if hint else None
        if only_as_planned and not planned:
            return False
        setup = planned or setup
    board.setups[index] = setup
    book_setup(site, board, task.unit, setup, setup_tag(index))
    return True


def prefer_helpers(
    site: Site, board: Board, plan: Plan, index: int, planned: Sequence[Help]
) -> None:
    task = board.tasks[index]
    assists = board.assists[task.first_assist : task.last_assist]
    wanted = [plan.unit_numbers.get(helper.unit, NONE) for helper in planned]
    if len(wanted) != len(assists) or wanted == [assist.unit for assist in assists]:
        return
    mode = site.modes[task.mode]
    demands = [
        d for d in site.demands[mode.first_demand : mode.last_demand] for _ in range(d.wanted)
    ]
    pauses_with = task.unit if mode.pausable else NONE
    book_helpers(site, board, task, FREE)
    if len(set(wanted)) == len(wanted) and all(
        helper in site.members[demand.first_member : demand.last_member]
        and helper_ready(site, board, helper, task.start, demand.time, pauses_with, _NOTHING)
        == task.start
        for helper, demand in zip(wanted, demands, strict=True)
    ):
        for assist, helper in zip(assists, wanted, strict=True):
            assist.unit = helper
    book_helpers(site, board, task, TAKEN)


def _as_planned(
    site: Site, board: Board, plan: Plan, index: int, soonest: Setup, hint: FixedChangeover
) -> Setup | None:
    task, setup, mode = board.tasks[index], Setup(soonest.mode), site.setup_modes[soonest.mode]
    if not soonest.start <= hint.start < hint.end <= task.start:
        return None
    if fit_setup(site, board, task.unit, setup, hint.start, hint.end, _NOTHING) != hint.end:
        return None
    helper, pauses_with = (
        plan.unit_numbers.get(hint.helper or ""),
        task.unit if mode.pausable else NONE,
    )
    if (
        helper in site.members[mode.first_member : mode.last_member]
        and helper not in (None, task.unit)
        and helper_ready(site, board, helper, setup.start, mode.time, pauses_with, _NOTHING)
        == setup.start
    ):
        setup.helper = helper
    return setup
