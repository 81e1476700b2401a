import numpy as np
import pytest

from zerowait.scheduling.study.significance import duels, holm, rank_sum_p, two_way_anova


def residual(values, *factors):
    """The error and its degrees of freedom, by regression on a dummy for each level."""
    dummies = np.hstack([np.eye(factor.max() + 1)[factor.ravel()] for factor in factors])
    weights, _, rank, _ = np.linalg.lstsq(dummies, values.ravel())
    return ((values.ravel() - dummies @ weights) ** 2).sum(), values.size - rank


@pytest.mark.parametrize("shape", [(1, 3, 3, 4), (3, 3, 3, 10), (2, 2, 4, 1)])
def test_anova_equals_a_comparison_of_regressions(shape):
    block, row, column, _ = np.indices(shape)
    values = np.random.default_rng(1).normal(size=shape) + 5 * block + row + 0.2 * row * column
    error, error_freedom = residual(values, block, row * shape[2] + column)
    additive = residual(values, block, row, column)
    nested = [
        (residual(values, block, column), additive),
        (residual(values, block, row), additive),
        (additive, (error, error_freedom)),
    ]

    effects = two_way_anova(values, "d", "p")

    assert [effect.name for effect in effects] == ["d", "p", "d × p"]
    for effect, (without, within) in zip(effects, nested, strict=True):
        squares, freedom = np.subtract(without, within)
        assert (effect.freedom, effect.error_freedom) == (freedom, error_freedom)
        assert effect.f == pytest.approx(squares / freedom / (error / error_freedom))
    # With two degrees of freedom, the F distribution has a closed form.
    if (first := effects[0]).freedom == 2:
        tail = (1 + 2 * first.f / error_freedom) ** (-error_freedom / 2)
        assert first.p_value == pytest.approx(tail)


def test_anova_needs_variance_to_test_against():
    assert two_way_anova(np.zeros((3, 3, 3, 10)), "d", "p") == []
    assert two_way_anova(np.arange(9).reshape(1, 3, 3, 1), "d", "p") == []


def test_holm_scales_by_rank_and_keeps_the_order():
    assert holm([0.04, 0.01, 0.03, 0.6]) == pytest.approx([0.09, 0.04, 0.09, 0.6])


def test_a_clean_sweep_of_eight_instances():
    worse = [0, 1, 2, 3, 4, 5, 6, 7, 8]
    first, tie, _ = duels({"a": [0] * 9, "b": worse, "c": [0] * 9})
    assert first == ("a", "b", 8, 0, pytest.approx(3 * 2 / 2**8))
    assert tie == ("a", "c", 0, 0, 1)


def test_rank_sum():
    assert rank_sum_p([1, 2, 3], [4, 5, 6]) == pytest.approx(2 / 20)
    assert rank_sum_p([0, 0], [0, 0]) == 1
