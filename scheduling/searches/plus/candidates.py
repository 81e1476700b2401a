"""For each batch, the few successors that good sequences use."""

from typing import NamedTuple

import numpy as np

from zerowait.scheduling.engine.arrays import Integers, Order
from zerowait.scheduling.engine.instance import Instance


class Candidates(NamedTuple):
    """The depot counts as a batch of its own kind."""

    successors: Order
    """For each batch, the first copy of each of its best kinds."""
    first_copy: Order
    """Of each batch's kind."""
    copies: Order


def candidate_lists(
    instance: Instance, kind_steps: Integers, prices: Integers, width: int
) -> Candidates:
    """`prices` has the assignment's price of each batch as a successor."""
    first_copy = np.append(instance.first_copy, instance.size)
    copies = np.append(instance.copies, 1)
    kind_of = np.append(instance.kind_of, len(instance.copies))

    # A row's own price would not change its ranking.
    reduced = (kind_steps - prices[first_copy]).astype(float)
    single = np.flatnonzero(copies == 1)
    reduced[single, single] = np.inf
    # Ties are broken differently in each row, or equal times would crowd every list with the same few.
    reduced += np.random.default_rng(0).random(reduced.shape, np.float32)
    width = min(width, len(copies) - 1 if len(copies) > 2 else 2)
    best = np.argpartition(reduced, width - 1, axis=1)[:, :width]
    best = np.take_along_axis(best, np.take_along_axis(reduced, best, 1).argsort(axis=1), 1)
    return Candidates(
        np.ascontiguousarray(first_copy[best][kind_of], np.uint16),
        first_copy[kind_of].astype(np.uint16),
        copies[kind_of].astype(np.uint16),
    )
