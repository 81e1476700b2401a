"""Annealing on a weighted sum of the objectives. Every candidate is offered to the archive."""

import math

import numpy as np

from zerowait.scheduling.engine.archive import stair_at
from zerowait.scheduling.engine.arrays import NEVER
from zerowait.scheduling.engine.chance import random_bits
from zerowait.scheduling.engine.costs.seam import cost_exchange
from zerowait.scheduling.engine.jit import inlined, kernel
from zerowait.scheduling.engine.meter import halted
from zerowait.scheduling.engine.walk import Walk, objectives, size_of
from zerowait.scheduling.engine.workspace import Workspace, make_move, offer_move
from zerowait.scheduling.searches.plus.candidates import Candidates

_EXPONENTIALS = -np.log((np.arange(256) + 0.5) / 256)


@kernel
def anneal(
    space: Workspace,
    candidates: Candidates,
    w1: float,
    w2: float,
    hot: float,
    cold: float,
    work: int,
    mode: int,
    span: int,
) -> None:
    costs, walk, archive, generator, meter = space
    makespan, value = objectives(walk)
    done = 0
    while done < work and not halted(meter):
        temperature = hot * math.pow(cold / hot, done / work)
        before = meter.work
        for _ in range(64):
            bits = random_bits(generator)
            move = _draw(walk, candidates, bits, random_bits(generator), mode, span)
            if not move[0] < move[1] < move[2]:
                continue
            allowance = temperature * _EXPONENTIALS[np.uint64(bits >> 55)]
            new_makespan, new_value = cost_exchange(costs, walk, meter, move, (w1, w2, allowance))
            if new_value < stair_at(
                archive.staircase, archive.state.origin, archive.state.shift, new_makespan
            ):
                offer_move(archive, walk.sequence, move, new_makespan, new_value)
            if (
                w1 * (new_makespan - makespan) + w2 * (new_value - value) <= allowance
                and new_makespan != NEVER
            ):
                make_move(costs, walk, meter, move)
                makespan, value = new_makespan, new_value
        meter.work += 64 * 8
        done += meter.work - before


@inlined
def _pick(bits: int, limit: int) -> int:
    return (bits & 0xFFFF) * limit >> 16


@inlined
def _successor(walk: Walk, candidates: Candidates, position: int, bits: int, copy_bits: int) -> int:
    """The position before a candidate successor of the batch at `position`."""
    rank = (bits & 0xFF) * (bits >> 8 & 0xFF) * candidates.successors.shape[1] >> 16
    first = candidates.successors[walk.order[np.uint64(position)], np.uint64(rank)]
    return (
        walk.position[np.uint64(first + ((copy_bits & 0xFFF) * candidates.copies[first] >> 12))] - 1
    )


@inlined
def _draw(
    walk: Walk, candidates: Candidates, bits: int, more: int, mode: int, span: int
) -> tuple[int, int, int]:
    cuts = size_of(walk) + 1
    one = _pick(bits, cuts)
    two = _successor(walk, candidates, one, bits >> 16, bits >> 32)
    # The third cut must lie on the way round from the second to the first.
    room = one - two + (cuts if one < two else 0)
    three = _successor(walk, candidates, two, more, more >> 16)
    ahead = three - two + (cuts if three < two else 0)
    choice = more >> 48 & 15
    reach = room - 1 if choice & 1 and span == 0 else min(room - 1, 4)
    drawn = 1 + _pick(more >> 28, reach)
    drawn = room - drawn if choice & 2 else drawn
    ahead = ahead if 0 < ahead < room and choice < mode else drawn
    three = two + ahead - (cuts if two + ahead >= cuts else 0)
    low, high = min(one, min(two, three)), max(one, max(two, three))
    return low + 1, (one + two + three - low - high + 1) if room > 1 else 0, high + 1
