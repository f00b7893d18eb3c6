"""Finite elements beside Spencer's method, on random slopes with every kind of water and load."""

from dataclasses import replace

import pytest

from slopecore.fem import Discretisation, Model
from slopecore.search import critical_circle
from slopecore.section import Layer, Loads, Material, Polyline, Section, Slope, Surcharge, Water
from slopecore.uncertainty import Constant, Parameter, Trend
from slopecore.uncertainty.streams import stream

WATERS = ("dry", "line", "pond", "ru", "suction", "material ru", "ru under a pond", "artesian", "residual")
LOADS = ("none", "surcharge", "kh")
SOILS = ("uniform", "layers", "strength ratio", "trends")
HEIGHT, CREST, BEYOND_TOE, BASE = 10.0, 22.0, 16.0, -5.0


def random_slope(number: int, water: str, load: str, soil: str) -> Slope:
    """It faces right if the number is even. Flow is associated, as limit equilibrium assumes."""
    draw, facing = stream(number, "slices and elements").uniform, (-1) ** number
    toe = CREST + HEIGHT * draw(1.3, 2.5)

    def line(*points: tuple[float, float]) -> Polyline:
        return Polyline([(facing * x, y) for x, y in points])

    def drained() -> Material:
        friction = draw(18, 30)
        return Material(draw(17, 21), draw(8, 18), friction, dilation_angle=friction)

    upper, end = drained(), toe + BEYOND_TOE
    lower = {
        "uniform": upper,
        "layers": drained(),
        "strength ratio": Material(draw(16, 19), draw(15, 25), strength_ratio=draw(0.2, 0.35)),
        "trends": replace(
            upper,
            unit_weight=Parameter(Constant(17), Trend(draw(0.1, 0.4), HEIGHT)),
            cohesion=Parameter(Constant(6), Trend(facing * draw(0.1, 0.4), 0, "x")),
        ),
    }[soil]
    level = draw(3, 7)
    seepage, pond = line((0, level), (CREST, level), (toe, 0), (end, 0)), Polyline.level(draw(3, 13))
    waters = {
        "dry": Water(),
        "line": Water(seepage),
        "pond": Water(pond, ponded=True),
        "ru": Water(ru=draw(0.15, 0.4)),
        "suction": Water(ru=-draw(0.15, 0.4), suction=True),
        "material ru": Water(seepage),
        "ru under a pond": Water(pond, ponded=True),
        "artesian": Water(seepage, artesian_factor=draw(1.15, 1.4)),
        "residual": Water(seepage, head_residual=draw(-1.5, 1.5)),
    }
    if water in ("material ru", "ru under a pond"):
        lower = replace(lower, ru=draw(0.15, 0.4))
    strip = (facing * (CREST - draw(0, 2)), facing * (CREST - draw(6, 12)))
    loads = {
        "none": Loads(),
        "surcharge": Loads(0, (Surcharge(strip, (draw(20, 60), draw(20, 60))),)),
        "kh": Loads(draw(0.05, 0.15)),
    }
    layers = (Layer("upper"), Layer("lower", line((0, draw(3, 8)), (end, draw(0, 5)))))
    section = Section(line((0, HEIGHT), (CREST, HEIGHT), (toe, 0), (end, 0)), Polyline.level(BASE), layers)
    return Slope(section, {"upper": upper, "lower": lower}, waters[water], loads[load])


@pytest.mark.parametrize(
    ("number", "water", "load", "soil"),
    [(n, WATERS[n // 2], LOADS[n % len(LOADS)], SOILS[n % len(SOILS)]) for n in range(2 * len(WATERS))],
)
def test_elements_agree_with_slices(number: int, water: str, load: str, soil: str) -> None:
    """Ten rows of elements are a few percent stiff, and a circle misses the best surface by as much."""
    slope = random_slope(number, water, load, soil)
    found = Model(slope, Discretisation(HEIGHT / 10)).solve()
    assert found.fs == pytest.approx(critical_circle(slope, "spencer", composite=True).fs, rel=0.04)
    assert not found.warnings
