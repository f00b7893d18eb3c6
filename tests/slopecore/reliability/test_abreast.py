"""Realisations that are solved abreast, against the same slopes solved one by one."""

import numpy as np
import pytest

from slopecore.equilibrium import Circle, factor_of_safety
from slopecore.reliability import SurfaceModel
from slopecore.search.states import slope_at
from slopecore.section import Layer, Loads, Material, Polyline, Section, Slope, Water
from slopecore.uncertainty import Lognormal, Normal, Parameter, Trend

GROUND = Polyline([(-30, 10), (20, 10), (35, 0), (80, 0)])
SECTION = Section(GROUND, Polyline.level(-25), (Layer("sand"), Layer("clay", Polyline.level(-3))))
MATERIALS = {
    "sand": Material(19, Normal(4, 4), Normal(30, 12)),
    "clay": Material(
        18,
        Parameter(Lognormal(20, 12), Trend(1.5, -3, error=0.5)),
        Normal(3, 3),
        strength_ratio=Normal(0.1, 0.08),
    ),
}
SLOPE = Slope(SECTION, MATERIALS, water=Water(Polyline([(-30, 7), (35, 0), (80, 0)])), loads=Loads(kh=0.05))
SHALLOW, STEEP_AT_THE_TOE = Circle(31, 22, 23), Circle(27, 11, 22)


@pytest.mark.parametrize("method", ["bishop", "janbu"])
@pytest.mark.parametrize("circle", [SHALLOW, STEEP_AT_THE_TOE])
def test_lanes_agree_with_single_solves_and_ignore_their_neighbours(method, circle):
    model = SurfaceModel(SLOPE, factor_of_safety(SLOPE, circle, method))
    variables = model.variables
    values = variables.from_normal(np.random.default_rng(1).standard_normal((70, variables.dimension)))
    found, stand_ins = model.solve(values)
    slopes = (slope_at(SLOPE, dict(zip(variables.names, row, strict=True))) for row in values)
    assert found == pytest.approx([factor_of_safety(slope, circle, method).fs for slope in slopes], rel=1e-8)
    assert (stand_ins > 0) == (circle is STEEP_AT_THE_TOE)
    assert np.array_equal(model.fs(values[:2:-1]), found[:2:-1])
