"""Finds the sets of nodes that a fractional tour leaves less than once."""

import numpy as np

from zerowait.scheduling.solvers.kernels.arrays import Flags, Floats, Integers
from zerowait.scheduling.solvers.kernels.jit import kernel, part

_TWO = 2 - 1e-4
"""What crosses a cut in both directions together, unless it is violated."""


def subtours(size: int, tails: Integers, heads: Integers, flows: Floats) -> Flags:
    """A row for each violated set that was met: at least one, if any exists."""
    weights = np.zeros((size, size))
    weights[tails, heads] = flows
    weights += weights.T
    np.fill_diagonal(weights, 0)
    degree, nodes = weights.sum(axis=1), np.arange(size, dtype=np.int64)
    alone = nodes == nodes[degree < _TWO, None]
    sets = np.zeros((size, size), np.bool_)
    count = _contract(weights, degree, nodes.copy(), nodes, np.zeros(size), sets)
    return np.vstack((alone, sets[:count]))


@kernel
def _contract(
    weights: Floats, degree: Floats, group: Integers, alive: Integers, attached: Floats, sets: Flags
) -> int:
    """Merge nodes in pairs that a least cut need not separate, and note each light group."""
    count = 0
    for remaining in range(len(alive), 2, -1):
        keep, drop = _heavy_pair(weights, degree, alive[:remaining])
        if keep < 0:
            keep, drop = _last_attached(weights, alive[:remaining], attached)
        one, two = alive[keep], alive[drop]
        degree[one] += degree[two] - 2 * weights[one, two]
        alive[drop] = alive[remaining - 1]
        for node in alive[: remaining - 1]:
            if node != one:
                weights[one, node] = weights[node, one] = weights[one, node] + weights[two, node]
        for node in range(len(group)):
            if group[node] == two:
                group[node] = one
        if degree[one] < _TWO:
            for node in range(len(group)):
                sets[count, node] = group[node] == one
            count += 1
    return count


@part
def _heavy_pair(weights: Floats, degree: Floats, alive: Integers) -> tuple[int, int]:
    """Two nodes joined by half of all that touches one of them (Padberg and Rinaldi, 1990)."""
    for drop in range(len(alive) - 1, -1, -1):
        row, half = weights[alive[drop]], degree[alive[drop]] / 2 - 1e-9
        for keep in range(len(alive) if half > 0 else 0):
            if row[alive[keep]] >= half:
                return keep, drop
    return -1, -1


@part
def _last_attached(weights: Floats, alive: Integers, attached: Floats) -> tuple[int, int]:
    """The last two nodes in order of attachment to those before (Stoer and Wagner, 1997)."""
    for node in alive:
        attached[node] = 0.0
    for place in range(1, len(alive)):
        row, best = weights[alive[place - 1]], place
        for index in range(place, len(alive)):
            attached[alive[index]] += row[alive[index]]
            if attached[alive[index]] > attached[alive[best]]:
                best = index
        alive[place], alive[best] = alive[best], alive[place]
    return len(alive) - 2, len(alive) - 1
