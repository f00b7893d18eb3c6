"""Subset simulation against probabilities that are known exactly."""

import math

import numpy as np
import pytest
from scipy.special import ndtr, ndtri
from scipy.stats import chi2

from slopecore.reliability.sampling import Sampling
from slopecore.reliability.subset import subset_simulation


def plane(pf):
    return lambda z: 1 + 0.1 * (-ndtri(pf) - z.sum(axis=1) / math.sqrt(z.shape[1]))


def four_modes(z):
    return 1 + 0.1 * (-ndtri(1e-6 / 4) - z.max(axis=1))


@pytest.mark.parametrize("function", [plane(1e-6), four_modes])
def test_it_is_unbiased_at_one_in_a_million_and_its_interval_covers(function):
    results = [subset_simulation(function, 4, Sampling(20_000, seed)) for seed in range(100)]
    ratios = np.array([result.pf for result in results]) / 1e-6
    assert abs(ratios.mean() - 1) < 3 * ratios.std() / 10
    # True coverage of 95% gives fewer than 88 in 100 about once in 700
    assert sum(low <= 1e-6 <= high for low, high in (result.pf_interval for result in results)) >= 88
    assert np.median([high / low for low, high in (result.pf_interval for result in results)]) < 4


def test_a_curved_limit_in_many_dimensions():
    limit = chi2.isf(1e-6, 100)
    result = subset_simulation(lambda z: limit / (z**2).sum(axis=1), 100, Sampling(100_000))
    assert result.pf == pytest.approx(1e-6, rel=0.4)
    assert result.mean_fs == pytest.approx(limit / 98, rel=0.005)
    assert result.samples == pytest.approx(100_000, rel=0.02)


def test_a_likely_failure_needs_no_levels():
    result = subset_simulation(plane(0.3), 3, Sampling(10_000))
    assert (result.samples, result.fs.size) == (10_000, 10_000)
    assert result.pf_interval[0] < 0.3 < result.pf_interval[1]


@pytest.mark.parametrize(
    "function", [lambda z: 2 + np.tanh(z[:, 0]) / 2, lambda z: np.maximum(2 + z[:, 0], 1.5)]
)
def test_a_slope_that_cannot_fail_gets_an_upper_bound(function):
    result = subset_simulation(function, 2, Sampling(10_000))
    assert result.pf_is_upper_bound
    assert 0 < result.pf < 1e-3
    assert any("upper bound" in text for text in result.warnings)


def test_unsolved_realisations_count_as_failures():
    result = subset_simulation(lambda z: np.where(z[:, 0] > 3.719, np.nan, 6 - z[:, 0]), 2, Sampling(50_000))
    assert result.pf == pytest.approx(1e-4, rel=0.3)
    assert any("100% of pf" in text for text in result.warnings)


def test_threads_change_nothing():
    one, two = (subset_simulation(plane(1e-4), 5, Sampling(10_000, threads=threads)) for threads in (1, 2))
    assert (one.pf, one.pf_interval, one.mean_fs) == (two.pf, two.pf_interval, two.mean_fs)


@pytest.mark.parametrize(
    ("function", "dimension", "indices"),
    [
        (lambda z: 1 + np.minimum(0.2 * (4.2 - z[:, 0]), 3.719 - z[:, 1]), 20, (4.2, 3.719)),
        # A steady skin, always the lowest, over a lognormal deep slide that depends on many inputs
        (
            lambda z: np.minimum(1.14 - 0.02 * z[:, 0], np.exp(0.93 - 0.1 * z[:, 1:].sum(axis=1))),
            10,
            (7, 3.1),
        ),
        (lambda z: 1 + ([0.05, 0.5, 3] * (4 - z)).min(axis=1), 3, (4, 4, 4)),
    ],
)
def test_a_mode_that_is_seldom_the_lowest_is_not_lost(function, dimension, indices):
    exact = 1 - np.prod(ndtr(indices))
    results = [subset_simulation(function, dimension, Sampling(4000, seed)) for seed in range(40)]
    assert np.median([result.pf for result in results]) == pytest.approx(exact, rel=0.25)
    # True coverage of 95% gives fewer than 33 in 40 about once in 1,400
    assert sum(low <= exact <= high for low, high in (result.pf_interval for result in results)) >= 33


def test_one_mode_needs_no_looking_ahead():
    solves = []

    def counted(z):
        solves.append(len(z))
        return plane(1e-4)(z)

    assert subset_simulation(counted, 5, Sampling(50_000)).samples > 0.8 * sum(solves)
