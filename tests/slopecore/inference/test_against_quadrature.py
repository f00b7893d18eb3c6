"""Updating on two skewed and correlated inputs, against Bayes' rule summed over a fine grid."""

import math

import numpy as np
import pytest
from scipy.stats import norm

from slopecore.approximate import Moments
from slopecore.errors import AnalysisError
from slopecore.inference import Posterior, form_with_error, update_linear
from slopecore.uncertainty import Beta, Empirical, Lognormal, Normal, Triangular, Truncated, Variables

SCORES = np.linspace(-8, 8, 641)


def random_input(generator, kind):
    """With a mean near one."""
    cov = generator.uniform(0.15, 0.5)
    return [
        Lognormal(1, cov),
        Beta(1, cov, 0.1, 4),
        Triangular(1 - 1.5 * cov, 1 - cov, 1 + 3 * cov),
        Truncated(Normal(1, cov), 0.3),
        Empirical(tuple(generator.lognormal(0, cov, 12).round(1))),
    ][kind % 5]


class Problem:
    """FS = (a cohesion + b friction × a power of cohesion) × the gain from reinforcement."""

    def __init__(self, seed):
        generator = np.random.default_rng(seed)
        self.inputs = {
            "c": random_input(generator, seed),
            "f": random_input(generator, generator.integers(5)),
        }
        self.rho = generator.uniform(-0.7, 0.7)
        self.variables = Variables.of(self.inputs, [("c", "f", self.rho)])
        self.error = Normal(0.02, generator.uniform(0.04, 0.1))
        self.weights = generator.uniform(0.45, 0.75, 2)
        self.power = generator.uniform(0, 0.5)

    def fs(self, values):
        c, f = np.maximum(values.T, 0)
        return self.weights[0] * c + self.weights[1] * f * c**self.power

    def reinforced(self, gain):
        return lambda values: gain * self.fs(values) + 0.1 * (gain - 1) * values[:, 1]

    def grid(self, observation):
        """Values, and their posterior probabilities."""
        u, v = (each.ravel() for each in np.meshgrid(SCORES, SCORES))
        values = np.column_stack([self.inputs["c"].from_normal(u), self.inputs["f"].from_normal(v)])
        density = np.exp(-(u**2 - 2 * self.rho * u * v + v**2) / (2 * (1 - self.rho**2)))
        margin = (self.fs(values) + self.error.mean - 1) / self.error.sd
        if observation:
            density *= norm.pdf(margin) if observation == "failure" else norm.cdf(margin)
        return values, density / density.sum()

    def beta(self, grid, model):
        return norm.isf(grid[1] @ norm.cdf(1 - model(grid[0]), self.error.mean, self.error.sd))


@pytest.mark.parametrize("seed", range(9))
def test_sampling_resolves_low_and_high_reliability(seed):
    problem, observation = Problem(seed), ["failure", "survival", None][seed % 3]
    posterior = Posterior(problem.variables, problem.fs, problem.error, observation, 20_000, seed)
    grid = problem.grid(observation)
    means = grid[1] @ grid[0]
    sds = np.sqrt(grid[1] @ (grid[0] - means) ** 2)
    error = 4 / math.sqrt(posterior.sample.effective_size)
    assert np.all(abs(posterior.sample.moments.means - means) < error * sds)
    for gain in (0.7, 1.0, 1.4, 1.7):
        model = problem.reinforced(gain)
        assert posterior.beta(model) == pytest.approx(problem.beta(grid, model), abs=0.04)


@pytest.mark.parametrize("seed", range(5))
def test_the_linear_update_explains_the_failure(seed):
    problem = Problem(seed)
    values, chances = problem.grid("failure")
    linear = update_linear(problem.variables, problem.fs, problem.error)
    assert np.all(abs(Moments.of(linear).means - chances @ values) < 0.25 * problem.variables.sds)


def test_a_lognormal_strength_is_updated_from_its_tangent_at_the_mode():
    prior, error = Variables.of({"fs": Lognormal(1.3, 0.65)}), Normal(0.02, 0.07)
    fs = np.linspace(0.01, 3, 30_000)
    variance = math.log1p(0.5**2)
    density = (
        norm.pdf(np.log(fs / 1.3), -variance / 2, math.sqrt(variance)) / fs * norm.pdf(1 - fs, 0.02, 0.07)
    )
    exact = np.average(fs, weights=density)
    assert exact == pytest.approx(0.979, abs=5e-4)
    linear = update_linear(prior, lambda x: x[:, 0], error)
    assert Moments.of(linear).means[0] == pytest.approx(exact, abs=0.01)
    sampled = Posterior(prior, lambda x: x[:, 0], error, "failure", 20_000, seed=1)
    assert sampled.sample.moments.means[0] == pytest.approx(exact, abs=1e-3)


@pytest.mark.parametrize("gain", [0.3, 0.5, 1.0])
def test_sampling_meets_the_closed_form_with_many_variables(gain):
    prior, error = Variables.of({f"c{n}": Normal(1.2, 1.0) for n in range(60)}), Normal(0.02, 0.07)
    slopes = np.linspace(0, 2, 60) / 60

    def observed(values):
        return values.mean(axis=1)

    def mended(values):
        return values @ slopes + gain

    exact = form_with_error(update_linear(prior, observed, error), mended, error).beta
    sampled = Posterior(prior, observed, error, "failure", 20_000, seed=1)
    assert sampled.beta(mended) == pytest.approx(exact, abs=0.02)


def test_a_slope_that_nothing_drives_has_no_index():
    prior = Posterior(Variables.of({"x": Normal(1, 1)}), lambda x: x[:, 0], Normal(0, 0.1), None, 1000, 1)
    with pytest.raises(AnalysisError, match="cannot resolve"):
        prior.beta(lambda x: np.full(len(x), np.inf))
