import math
from dataclasses import replace

import pytest

from slopecore.equilibrium import Circle, factor_of_safety
from slopecore.errors import AnalysisError, InputError
from slopecore.reliability import Segments, monte_carlo
from slopecore.search import Limits, critical_circle, critical_polyline, hassan_wolff_circle
from slopecore.section import Anchor, Layer, Loads, Material, Polyline, Section, Slope, Surcharge, Water
from slopecore.uncertainty import Normal

CUT = [(-40, 10), (0, 10), (20, 0), (60, 0)]


def uniform(ground, material, base=-20, **more):
    return Slope(
        Section(Polyline(ground), Polyline.level(base), (Layer("soil"),)), {"soil": material}, **more
    )


def layered(materials, *tops, base=-20):
    names = list(materials)
    layers = (Layer(names[0]), *(Layer(name, top) for name, top in zip(names[1:], tops, strict=True)))
    return Slope(Section(Polyline(CUT), Polyline.level(base), layers), materials)


@pytest.mark.parametrize(("angle", "number"), [(90, 0.261), (75, 0.219), (60, 0.191)])
@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_taylors_stability_numbers(angle, number, method):
    run = 0 if angle == 90 else 10 / math.tan(math.radians(angle))
    slope = uniform([(-30, 10), (0, 10), (run, 0), (30, 0)], Material(20, 50), base=-5)
    assert critical_circle(slope, method).fs == pytest.approx(50 / (200 * number), rel=4e-3)


@pytest.mark.parametrize("search", [critical_circle, critical_polyline])
def test_sand_fails_as_an_infinite_slope_and_says_so(search):
    found = search(uniform(CUT, Material(20, 0, 35)))
    assert found.fs == pytest.approx(math.tan(math.radians(35)) / 0.5, rel=2e-3)
    assert any("thin skin" in text for text in found.warnings)


def test_a_footing_on_level_clay():
    loads = Loads(surcharges=(Surcharge((0, 4), (100, 100)),))
    found = critical_circle(uniform([(-30, 0), (30, 0)], Material(18, 20), loads=loads))
    assert found.fs == pytest.approx(5.52 * 20 / 100, rel=2e-3)


def test_the_steeper_side_of_an_embankment_governs():
    both = [(-50, 0), (-25, 0), (-10, 10), (0, 10), (20, 0), (60, 0)]
    left = [(-50, 0), (-25, 0), (-10, 10), (20, 10)]
    found, alone = (critical_circle(uniform(ground, Material(20, 10, 30))) for ground in (both, left))
    assert found.fs == pytest.approx(alone.fs, rel=1e-4)
    assert found.outline[-1, 0] < found.outline[0, 0]


def test_a_short_slope_in_a_long_survey_is_found():
    long = [(-3000, 10), *CUT[1:-1], (2000, 0)]
    found, usual = (critical_circle(uniform(ground, Material(20, 10, 25))).fs for ground in (long, CUT))
    assert found == pytest.approx(usual, rel=1e-3)


def test_a_thin_dipping_seam_is_found_unaided():
    """The seam comes out at the toe, so the wedge that slides on it bounds the answer from above."""
    rock = Material(22, 200, 40)
    seam = [(-40, 15), (20, 0), (60, -10)]
    tops = Polyline([(x, y + 0.02) for x, y in seam]), Polyline(seam)
    slope = layered({"upper": rock, "seam": Material(22, 0, 17), "lower": rock}, *tops)
    assert critical_polyline(slope).fs == pytest.approx(math.tan(math.radians(17)) / 0.25, rel=0.01)


def test_a_composite_search_runs_along_the_base():
    slope = layered({"fill": Material(20, 5, 35), "clay": Material(18, 25)}, Polyline.level(0), base=-1.5)
    circle, composite = critical_circle(slope, "spencer"), critical_circle(slope, "spencer", composite=True)
    assert critical_polyline(slope).fs < composite.fs < 0.95 * circle.fs


@pytest.mark.parametrize("search", [critical_circle, critical_polyline])
def test_limits_hold_and_touching_one_is_reported(search):
    slope = uniform(CUT, Material(20, 10, 25))
    free = search(slope)
    assert not any("touches" in text for text in free.warnings)
    checks = [
        (Limits(entry=(-30, -12)), lambda found: found.outline[0, 0] <= -12 + 1e-6),
        (Limits(exit=(5, 14)), lambda found: found.outline[-1, 0] <= 14 + 1e-6),
        (Limits(minimum_depth=9), lambda found: found.depth >= 9 - 0.05),
        (Limits(maximum_depth=2), lambda found: found.depth <= 2 + 0.05),
    ]
    for limits, holds in checks:
        found = search(slope, limits=limits)
        assert holds(found)
        assert found.fs > free.fs
        assert any("touches" in text for text in found.warnings), limits


def test_a_section_too_short_for_its_slide_is_reported():
    slope = uniform([(-3, 10), (0, 10), (20, 0), (23, 0)], Material(20, Normal(40, 5)))
    for search in (critical_circle, critical_polyline, hassan_wolff_circle):
        assert any("edge of the section" in text for text in search(slope).warnings)


def test_impossible_limits_name_their_cause():
    slope = uniform(CUT, Material(20, 10, 25))
    with pytest.raises(InputError, match="misses the ground"):
        critical_circle(slope, limits=Limits(entry=(100, 200)))
    with pytest.raises(AnalysisError, match="found no surface"):
        critical_circle(slope, limits=Limits(minimum_depth=100))


def test_hassan_and_wolffs_circle_reaches_into_the_uncertain_layer():
    materials = {"fill": Material(20, 10, 25), "clay": Material(18, Normal(62, 20))}
    slope = layered(materials, Polyline.level(-1), base=-8)
    lowest, unreliable = critical_circle(slope), hassan_wolff_circle(slope)
    assert lowest.outline[:, 1].min() > -1.001
    assert unreliable.outline[:, 1].min() < -5
    assert unreliable.fs > lowest.fs


@pytest.mark.parametrize("run", [0, 2, 6])
def test_any_shape_is_never_safer_than_a_circle_even_where_polylines_find_no_equilibrium(run):
    slope = uniform([(-30, 10), (0, 10), (run, 0), (30, 0)], Material(20, 50), base=-1)
    assert critical_polyline(slope).fs <= critical_circle(slope, "spencer").fs


@pytest.mark.parametrize("method", ["janbu", "spencer"])
def test_no_surface_jumps_a_vertical_step_in_the_rock(method):
    """More rock leaves fewer surfaces, so it cannot lower the factor of safety, nor a polyline raise it."""
    plain = uniform(CUT, Material(20, 40), base=-10)
    stepped = replace(
        plain, section=replace(plain.section, base=Polyline([(-40, -10), (16, -10), (16, -1), (60, -1)]))
    )
    found = critical_polyline(stepped, method).fs
    assert critical_polyline(plain, method).fs < found <= critical_circle(stepped, method).fs


def test_a_small_cut_under_a_tall_hill_is_found():
    soil = Material(20, 5, 35)
    hill = critical_circle(uniform([(0, 100), (300, 14), (340, 14), (341, 10), (400, 10)], soil, base=0))
    alone = critical_circle(uniform([(320, 14), (340, 14), (341, 10), (360, 10)], soil, base=0))
    assert hill.fs == pytest.approx(alone.fs, rel=1e-3)


@pytest.mark.parametrize("search", [critical_circle, critical_polyline])
def test_a_greatest_depth_does_not_hide_a_small_slide_at_the_wet_toe_of_a_dam(search):
    ground = Polyline([(0, 227), (160, 227), (430, 317), (475, 317), (745, 227), (905, 227)])
    section = Section(ground, Polyline.level(182), (Layer("shell"), Layer("clay", Polyline.level(227))))
    water = Water(Polyline([(497, 235.2), (636.6, 233.1), (745, 227)]), unit_weight=62.4)
    slope = Slope(section, {"shell": Material(125, 0, 34), "clay": Material(123, 0, 24)}, water)
    at_the_toe = factor_of_safety(slope, Circle(743.0345, 233.4629, 7.6165))
    assert search(slope, "bishop", limits=Limits(maximum_depth=10)).fs <= 1.001 * at_the_toe.fs


@pytest.mark.parametrize("search", [critical_circle, critical_polyline])
def test_limits_that_leave_next_to_no_room_are_met(search):
    slope = uniform(CUT, Material(20, 10, 25))
    assert 2.999 < search(slope, limits=Limits(minimum_depth=3, maximum_depth=3.001)).depth < 3.002
    tiny = search(slope, limits=Limits(entry=(9.9, 10), exit=(10.1, 10.2)))
    assert tiny.outline[[0, -1], 0] == pytest.approx([9.9, 10.2], abs=1e-3)


def test_a_narrow_footing_behind_a_tall_slope_is_found():
    loads = Loads(surcharges=(Surcharge((-100, -99.4), (2000, 2000)),))
    slope = uniform([(-200, 50), (0, 50), (150, 0), (300, 0)], Material(20, 300), loads=loads)
    assert critical_circle(slope).fs == pytest.approx(5.52 * 300 / 2000, rel=3e-3)


def test_the_ground_under_an_anchors_plate_is_not_a_slide():
    plain = uniform(CUT, Material(20, 10, 25))
    anchored = replace(plain, reinforcement=(Anchor((0, 10), (-25, 2), 150),))
    assert critical_circle(anchored).fs >= 0.999 * critical_circle(plain).fs


def test_the_least_reliable_circle_is_found_where_inputs_matter_only_together():
    """With either of its strengths alone one sd low, the foundation is still safer than the fill."""
    materials = {"fill": Material(20, 10, 25), "clay": Material(18, Normal(45, 18), Normal(20, 8))}
    slope = layered(materials, Polyline.level(-1), base=-8)
    for change in ({"clay.cohesion": 27}, {"clay.friction_angle": 12}):
        assert critical_circle(slope.with_parameters(change)).outline[:, 1].min() > -1.001
    found, deep = hassan_wolff_circle(slope), factor_of_safety(slope, Circle(12, 16, 22))
    assert monte_carlo(slope, found).pf >= monte_carlo(slope, deep).pf_interval[0] > 0


def test_averaging_moves_the_least_reliable_circle_to_the_shorter_slide():
    ground = [(-60, 10), (0, 10), (20, 0), (90, 0), (90.5, -6), (120, -6)]
    slope, segments = uniform(ground, Material(20, Normal(45, 12)), base=-16), Segments(2)
    uniformly, averaged = hassan_wolff_circle(slope), hassan_wolff_circle(slope, spatial=segments)
    assert averaged.length < uniformly.length / 3
    assert monte_carlo(slope, uniformly).pf > monte_carlo(slope, averaged).pf
    assert (
        monte_carlo(slope, uniformly, segments, 20_000).pf < monte_carlo(slope, averaged, segments, 20_000).pf
    )


def test_the_unreinforced_top_of_a_geogrid_slope_governs():
    """Duncan and Wright's (2005) 1.63 is a deep circle. A separate calculation gives this one 1.381."""
    section = Section(Polyline([(0, 0), (30, 24), (75, 24)]), Polyline.level(0), (Layer("fill"),))
    grids = tuple(Anchor((5 * n, 4 * n), (20 + 5 * n, 4 * n), 800) for n in range(1, 6))
    slope = Slope(section, {"fill": Material(130, 0, 37)}, reinforcement=grids)
    above_the_grids = factor_of_safety(slope, Circle(25.1, 27.1, 7.08))
    assert (above_the_grids.fs, above_the_grids.depth) == pytest.approx((1.381, 2.047), abs=0.003)
    assert critical_circle(slope, limits=Limits(minimum_depth=2)).fs <= above_the_grids.fs
    assert critical_circle(slope, limits=Limits(minimum_depth=3)).fs == pytest.approx(1.629, rel=0.015)
