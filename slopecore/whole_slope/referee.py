"""Finite elements on the very realisations that the slices solved."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from slopecore.arrays import Array
from slopecore.errors import SlopeError
from slopecore.fem.collapse import find_collapse
from slopecore.fem.elements import quadrature
from slopecore.fem.loading import Ground
from slopecore.fem.mesh import mesh_section
from slopecore.fem.plane import PlaneBody
from slopecore.fem.settling import Convergence
from slopecore.search import Limits
from slopecore.section import Polyline, Section, Slope
from slopecore.whole_slope.ground import RandomGround
from slopecore.whole_slope.model import Solved
from slopecore.whole_slope.space import Slide

_ROWS = 8
"""Elements in the slope's height, or in the depth of its typical slide if that is less."""
_FEWEST_ROWS = 2.5
"""A slide that is fewer elements deep is more than the mesh can show."""
_WIDTH_OVER_HEIGHT = 2.0
_MOST_ELEMENTS = 700
# The ground that is meshed around the slides, as shares of their length and depth
_BESIDE, _BELOW = 0.3, 0.5
_SLIDING = 0.25
"""An element slides if it moves by this share of the largest movement."""
_ASSOCIATED = 89.0
"""Dilation never exceeds friction, so this makes them equal."""
_CONVERGENCE = Convergence(tolerance=0.001, iterations=3000)


def beyond_elements(slope: Slope) -> str | None:
    """What the slope has that finite elements cannot model, if anything."""
    if slope.tension_crack and slope.tension_crack.depth:
        return "a tension crack"
    return "piles or anchors" if slope.reinforcement else None


@dataclass(frozen=True)
class Ruling:
    """The factor of safety of one realisation by finite elements, over that by slices."""

    ratio: float
    doubt: str = ""
    """Why the elements could not judge it. The ratio then gives the slices no more credit than is proven."""


class Referee:
    """Meshes the part of the section in which the slides lie, with elements that suit their size."""

    def __init__(self, ground: RandomGround, slides: Sequence[Slide], limits: Sequence[Limits]) -> None:
        self._ground, self._limits, section = ground, limits, ground.slope.section
        # With associated flow there is one collapse load, and it is the one that slices estimate
        soils = {
            name: replace(soil, dilation_angle=_ASSOCIATED) for name, soil in ground.slope.materials.items()
        }
        self._slope = replace(ground.slope, materials=soils, correlations=())
        x, y = np.vstack([slide.outline for slide in slides]).T
        beside = _BESIDE * max(np.ptp(slide.outline[:, 0]) for slide in slides)
        self._span = max(x.min() - beside, section.left), min(x.max() + beside, section.right)
        self._floor = y.min() - _BELOW * max(slide.depth for slide in slides)
        depth = float(np.median([slide.depth for slide in slides]))
        self.row_height = min(section.height or depth, depth) / _ROWS
        window = self._window(section)
        x = np.linspace(window.left, window.right, 200)
        area = np.trapezoid(np.maximum(window.ground.at(x) - window.base.at(x), 0), x)
        self.row_height = max(self.row_height, math.sqrt(area / _WIDTH_OVER_HEIGHT / _MOST_ELEMENTS))
        self._meshes: dict[float, tuple[Section, Ground, PlaneBody]] = {}

    def judge(self, solved: Solved, refinement: float = 1.0) -> Ruling:
        """The elements are smaller by the factor `refinement`."""
        (z, fs, slide), height = solved, self.row_height / refinement
        try:
            meshed, body = self._meshed(self._ground.section(z), height)
            values = self._ground.at_points(z, meshed.x, meshed.y)
            collapse = find_collapse(meshed, body, values, slide.direction, _CONVERGENCE)
        except SlopeError:
            return Ruling(1.0, "do not converge")
        ratio = collapse.fs / fs
        if not self._within_limits(meshed, collapse.mechanism[:, :, 0], height):
            return Ruling(max(ratio, 1.0), "fail on a slide that the search's limits leave out")
        if slide.depth < _FEWEST_ROWS * self.row_height:
            return Ruling(min(ratio, 1.0), "are too coarse for such thin slides")
        return Ruling(ratio)

    def _window(self, section: Section) -> Section:
        left, right = self._span
        inner = [point for point in section.ground.points if left < point[0] < right]
        ends = (left, float(section.ground.at(left))), (right, float(section.ground.at(right, "left")))
        return Section(
            Polyline([ends[0], *inner, ends[1]]), _raised(section.base, self._floor), section.layers
        )

    def _meshed(self, section: Section, height: float) -> tuple[Ground, PlaneBody]:
        """The last mesh of that size serves again, unless a boundary has moved."""
        if height not in self._meshes or self._meshes[height][0] != section:
            window = self._window(section)
            mesh = mesh_section(window, _WIDTH_OVER_HEIGHT * height, height)
            # Where the window cuts the section the soil is held fast, since rollers would be a free joint
            x = mesh.nodes[mesh.sides, 0]
            cut = np.minimum(x - section.left, section.right - x) > 0.01 * height
            mesh = replace(mesh, base=np.union1d(mesh.base, mesh.sides[cut]))
            rule, slope = quadrature(mesh), replace(self._slope, section=window)
            self._meshes[height] = section, Ground(slope, mesh, rule), PlaneBody(mesh, rule)
        return self._meshes[height][1:]

    def _within_limits(self, meshed: Ground, mechanism: Array, height: float) -> bool:
        """Elements know no limits, so a slide outside them all is not the one in question."""
        mesh = meshed.mesh
        movement = np.hypot(*mechanism[:2, mesh.elements].mean(axis=2))
        sliding = movement > _SLIDING * movement.max()
        x, y = meshed.rule.points[sliding].reshape(-1, 2).T
        depth = float((meshed.slope.section.ground.at(x) - y).max())
        direction = 1 if mechanism[0, mesh.elements[sliding]].sum() > 0 else -1
        entry, exit_ = (x.min(), x.max())[::direction]
        near = 2 * _WIDTH_OVER_HEIGHT * height + 0.1 * np.ptp(x)

        def within(place: float, span: tuple[float, float] | None) -> bool:
            return span is None or min(span) - near <= place <= max(span) + near

        return any(
            within(entry, each.entry)
            and within(exit_, each.exit)
            and (each.minimum_depth or 0.0) - height / 2
            <= depth
            <= (each.maximum_depth or math.inf) + 2 * height
            for each in self._limits
        )


def _raised(line: Polyline, floor: float) -> Polyline:
    """The line wherever it is above the floor, and the floor elsewhere."""
    points = [line.points[0]]
    for (x0, y0), (x1, y1) in pairwise(line.points):
        if (y0 - floor) * (y1 - floor) < 0:
            points.append((x0 + (x1 - x0) * (floor - y0) / (y1 - y0), floor))
        points.append((x1, y1))
    return Polyline((x, max(y, floor)) for x, y in points)
