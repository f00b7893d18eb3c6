"""Pore pressure at the Gauss points, against hand calculation and limit equilibrium."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pytest

from slopecore.equilibrium import Circle, factor_of_safety
from slopecore.fem import Discretisation, Model
from slopecore.section import Loads, Material, Polyline, Slope, Surcharge, Water

Make = Callable[..., Slope]
GROUND = ((0, 10), (12, 10), (27, 2), (42, 2))
SOIL = Material(20, 5, 28, dilation_angle=28)
POND = Water(Polyline.level(12), ponded=True)


def by_elements(slope: Slope) -> float:
    return Model(slope, Discretisation(0.8)).solve().fs


def by_slices(slope: Slope) -> float:
    return factor_of_safety(slope, Circle(24, 18, 17), "spencer").fs


@pytest.mark.parametrize("fs", [by_elements, by_slices])
def test_the_depth_of_a_pond_over_ru_has_no_effect(uniform: Make, fs: Callable[[Slope], float]) -> None:
    shallow = uniform(replace(SOIL, ru=0.3), GROUND, -2, water=POND)
    deep = replace(shallow, water=Water(Polyline.level(30), ponded=True))
    assert fs(deep) == pytest.approx(fs(shallow), rel=0.005)


@pytest.mark.parametrize("fs", [by_elements, by_slices])
def test_a_negative_ru_counts_only_as_suction(uniform: Make, fs: Callable[[Slope], float]) -> None:
    slope = uniform(replace(SOIL, ru=-0.2), GROUND, -2, water=POND)
    without = fs(slope.with_parameters({"soil.ru": 0.0}))
    assert fs(slope) == pytest.approx(without)
    assert fs(replace(slope, water=replace(POND, suction=True))) > 1.1 * without


@pytest.mark.parametrize(
    ("ru", "more", "share"),
    [
        (None, {}, 1),
        (None, {"water": POND}, 1 - 9.81 / 20),
        (0.3, {"water": POND}, 0.7),
        (None, {"water": Water(ru=-0.2, suction=True)}, 1.2),
        (None, {"water": Water(Polyline.level(90))}, 0),
        (0.3, {"loads": Loads(0, (Surcharge((0, 42), (50, 50)),))}, 0.7),
    ],
)
def test_strength_ratio_acts_on_effective_overburden(
    uniform: Make, ru: float | None, more: dict[str, object], share: float
) -> None:
    slope = uniform(Material(20, strength_ratio=0.25, ru=ru), GROUND, -2, **more)
    ground = Model(slope, Discretisation(2)).ground
    overburden = 20 * (slope.section.ground.at(ground.x) - ground.y)
    assert ground.strength(ground.at_mean())[0] == pytest.approx(0.25 * share * overburden, abs=1e-9)


def test_water_cannot_lift_the_ground_or_its_surcharge(uniform: Make) -> None:
    """Level ground under a line far above it: nothing is left for effective stress to carry."""
    loads = Loads(0, (Surcharge((0, 10), (30, 30)),))
    slope = uniform(SOIL, ((0, 4), (10, 4)), water=Water(Polyline.level(90)), loads=loads)
    model = Model(slope, Discretisation(1))
    assert np.abs(model.body.loads(model.ground.forces(model.ground.at_mean(), 1))).max() < 1e-9


def test_a_boundary_is_meshed_where_its_shift_puts_it(uniform: Make) -> None:
    clay = Material(20, 30)
    shifted = uniform(clay, GROUND, -2).with_parameters({"base": 3.0})
    assert by_elements(shifted) == pytest.approx(by_elements(uniform(clay, GROUND, 1)))
