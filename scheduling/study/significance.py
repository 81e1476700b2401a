"""Whether differences between contenders are more than luck."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats


class Duel(NamedTuple):
    """On how many instances each of two contenders had the lower figure."""

    first: str
    second: str
    wins: int
    losses: int
    p_value: float


class Effect(NamedTuple):
    name: str
    freedom: int
    error_freedom: int
    f: float
    p_value: float


def rank_sum_p(first: Sequence[float], second: Sequence[float]) -> float:
    """The two-sided Mann-Whitney test of two contenders' runs on one instance."""
    if len({*first, *second}) == 1:
        return 1.0
    return float(stats.mannwhitneyu(first, second).pvalue)


def duels(figures: dict[str, list[float]]) -> list[Duel]:
    """Wilcoxon's signed-rank test of each pair, given a figure for each instance.

    The p-values are two-sided, and adjusted for the number of pairs by Holm's method.
    """
    found = []
    for first, second in combinations(figures, 2):
        differences = [
            a - b for a, b in zip(figures[first], figures[second], strict=True) if a != b
        ]
        wins = sum(difference < 0 for difference in differences)
        p_value = float(stats.wilcoxon(differences).pvalue) if len(differences) > 1 else 1.0
        found.append(Duel(first, second, wins, len(differences) - wins, p_value))
    adjusted = holm([duel.p_value for duel in found])
    return [duel._replace(p_value=p) for duel, p in zip(found, adjusted, strict=True)]


def holm(p_values: Sequence[float]) -> list[float]:
    adjusted, floor = list(p_values), 0.0
    for rank, index in enumerate(sorted(range(len(p_values)), key=p_values.__getitem__)):
        floor = adjusted[index] = max(floor, min(1.0, (len(p_values) - rank) * p_values[index]))
    return adjusted


def two_way_anova(observations: ArrayLike, first: str, second: str) -> list[Effect]:
    """Two factors and their interaction, from `observations[block, first, second, repeat]`.

    Each block's own mean is taken out of the error. With no error left, there are no effects.
    """
    values = np.array(observations, np.float64)
    blocks, rows, columns, _ = values.shape
    values -= values.mean(axis=(1, 2, 3), keepdims=True)
    cells = values.mean(axis=(0, 3), keepdims=True)
    by_row, by_column = cells.mean(axis=2, keepdims=True), cells.mean(axis=1, keepdims=True)
    error_freedom = values.size - rows * columns - (blocks - 1)
    error = float(((values - cells) ** 2).sum())
    if error_freedom < 1 or error < 1e-20:
        return []

    effects = []
    for name, deviations, freedom in (
        (first, by_row, rows - 1),
        (second, by_column, columns - 1),
        (f"{first} × {second}", cells - by_row - by_column, (rows - 1) * (columns - 1)),
    ):
        squares = float((deviations**2).mean()) * values.size
        f = (squares / freedom) / (error / error_freedom)
        p_value = float(stats.f.sf(f, freedom, error_freedom))
        effects.append(Effect(name, freedom, error_freedom, f, p_value))
    return effects
