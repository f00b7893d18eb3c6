"""A slope's geometry and loads, packed for the kernels."""

import math
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from slopecore.arrays import Array
from slopecore.equilibrium.layout import BASE, SURCHARGE, Profile
from slopecore.section import Anchor, Pile, Polyline, Slope
from slopecore.section.pore_pressure import least_pressure

Coordinate = TypeVar("Coordinate", float, Array)


@dataclass(frozen=True)
class Frame:
    """The kernels' coordinates: mirrored so that sliding is towards +x, and moved to the section so that
    survey-sized coordinates lose no precision."""

    direction: int
    """+1 for sliding to the right, -1 to the left."""
    x0: float
    y0: float

    @classmethod
    def of(cls, slope: Slope, direction: int) -> "Frame":
        section = slope.section
        return cls(direction, section.left if direction > 0 else section.right, float(section.ground.y.min()))

    def local(self, x: Coordinate, y: Coordinate) -> tuple[Coordinate, Coordinate]:
        return self.direction * (x - self.x0), y - self.y0

    def world(self, x: Coordinate, y: Coordinate) -> tuple[Coordinate, Coordinate]:
        return self.x0 + self.direction * x, y + self.y0

    def line(self, line: Polyline) -> Polyline:
        return Polyline(np.column_stack(self.local(line.x, line.y))[:: self.direction].tolist())


def pack(slope: Slope, frame: Frame) -> Profile:
    section, water, crack = slope.section, slope.water, slope.tension_crack
    width = section.right - section.left
    dry = Polyline.level(section.base.y.min() - 10 * (width + section.height))
    lines = [frame.line(line) for line in (*section.tops, section.base, water.piezometric_line or dry)]
    for index, name in enumerate(slope.boundary_names, start=1):
        if name in slope.parameters:
            rise = slope.parameters[name].scatter.mean
            lines[index] = Polyline([(x, y + rise) for x, y in lines[index].points])
    loaded = [(frame.local(np.array(s.x), np.zeros(2))[0], s.pressure) for s in slope.loads.surcharges]
    tolerance = 1e-9 * width
    x = _strip_edges(lines, [ends for ends, _ in loaded], width, tolerance)

    # Sampling inside the strips keeps clear of the vertical steps at their edges
    near, far = x[:-1] + np.diff(x) / 4, x[1:] - np.diff(x) / 4
    at_near, at_far = (np.column_stack([*(line.at(at) for line in lines), 0 * at]) for at in (near, far))
    for ends, pressure in loaded:
        order = np.argsort(ends)
        for values, at in ((at_near, near), (at_far, far)):
            values[:, SURCHARGE] += np.interp(at, ends[order], np.take(pressure, order), left=0, right=0)
    gradient = (at_far - at_near) / (far - near)[:, None]
    level = at_near - gradient * (near - x[:-1])[:, None]
    reach = level[:, BASE].min() - width, section.height + width
    supports = [_support(support, frame, *reach) for support in slope.reinforcement]
    return Profile(
        x,
        level,
        gradient,
        np.array(supports, dtype=float).reshape(-1, 6),
        float(water.unit_weight),
        bool(water.ponded),
        least_pressure(water),
        float(slope.loads.kh),
        float(crack.depth if crack else 0),
        float(crack.water_depth if crack else 0),
        tolerance,
    )


def _strip_edges(lines: list[Polyline], more: list[Array], width: float, tolerance: float) -> Array:
    """Every vertex, and every crossing of two lines."""
    vertices = [line.x for line in lines if line.x.size > 1]
    x = np.unique(np.clip(np.concatenate([*vertices, *more]), 0, width))
    left, right = (
        np.array([line.at(x[:-1]) for line in lines]),
        np.array([line.at(x[1:], "left") for line in lines]),
    )
    before, after = left[:, None] - left, right[:, None] - right  # (line, other line, strip)
    crosses = (before > tolerance) & (after < -tolerance)
    strip, share = np.nonzero(crosses)[2], before[crosses] / (before - after)[crosses]
    x = np.union1d(x, x[strip] + share * np.diff(x)[strip])
    return x[np.append(True, np.diff(x) > 10 * tolerance)]


def _support(support: Pile | Anchor, frame: Frame, bottom: float, top: float) -> tuple[float, ...]:
    """`bottom` and `top` lie below and above any slip surface."""
    if isinstance(support, Pile):
        x, tip = frame.local(support.x, bottom + frame.y0 if support.tip is None else support.tip)
        return x, top, x, tip, -support.force, 0.0
    head, end = frame.local(*support.head), frame.local(*support.end)
    per_length = support.force / math.dist(head, end)
    return *head, *end, per_length * (end[0] - head[0]), per_length * (head[1] - end[1])
