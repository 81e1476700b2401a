"""The makespan tour, relaxed: give each batch a successor, and allow several cycles.

Its optimum bounds the makespan from below. An arc's reduced cost says how much longer than that
bound any tour through the arc is, which makes it a far better guide than the raw step.
"""

from typing import NamedTuple

import numpy as np

from zerowait.scheduling.model.clock import NEVER
from zerowait.scheduling.solvers.kernels.arrays import Integers, Record
from zerowait.scheduling.solvers.kernels.jit import kernel
from zerowait.scheduling.solvers.kernels.meter import halted


class Assignment(NamedTuple):
    successor: Integers
    row_price: Integers
    column_price: Integers

    @property
    def bound(self) -> int:
        return int(self.row_price.sum() + self.column_price.sum())


def assign(steps: Integers, meter: Record) -> Assignment | None:
    """The cheapest assignment in which nothing follows itself, exactly. None if halted."""
    size = len(steps)
    result = Assignment(
        np.full(size, -1, np.int64), np.zeros(size, np.int64), np.zeros(size, np.int64)
    )
    return result if _augment_all(steps, result, np.full((4, size), -1, np.int64), meter) else None


def patched_tour(steps: Integers, successor: Integers) -> Integers:
    """Join the cycles into one, the largest with the next at the cheapest pair of arcs (Karp).

    The result lists the batches from the depot on, without it.
    """
    successor = successor.copy()
    joined, *others = sorted(_cycles(successor), key=len, reverse=True)
    for cycle in others:
        here, there = np.array(joined)[:, None], np.array(cycle)[None, :]
        added = steps[here, successor[there]] + steps[there, successor[here]]
        removed = steps[here, successor[here]] + steps[there, successor[there]]
        row, column = divmod(int((added - removed).argmin()), len(cycle))
        one, two = joined[row], cycle[column]
        successor[one], successor[two] = successor[two], successor[one]
        joined += cycle
    return np.array(_cycles(successor)[0][1:], np.int64)


def _cycles(successor: Integers) -> list[list[int]]:
    """The first begins with the depot."""
    following = dict(enumerate(successor.tolist()))
    cycles = []
    while following:
        node, cycle = next(reversed(following)), []
        while node in following:
            cycle.append(node)
            node = following.pop(node)
        cycles.append(cycle)
    return cycles


@kernel
def _augment_all(steps: Integers, result: Assignment, scratch: Integers, meter: Record) -> bool:
    """Assign one row after another, along shortest augmenting paths (Jonker and Volgenant)."""
    successor, row_price, column_price = result
    owner, distance, reached_from, columns = scratch[0], scratch[1], scratch[2], scratch[3]
    size = len(steps)
    for start in range(size):
        for column in range(size):
            distance[column], columns[column] = NEVER, column
        row, reach, unsettled = start, 0, size
        while row >= 0:
            if halted(meter):
                return False
            base, nearest, reach = reach - row_price[row], 0, NEVER
            for index in range(unsettled):
                target = np.uint64(columns[index])
                length = base + steps[row, target] - column_price[target]
                if length < distance[target] and columns[index] != row:
                    distance[target], reached_from[target] = length, row
                if distance[target] < reach or (distance[target] == reach and owner[target] < 0):
                    nearest, reach = index, distance[target]
            meter.work += unsettled
            unsettled -= 1
            columns[nearest], columns[unsettled] = columns[unsettled], columns[nearest]
            row = owner[columns[unsettled]]

        row_price[start] += reach
        for column in columns[unsettled + 1 :]:
            row_price[owner[column]] += reach - distance[column]
            column_price[column] -= reach - distance[column]
        column = columns[unsettled]
        while column >= 0:
            row = owner[column] = reached_from[column]
            successor[row], column = column, successor[row]
    return True
