"""Subset simulation against plain sampling, on seeded random slopes."""

import math
from dataclasses import replace

import numpy as np
import pytest

from slopecore.fields import Correlation
from slopecore.reliability import Field, Segments, SurfaceModel, Uniform
from slopecore.reliability.monte_carlo import simulate
from slopecore.reliability.sampling import Sampling
from slopecore.search import Limits, critical_circle
from slopecore.section import Layer, Loads, Material, Polyline, Section, Slope, Water
from slopecore.uncertainty import Beta, Lognormal, Normal, Parameter, Triangular
from slopecore.whole_slope import Accuracy, Slides, whole_slope


def random_slope(seed):
    between = np.random.default_rng(seed).uniform
    height, run = between(4, 10), between(1.8, 2.8)
    ground = Polyline([(-25, height), (0, height), (run * height, 0), (run * height + 25, 0)])
    layers = (Layer("fill"), Layer("clay", Polyline.level(between(-1, 2)), Parameter(Normal(0, 0.3))))
    strength = height * between(4.8, 5.6)
    fill = Material(Normal(19, 0.8), Beta(5, 2, 0, 12), Triangular(26, 31, 37))
    clay = Material(18, Parameter(Lognormal(strength, between(0.15, 0.25) * strength), bias=Normal(1, 0.1)))
    return Slope(
        Section(ground, Polyline.level(-between(3, 8)), layers),
        {"fill": fill, "clay": clay},
        Water(ru=Normal(0.1, 0.03)),
        Loads(kh=between(0, 0.04)),
        correlations=(("fill.cohesion", "fill.friction_angle", between(-0.5, 0.3)),),
    )


def assert_alike(one, other):
    """Their 95% intervals, added as independent errors, are stretched to about 99.9%."""
    assert not one.pf_is_upper_bound
    assert not other.pf_is_upper_bound
    halves = [math.log(each.pf_interval[1] / each.pf_interval[0]) / 2 for each in (one, other)]
    assert abs(math.log(one.pf / other.pf)) < 1.7 * math.hypot(*halves) < 1.2


@pytest.mark.parametrize("seed", range(6))
def test_on_one_surface(seed):
    slope = random_slope(seed)
    spatial = (Uniform(), Segments(15), Field(Correlation(60, 12)))[seed % 3]
    model = SurfaceModel(slope, critical_circle(slope, slices=20, limits=Limits(minimum_depth=6)), spatial)
    assert_alike(simulate(model, Sampling(10_000), subset=True), simulate(model, Sampling(40_000)))


@pytest.mark.parametrize("seed", range(6, 8))
def test_on_the_whole_slope(seed):
    quick = Accuracy(training=40, checks=2, descents=0, retraining=0)
    slope, sampling = random_slope(seed), Sampling(4000)
    subset, plain = (
        whole_slope(slope, None, [Slides()], "bishop", 20, each, is_subset, quick).reliability
        for each, is_subset in ((sampling, True), (replace(sampling, samples=12_000), False))
    )
    assert_alike(subset, plain)
