import math
import random

import pytest

from zerowait.scheduling.study.indicators import coverage, hypervolume, igd, merged, worst_gap

REFERENCE = [(100, 400), (110, 300), (120, 200)]


def dominates(a, b):
    return a != b and a[0] <= b[0] and a[1] <= b[1]


def random_points(rng):
    return [(rng.randint(10, 20), rng.randint(50, 60)) for _ in range(rng.randint(1, 9))]


@pytest.mark.parametrize("seed", range(30))
def test_indicators_equal_their_definitions(seed):
    rng = random.Random(seed)
    a, b = random_points(rng), random_points(rng)
    reference = sorted({p for p in b if not any(dominates(q, p) for q in b)})
    width, height = (max(axis) - min(axis) or 1 for axis in zip(*reference, strict=True))
    distances = [
        min(math.hypot((x - rx) / width, (y - ry) / height) for x, y in a) for rx, ry in reference
    ]
    factor = max(min(max(x / rx, y / ry) for x, y in a) for rx, ry in reference)

    assert merged([b[:2], b[2:], b]) == reference
    assert igd(a, reference) == pytest.approx(sum(distances) / len(distances))
    assert worst_gap(a, reference) == pytest.approx(100 * (factor - 1))
    assert coverage(a, b) == sum(any(dominates(p, q) for p in a) for q in b) / len(b)


def test_a_front_is_perfect_against_itself():
    assert igd(REFERENCE, REFERENCE) == worst_gap(REFERENCE, REFERENCE) == 0
    assert coverage(REFERENCE, REFERENCE) == 0
    assert hypervolume(REFERENCE, REFERENCE) == 1


def test_hypervolume_is_a_share_of_the_reference_area():
    whole = 0.5 * 0.1 + 0.5 * 0.6 + 0.1 * 1.1
    assert hypervolume([(110, 300)], REFERENCE) == pytest.approx(0.6 * 0.6 / whole)
    assert hypervolume([(200, 900)], REFERENCE) == 0
    assert hypervolume([(200, 900)], [(100, 400)], [(200, 900)]) == pytest.approx(0.1**2 / 1.1**2)


def test_worst_gap_with_no_tardiness():
    assert worst_gap([(102, 0)], [(100, 0)]) == pytest.approx(2)
    assert worst_gap([(100, 1)], [(100, 0)]) == math.inf
