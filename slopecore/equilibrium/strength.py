"""From one realisation of the inputs to the weight, pore pressure and strength of each slice."""

import math

from slopecore.arrays import Array, Indices
from slopecore.compilation.decorators import compiled, inlined
from slopecore.equilibrium import layout as at
from slopecore.equilibrium.layout import Slices, Soil
from slopecore.section.pore_pressure import (
    effective_overburden,
    pore_pressure,
    pressure_from_head,
    pressure_from_ru,
)

STEEPEST_FRICTION = 89.0


@inlined
def _cell_at(ends: Array, first: int, last: int, x: float) -> int:
    while first < last:
        middle = (first + last) // 2
        if ends[middle] < x:
            first = middle + 1
        else:
            last = middle
    return first


@compiled
def locate(soil: Soil, slices: Slices, count: int) -> None:
    """Find each slice's column of each property, and its distance along the trend."""
    table, columns, layers, centroid = slices.table, slices.column, slices.layer, slices.centroid
    first, last, edge, lever, distance = soil.first, soil.last, soil.edge, soil.lever, slices.distance
    for row in range(first.shape[0]):
        weighed = row - at.BASE_PROPERTIES
        firsts, lasts, own = first[row], last[row], columns[row]
        has_cells, uniform = False, True
        for layer in range(firsts.size):
            has_cells |= lasts[layer] > firsts[layer]
            uniform &= firsts[layer] == firsts[0]
        if has_cells:
            for i in range(count):
                layer = layers[i] if weighed < 0 else weighed
                own[i] = _cell_at(edge, firsts[layer], lasts[layer], table[at.X, i])
        elif uniform or weighed >= 0:
            column = firsts[max(weighed, 0)]
            for i in range(count):
                own[i] = column
        else:
            for i in range(count):
                own[i] = firsts[layers[i]]
        if soil.trending[row]:
            for i in range(count):
                column, y = columns[row, i], table[at.Y, i] if weighed < 0 else centroid[weighed, i]
                distance[row, i] = lever[column, 0] + lever[column, 1] * table[at.X, i] + lever[column, 2] * y
    for i in range(count):
        table[at.USES_RU, i] = columns[at.RU, i] != at.ZERO


@compiled
def fill_properties(
    trending: Indices, values: Array, gradients: Array, changed: Indices, slices: Slices, count: int
) -> None:
    """Give the slices those properties that `changed` marks; all layers' weights count as one."""
    table, base, column, distance = slices.table, slices.base, slices.column, slices.distance
    for row in range(at.BASE_PROPERTIES):
        if not changed[row]:
            continue
        for i in range(count):
            base[row, i] = values[column[row, i]]
        if trending[row]:
            for i in range(count):
                base[row, i] += gradients[column[row, i]] * distance[row, i]
            if row == at.FRICTION:
                for i in range(count):
                    base[row, i] = math.tan(math.radians(min(max(base[row, i], 0.0), STEEPEST_FRICTION)))
    if not changed[at.BASE_PROPERTIES]:
        return
    area, centroid = slices.area, slices.centroid
    for i in range(count):
        table[at.WEIGHT, i] = table[at.WEIGHT_MOMENT, i] = 0.0
    for layer in range(area.shape[0]):
        row = at.BASE_PROPERTIES + layer
        for i in range(count):
            unit_weight = values[column[row, i]]
            if trending[row]:
                unit_weight += gradients[column[row, i]] * distance[row, i]
            weight = max(unit_weight, 0.0) * area[layer, i]
            table[at.WEIGHT, i] += weight
            table[at.WEIGHT_MOMENT, i] += weight * (centroid[layer, i] - table[at.Y, i])


@inlined
def unit_adhesion(
    cohesion: float, friction: float, ratio: float, overburden: float, pressure: float
) -> float:
    """The strength under no total normal stress, given tan φ, the effective overburden and pore pressure."""
    return max(cohesion, 0.0) + max(ratio, 0.0) * overburden - pressure * friction


@compiled
def fill_adhesion(table: Array, base: Array, count: int) -> None:
    """A base's strength is ADHESION + N tan φ, for total normal force N."""
    for i in range(count):
        cohesion, friction, ratio = base[at.COHESION, i], base[at.FRICTION, i], base[at.STRENGTH_RATIO, i]
        overburden, pressure = table[at.EFFECTIVE_OVERBURDEN, i], table[at.PORE_PRESSURE, i]
        table[at.ADHESION, i] = (
            unit_adhesion(cohesion, friction, ratio, overburden, pressure) * table[at.LENGTH, i]
        )


@compiled
def fill_forces(
    table: Array, base: Array, count: int, water_unit_weight: float, least_pore_pressure: float, kh: float
) -> None:
    """The forces that the solvers read. If only strengths have changed, `fill_adhesion` is enough."""
    for i in range(count):
        per_width = 1 / table[at.WIDTH, i]
        overburden = table[at.WEIGHT, i] * per_width
        factor, residual = base[at.ARTESIAN_FACTOR, i], base[at.HEAD_RESIDUAL, i]
        table[at.PORE_PRESSURE, i] = pore_pressure(
            pressure_from_head(table[at.HEAD, i], factor, residual, water_unit_weight, least_pore_pressure),
            pressure_from_ru(base[at.RU, i], overburden, table[at.POND, i], least_pore_pressure),
            table[at.USES_RU, i],
            overburden + table[at.LOAD_DOWN, i] * per_width,
        )
    for i in range(count):
        table[at.EFFECTIVE_OVERBURDEN, i] = effective_overburden(
            table[at.WEIGHT, i] / table[at.WIDTH, i], table[at.POND, i], table[at.PORE_PRESSURE, i]
        )
    for i in range(count):
        table[at.DOWN, i] = table[at.WEIGHT, i] + table[at.LOAD_DOWN, i] + table[at.SUPPORT_DOWN, i]
    for i in range(count):
        held = table[at.LOAD_FORWARD, i] + table[at.SUPPORT_FORWARD, i]
        table[at.FORWARD, i] = kh * table[at.WEIGHT, i] + held
    for i in range(count):
        table[at.MOMENT, i] = table[at.LOAD_MOMENT, i] - kh * table[at.WEIGHT_MOMENT, i]
    fill_adhesion(table, base, count)
