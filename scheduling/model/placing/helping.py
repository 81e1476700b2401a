"""Helpers: they are taken from the start of some work, and are free while it pauses."""

from zerowait.scheduling.model.clock import NEVER
from zerowait.scheduling.model.placing.board import Board, Task, book, booked_until
from zerowait.scheduling.model.placing.hours import next_break
from zerowait.scheduling.model.placing.portable import NONE, portable
from zerowait.scheduling.model.placing.site import Mode, Site


@portable
def helper_ready(
    site: Site, board: Board, helper: int, start: int, time: int, pauses_with: int, ignored: int
) -> int:
    """`start` if the helper can help then, or else a moment before which it cannot."""
    moment = start
    while time > 0:
        until, resumes = _shift_end(site, pauses_with, moment, time)
        taken = booked_until(board, helper, moment, until, ignored)
        if taken > moment:
            return taken
        closes, opens = next_break(site, helper, moment)
        if closes < until:
            return opens
        time, moment = time - (until - moment), resumes
    return start


@portable
def book_helper(
    site: Site, board: Board, helper: int, start: int, time: int, pauses_with: int, tag: int
) -> int:
    """Return when the help ends."""
    until = start
    while time > 0:
        until, resumes = _shift_end(site, pauses_with, start, time)
        book(board, helper, start, until, tag)
        time, start = time - (until - start), resumes
    return until


@portable
def find_helpers(site: Site, board: Board, task: Task, mode: Mode, start: int, ignored: int) -> int:
    """Note the task's helpers and return `start`, or else a moment before which they cannot."""
    slot, pauses_with = task.first_assist, mode.unit if mode.pausable else NONE
    for index in range(mode.first_demand, mode.last_demand):
        demand = site.demands[index]
        first_slot, soonest = slot, NEVER
        for member in range(demand.first_member, demand.last_member):
            helper = site.members[member]
            if _is_noted(board, task.first_assist, first_slot, helper):
                continue
            ready = helper_ready(site, board, helper, start, demand.time, pauses_with, ignored)
            if ready > start:
                soonest = min(soonest, ready)
                continue
            board.assists[slot].unit = helper
            slot += 1
            if slot - first_slot == demand.wanted:
                break
        if slot - first_slot < demand.wanted:
            return soonest
    return start


@portable
def book_helpers(site: Site, board: Board, task: Task, tag: int) -> None:
    mode = site.modes[task.mode]
    slot, pauses_with = task.first_assist, mode.unit if mode.pausable else NONE
    for index in range(mode.first_demand, mode.last_demand):
        demand = site.demands[index]
        for _ in range(demand.wanted):
            assist = board.assists[slot]
            assist.start = start = task.start
            assist.end = book_helper(site, board, assist.unit, start, demand.time, pauses_with, tag)
            slot += 1
    task.last_assist = slot


@portable
def _shift_end(site: Site, pauses_with: int, start: int, time: int) -> tuple[int, int]:
    """Until when help goes on unbroken, and when it resumes."""
    if pauses_with == NONE:
        return start + time, NEVER
    closes, opens = next_break(site, pauses_with, start)
    return min(closes, start + time), opens


@portable
def _is_noted(board: Board, first_slot: int, last_slot: int, helper: int) -> bool:
    slot = first_slot
    while slot < last_slot and board.assists[slot].unit != helper:
        slot += 1
    return slot < last_slot
