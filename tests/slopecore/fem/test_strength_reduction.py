"""Factors of safety against closed forms, published values and Spencer's method."""

import math
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pytest

from slopecore.errors import AnalysisError, InputError
from slopecore.fem import Convergence, Discretisation, Model, memory_needed
from slopecore.search import critical_circle
from slopecore.section import Layer, Loads, Material, Pile, Polyline, Slope, Surcharge, TensionCrack, Water
from slopecore.uncertainty import Normal, Parameter

Make = Callable[..., Slope]
CLAY, SOIL = Material(20, 19), Material(20, 10, 20)
TWO_TO_ONE = ((0, 10), (12, 10), (32, 0))
WITH_FOOT = ((0, 10), (15, 10), (35, 0), (45, 0))


def fs(slope: Slope, size: float = 1.0, *more: Any) -> float:
    return Model(slope, Discretisation(size, *more)).solve().fs


def test_griffiths_and_lane_1999_example_1(uniform: Make) -> None:
    assert 1.33 <= fs(uniform(SOIL, TWO_TO_ONE)) <= 1.42


def test_griffiths_and_lane_1999_drawdown(uniform: Make) -> None:
    assert 1.25 <= fs(uniform(SOIL, TWO_TO_ONE, water=Water(Polyline.level(3), ponded=True))) <= 1.35


def test_dawson_1999_with_associated_flow(uniform: Make) -> None:
    slope = uniform(Material(20, 12.38, 20, dilation_angle=20), ((0, 0), (10, 0), (20, 10), (35, 10)), -3)
    assert 0.98 <= fs(slope, 0.5) <= 1.04


def test_prandtls_strip_load_shows_no_locking(uniform: Make) -> None:
    slope = uniform(Material(20, 10), ((0, 0), (8, 0)), -3, loads=Loads(0, (Surcharge((0, 2), (50, 50)),)))
    assert fs(slope, 0.25) == pytest.approx((2 + math.pi) * 10 / 50, rel=0.015)


def test_vertical_cut_converges_from_above_on_the_known_collapse_height(uniform: Make) -> None:
    """γH/c = 3.776, between the bounds of Pastor et al. (2009)."""
    slope = uniform(Material(20, 50), ((0, 0), (4, 0), (4, 10), (20, 10)), -2)
    errors = [fs(slope, size) / (3.776 * 50 / 200) - 1 for size in (2, 1, 0.5)]
    assert errors[0] > 1.5 * errors[1] > 1.5**2 * errors[2] > 0
    assert errors[2] < 0.025


def test_sand_fails_as_an_infinite_slope(uniform: Make) -> None:
    slope = uniform(Material(20, 0, 25), ((0, 6), (4, 6), (22, 0)))
    assert fs(slope) == pytest.approx(3 * math.tan(math.radians(25)), rel=0.03)


LINE = Polyline([(0, 6), (20, 5), (35, 0), (45, 0)])


@pytest.mark.parametrize(
    ("soil", "more"),
    [
        (SOIL, {}),
        (SOIL, {"water": Water(LINE)}),
        (SOIL, {"water": Water(LINE, artesian_factor=1.3)}),
        (SOIL, {"water": Water(ru=0.3)}),
        (SOIL, {"water": Water(Polyline.level(6), ponded=True)}),
        (SOIL, {"loads": Loads(0, (Surcharge((15, 8), (60, 30)),))}),
        (Material(20, 10, 30), {"loads": Loads(kh=0.15)}),
        (Material(20, 10, strength_ratio=0.3), {"water": Water(LINE)}),
    ],
)
def test_agrees_with_spencer(uniform: Make, soil: Material, more: dict[str, Any]) -> None:
    slope = uniform(replace(soil, dilation_angle=soil.friction_angle), WITH_FOOT, -4, **more)
    assert fs(slope) == pytest.approx(critical_circle(slope, "spencer").fs, rel=0.03)


def test_layers_agree_with_spencer(uniform: Make) -> None:
    slope = uniform(SOIL, WITH_FOOT, -4)
    section = replace(slope.section, layers=(Layer("soil"), Layer("weak", Polyline([(0, 7), (45, -1)]))))
    slope = Slope(section, {"soil": Material(19, 12, 22), "weak": Material(17, 8, 15)})
    assert fs(slope) == pytest.approx(critical_circle(slope, "spencer").fs, rel=0.03)


def test_a_drowned_slope_is_a_dry_one_of_buoyant_weight(uniform: Make) -> None:
    drowned = uniform(SOIL, water=Water(Polyline.level(9), ponded=True))
    buoyant = uniform(replace(SOIL, unit_weight=20 - 9.81))
    assert fs(drowned) == pytest.approx(fs(buoyant), rel=1e-3)
    assert fs(drowned, 1, 6) == pytest.approx(fs(buoyant, 1, 6), rel=1e-3)


def test_mirroring_moving_and_scaling_change_nothing(uniform: Make) -> None:
    expected, shaken = fs(uniform(SOIL, loads=Loads(kh=0.1))), Loads(kh=0.1)
    mirrored = uniform(SOIL, ((5e5, 300), (5e5 - 5, 305), (5e5 - 10, 305)), 300, loads=shaken)
    scaled = uniform(Material(120, 6000, 20), ((0, 0), (500, 500), (1000, 500)), loads=shaken)
    assert fs(mirrored) == pytest.approx(expected, rel=1e-3)
    assert fs(scaled, 100) == pytest.approx(expected, rel=1e-3)


def test_kh_acts_towards_whichever_face_a_realisation_weakens(uniform: Make) -> None:
    bank = uniform(Material(20, 30), ((-12, 0), (-7, 5), (7, 5), (12, 0)), loads=Loads(kh=0.2))
    model = Model(bank, Discretisation(1))
    left, right = (
        model.solve(model.ground.at_mean() | {"soil.cohesion": 30 - side * model.ground.x}).fs
        for side in (-1, 1)
    )
    assert left == pytest.approx(right, rel=0.002)


def test_dilation_raises_the_factor_of_safety_a_little(uniform: Make) -> None:
    ratio = fs(uniform(replace(SOIL, dilation_angle=20)), 0.5) / fs(uniform(SOIL), 0.5)
    assert 1.005 < ratio < 1.05


@pytest.mark.parametrize("soil", [CLAY, SOIL])
def test_smooth_ends_give_plane_strain_and_other_ends_add_strength(uniform: Make, soil: Material) -> None:
    plane, slope = fs(uniform(soil)), uniform(soil)
    assert Model(slope, Discretisation(1, 10, "smooth")).solve(limits=Convergence(0.001)).fs == pytest.approx(
        plane, rel=1e-4
    )
    assert fs(slope, 1, 10, "fixed") > fs(slope, 1, 10) > fs(slope, 1, 40) > plane


def test_stops_within_half_a_percent_of_full_convergence(uniform: Make) -> None:
    model = Model(uniform(CLAY), Discretisation(1, 15))
    assert model.solve().fs == pytest.approx(model.solve(limits=Convergence(1e-4)).fs, rel=0.005)


def test_threshold_and_slide_match_huang_and_leung(uniform: Make) -> None:
    """They calibrate 32%, for a slide of 58.9% of the section."""
    model = Model(uniform(CLAY), Discretisation(0.5, 4, "smooth", element_length=1))
    slide = model.solve().slide
    assert model.threshold.share == pytest.approx(0.32, abs=0.05)
    assert slide.volume / (37.5 * 4) == pytest.approx(0.589, abs=0.03)
    assert slide.length == slide.toe_length == 4


def test_a_weak_stretch_draws_the_slide(uniform: Make) -> None:
    model = Model(uniform(CLAY), Discretisation(1, 40))
    values = model.ground.at_mean()
    values["soil.cohesion"] = values["soil.cohesion"] * np.where(abs(model.body.stations - 28) < 6, 0.4, 2)
    result = model.solve(values)
    assert np.abs(result.mechanism[0]).max(axis=0).argmax() == pytest.approx(28, abs=1)
    assert 8 <= result.slide.length <= 13


def test_no_answer_is_never_a_number(uniform: Make) -> None:
    with pytest.raises(AnalysisError, match="did not converge"):
        Model(uniform(CLAY), Discretisation(1)).solve(limits=Convergence(iterations=30))
    with pytest.raises(AnalysisError, match="no collapse"):
        fs(uniform(Material(20, 1e5)))
    with pytest.raises(AnalysisError, match="does not stand"):
        fs(uniform(Material(20, 0.01)))


def test_coarse_meshes_and_cramped_sections_are_warned_of(uniform: Make) -> None:
    assert not Model(uniform(CLAY), Discretisation(0.5)).warnings
    assert "elements high" in Model(uniform(CLAY), Discretisation(1)).warnings[0]
    assert "reaches a side" in Model(uniform(CLAY, ((0, 0), (5, 5), (6, 5))), Discretisation(0.5)).warnings[0]


def test_what_the_solver_cannot_honour_is_refused(uniform: Make) -> None:
    slope = uniform(CLAY)
    refused = {
        "tension_crack": replace(slope, tension_crack=TensionCrack(1)),
        "piles": replace(slope, reinforcement=(Pile(3, 10),)),
        "cannot be uncertain": slope.with_parameters({"base": Parameter(Normal(0, 1))}),
        "dilation_angle": uniform(replace(SOIL, dilation_angle=30)),
    }
    for message, each in refused.items():
        with pytest.raises(InputError, match=message):
            fs(each)


def test_memory_is_estimated_and_too_much_refused(uniform: Make) -> None:
    slope, sizes = uniform(CLAY), Discretisation(0.5, 15)
    fs(slope, 1, 2)  # compiles, or loads, outside the measurement
    tracemalloc.start()
    Model(slope, sizes).solve()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < memory_needed(slope.section, sizes) < 3 * peak
    with pytest.raises(InputError, match="GB of memory"):
        fs(slope, 0.001, 1000)
    with pytest.raises(InputError, match="as large as the section"):
        fs(slope, 500)
