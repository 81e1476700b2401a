"""How good a front is. Points are (makespan, value) pairs, and less is better in both."""

import math
from collections.abc import Iterable, Sequence

import moocore
import numpy as np
from numpy.typing import NDArray

Pair = tuple[float, float]
Pairs = Sequence[Pair]

_CORNER = (1.1, 1.1)
_NEARLY_ZERO = 1e-100


def merged(fronts: Iterable[Pairs]) -> list[Pair]:
    """The non-dominated points of several fronts, by rising makespan."""
    points = sorted(point for front in fronts for point in front)
    kept = moocore.is_nondominated(np.array(points, float))
    return [point for point, keep in zip(points, kept, strict=True) if keep]


def igd(points: Pairs, reference: Pairs) -> float:
    """The mean distance from a reference point to the nearest of `points`.

    Each objective is scaled by its range in the reference; a range of 0 counts as 1.
    """
    return float(moocore.igd(_scaled(points, reference), _scaled(reference, reference)))


def coverage(a: Pairs, b: Pairs) -> float:
    """The share of `b` that some point of `a` strictly dominates."""
    ours, theirs = np.array(a)[:, None], np.array(b)[None, :]
    dominates = (ours <= theirs).all(axis=2) & (ours < theirs).any(axis=2)
    return float(dominates.any(axis=0).mean())


def worst_gap(points: Pairs, reference: Pairs) -> float:
    """The least percentage g such that each reference point has a point at most g % worse in both.

    It is negative for a front that beats the reference throughout, and infinite for one that
    misses a tardiness of 0.
    """
    # The multiplicative epsilon indicator is defined for positive values only.
    ours, theirs = (np.maximum(np.array(each, float), _NEARLY_ZERO) for each in (points, reference))
    factor = float(moocore.epsilon_mult(ours, theirs))
    return math.inf if factor > _NEARLY_ZERO**-0.5 else 100 * (factor - 1)


def hypervolume(points: Pairs, reference: Pairs, others: Pairs = ()) -> float:
    """The area that `points` dominate, as a share of what the reference dominates.

    The area ends a tenth of each objective's range beyond the worst of the reference and `others`.
    """
    extent = [*reference, *others]
    ours, theirs = (
        moocore.hypervolume(_scaled(each, extent), _CORNER) for each in (points, reference)
    )
    return float(ours / theirs)


def _scaled(points: Pairs, reference: Pairs) -> NDArray[np.float64]:
    known = np.array(reference, np.float64)
    ranges = np.ptp(known, axis=0)
    scaled: NDArray[np.float64] = np.array(points, np.float64) - known.min(axis=0)
    return scaled / np.where(ranges > 0, ranges, 1.0)
