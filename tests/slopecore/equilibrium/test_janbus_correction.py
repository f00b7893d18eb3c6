"""The correction belongs to the surface, so it applies to a stand-in value as to any other."""

import numpy as np
import pytest

from slopecore.equilibrium import Circle, factor_of_safety
from slopecore.reliability import monte_carlo
from slopecore.section import Layer, Material, Polyline, Section, Slope, Water
from slopecore.uncertainty import Normal

GROUND = Polyline([(-20, 10), (20, 10), (30, 0), (70, 0)])
SLOPE = Slope(
    Section(GROUND, Polyline.level(-20), (Layer("sand"),)),
    {"sand": Material(20, 0, Normal(40, 3))},
    Water(ru=0.7),
)


@pytest.mark.parametrize("surface", [Circle(28, 10, 22), Polyline([(8, 10), (20, -6), (34, -6), (36, 0)])])
def test_it_holds_where_m_alpha_is_held(surface):
    plain, corrected = (factor_of_safety(SLOPE, surface, method) for method in ("janbu", "janbu-corrected"))
    assert any("m-alpha" in text for text in corrected.warnings)
    x, y = (corrected.outline - corrected.outline[0]).T
    depth_over_length = min((y[-1] * x - x[-1] * y).max() / (x[-1] ** 2 + y[-1] ** 2), 1 / 2.8)
    factor = 1 + 0.31 * (depth_over_length - 1.4 * depth_over_length**2)
    assert corrected.fs == pytest.approx(factor * plain.fs, rel=1e-4)
    plain, corrected = (monte_carlo(SLOPE, each, samples=500) for each in (plain, corrected))
    assert any("errs low" in text for text in corrected.warnings)
    assert corrected.fs / plain.fs == pytest.approx(np.full(500, factor), rel=1e-4)
