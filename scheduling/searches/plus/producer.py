"""The producer: Pareto local search over the block exchanges of unsearched members."""

from zerowait.scheduling.engine.archive import stair_at
from zerowait.scheduling.engine.costs.seam import cost_exchange
from zerowait.scheduling.engine.jit import kernel
from zerowait.scheduling.engine.meter import halted
from zerowait.scheduling.engine.walk import size_of
from zerowait.scheduling.engine.workspace import (
    Workspace,
    offer_move,
    random_unsearched,
    stand_on_member,
)
from zerowait.scheduling.searches.plus.candidates import Candidates


@kernel
def produce(space: Workspace, candidates: Candidates, width: int, work: int) -> None:
    costs, walk, archive, generator, meter = space
    cuts = size_of(walk) + 1
    while work > 0:
        index = random_unsearched(archive, generator)
        if index < 0:
            return
        archive.members.rows[index].searched = True
        stand_on_member(space, index)
        for one in range(cuts):
            if halted(meter):
                return
            before = meter.work
            for first in candidates.successors[walk.order[one], :width]:
                for batch in range(first, first + candidates.copies[first]):
                    two = walk.position[batch] - 1
                    for ahead in range(1, one - two + (cuts if one < two else 0)):
                        three = two + ahead - (cuts if two + ahead >= cuts else 0)
                        low, high = min(one, min(two, three)), max(one, max(two, three))
                        move = low + 1, one + two + three - low - high + 1, high + 1
                        makespan, value = cost_exchange(costs, walk, meter, move, (0.0, 0.0, 0.0))
                        meter.work += 3
                        if value < stair_at(
                            archive.staircase, archive.state.origin, archive.state.shift, makespan
                        ):
                            offer_move(archive, walk.sequence, move, makespan, value)
            work -= meter.work - before
