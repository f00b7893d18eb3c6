"""Forces on the slices from free water, surcharges, piles and anchors."""

import numpy as np

from slopecore.arrays import Array
from slopecore.compilation.decorators import compiled, inlined
from slopecore.equilibrium import layout as at
from slopecore.equilibrium.crossings import line_at, strip_at
from slopecore.equilibrium.layout import Profile, Slices
from slopecore.equilibrium.supports import load_support
from slopecore.section.pore_pressure import pond_pressure
from slopecore.section.surfaces import ROUNDING


@inlined
def _wet_face(table: Array, i: int, bottom: float, top: float, level: float, weight: float) -> None:
    """Water standing to `level` against a vertical face; `weight` is signed by the way it pushes."""
    deep, shallow = level - bottom, max(level - top, 0.0)
    if deep > shallow:
        force = weight * (deep**2 - shallow**2) / 2
        table[at.LOAD_FORWARD, i] += force
        table[at.LOAD_MOMENT, i] -= force * (level - table[at.Y, i]) - weight * (deep**3 - shallow**3) / 3


@inlined
def _beside(profile: Profile, x: float, side: int) -> tuple[float, float]:
    """The ground and the level of free water, just to one side of x."""
    strip = strip_at(profile.x, x + side * 200 * profile.tolerance)
    ground, level = line_at(profile, 0, strip, x), line_at(profile, at.PIEZOMETRIC, strip, x)
    return ground, (level if profile.ponded and level > ground + profile.tolerance else -np.inf)


@inlined
def _level_at_end(profile: Profile, x: float, y: float, side: int, rounding: float) -> float:
    """The free water beyond an end of the surface, which rounding may have left just inside a steep face."""
    ground, level = _beside(profile, x, side)
    return level if level > -np.inf or ground < y else _beside(profile, x + side * rounding, side)[1]


@compiled
def _load_faces(profile: Profile, slices: Slices, count: int) -> None:
    table, edge, weight = slices.table, slices.edge, profile.water_unit_weight
    rounding = ROUNDING * max(edge[0, count] - edge[0, 0], abs(edge[1, count] - edge[1, 0]))
    for i in range(count + 1 if profile.ponded else 1):
        left, left_level = _beside(profile, edge[0, i], -1)
        right, right_level = _beside(profile, edge[0, i], 1)
        if i == 0:
            level = _level_at_end(profile, edge[0, 0], edge[1, 0], -1, rounding)
            _wet_face(table, 0, edge[1, 0], right, max(level, edge[1, 0] + profile.crack_water), weight)
        elif i == count:
            level = _level_at_end(profile, edge[0, i], edge[1, i], 1, rounding)
            _wet_face(table, i - 1, edge[1, i], left, level, -weight)
        elif left > right:
            _wet_face(table, i - 1, right, left, right_level, -weight)
        else:
            _wet_face(table, i, left, right, left_level, weight)


@compiled
def load(profile: Profile, slices: Slices, count: int) -> None:
    table, edges, rise = slices.table, profile.x, profile.rise
    strip = strip_at(edges, table[at.X, 0])
    for i in range(count):
        x, width = table[at.X, i], table[at.WIDTH, i]
        while edges[strip + 1] < x and strip < edges.size - 2:
            strip += 1
        height = table[at.TOP, i] - table[at.Y, i]
        pond = pond_pressure(table[at.HEAD, i] - height, profile.ponded, profile.water_unit_weight)
        surcharge = profile.level[strip, at.SURCHARGE] + rise[strip, at.SURCHARGE] * (x - edges[strip])
        table[at.POND, i] = pond
        table[at.LOAD_DOWN, i] = (pond + surcharge) * width
        table[at.LOAD_FORWARD, i] = pond * width * rise[strip, 0]
        table[at.LOAD_MOMENT, i] = -table[at.LOAD_FORWARD, i] * height
        if pond > 0:  # on a steep face one slice spans much depth, and the thrust acts below its middle
            deepening = (rise[strip, at.PIEZOMETRIC] - rise[strip, 0]) * width
            face = rise[strip, 0] * width
            table[at.LOAD_MOMENT, i] -= profile.water_unit_weight * deepening * face * face / 12
        table[at.SUPPORT_DOWN, i] = table[at.SUPPORT_FORWARD, i] = table[at.SUPPORT_MOMENT, i] = 0.0
    if profile.ponded or profile.crack_water > 0:
        _load_faces(profile, slices, count)
    for index in range(profile.supports.shape[0]):
        load_support(profile, profile.supports[index], slices, count)


@compiled
def drives(table: Array, count: int, moments: bool) -> tuple[float, float]:
    """The pull in the direction of sliding of weight, water and surcharge; then that of the supports."""
    own = supports = 0.0
    for i in range(count):
        tan, arm = table[at.SIN, i] / table[at.COS, i], table[at.MOMENT_ARM, i] if moments else 1.0
        own += arm * ((table[at.WEIGHT, i] + table[at.LOAD_DOWN, i]) * tan + table[at.LOAD_FORWARD, i])
        supports += arm * (table[at.SUPPORT_DOWN, i] * tan + table[at.SUPPORT_FORWARD, i])
        if moments:
            own += table[at.LOAD_MOMENT, i] - table[at.SUPPORT_MOMENT, i]
            supports += table[at.SUPPORT_MOMENT, i]
    return own, supports
