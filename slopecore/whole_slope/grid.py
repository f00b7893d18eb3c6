"""The nodes at which a field is drawn."""

import math
from dataclasses import dataclass

import numpy as np

from slopecore.arrays import Array, Indices
from slopecore.equilibrium.profile import Frame
from slopecore.fields import Correlation
from slopecore.section import Slope

MOST_NODES = 12_000
# However long the scale, a slide that is small beside the section still spans a few nodes
_FEWEST_SPACES = 24
_BOUNDARY_SDS = 4
_COARSEST = 2**20
"""Wider than any grid: the first column and row lie on every spacing."""


@dataclass(frozen=True, eq=False)
class Grid:
    """Upright columns and sheared rows. Only the nodes in and beside some layers are drawn."""

    origin: Array
    steps: Array
    """Rows: the lag from one column to the next, and from one row to the next."""
    shape: tuple[int, int]
    drawn: Indices
    """Column and row of each node that is drawn, column by column from the bottom."""
    nearest: Indices
    """For every node, the drawn one that stands for it."""

    @classmethod
    def over(cls, slope: Slope, layers: list[int], correlation: Correlation, per_scale: float) -> "Grid":
        section, shear = slope.section, _shear(correlation)
        width, height = section.right - section.left, section.ground.y.max() - section.base.y.min()
        scales = correlation.scale_along(np.array([[1.0, shear], [0.0, 1.0]])) / [math.hypot(1, shear), 1]
        # Surfaces seek out thin weak beds and run along them, which interpolating across the beds would blunt
        scales[1] /= np.clip(math.sqrt(scales[0] / scales[1]), 1, 2)
        spacing = np.minimum(scales / per_scale, np.array([width, height]) / _FEWEST_SPACES)
        # A first guess keeps a mistyped scale from filling the memory
        spacing *= max(1.0, math.sqrt(width * height / spacing.prod() / (20 * MOST_NODES)))
        spacing = np.maximum(spacing, np.array([width, height]) / 2000)
        while len((grid := cls._spaced(slope, layers, shear, spacing)).drawn) > MOST_NODES:
            spacing *= 1.02 * math.sqrt(len(grid.drawn) / MOST_NODES)
        return grid

    @classmethod
    def _spaced(cls, slope: Slope, layers: list[int], shear: float, spacing: Array) -> "Grid":
        section, width = slope.section, slope.section.right - slope.section.left
        spaces = math.ceil(width / spacing[0] - 1e-9)
        vertices = np.concatenate([line.x for line in (*section.tops, section.base)]) - section.left
        x = np.append(np.linspace(0, width, 8 * spaces + 1), np.clip(vertices, 0, width))
        low, high = np.full(spaces + 1, np.inf), np.full(spaces + 1, -np.inf)
        for along, bottom, top in _extents(slope, layers, x):
            left = np.minimum((along * spaces / width).astype(int), spaces - 1)
            for column in (left, left + 1):
                np.minimum.at(low, column, bottom - shear * along)
                np.maximum.at(high, column, top - shear * along)
        used = np.flatnonzero(low < high)
        if not used.size:  # the layers have pinched out everywhere
            used, low[:2], high[:2] = np.arange(2), 0.0, spacing[1]
        columns = np.arange(used[0], used[-1] + 1)
        low, high = (np.interp(columns, used, each[used]) for each in (low, high))
        first = np.floor((low - low.min()) / spacing[1] + 1e-9).astype(np.int64)
        last = np.maximum(np.ceil((high - low.min()) / spacing[1] - 1e-9).astype(np.int64), first + 1)
        rows = np.arange(last.max() + 1)
        inside = (rows >= first[:, None]) & (rows <= last[:, None])
        nearest = np.maximum(inside.cumsum().reshape(inside.shape) - (rows >= first[:, None]), 0)
        steps = np.array([[width / spaces, shear * width / spaces], [0.0, spacing[1]]])
        origin = np.array([section.left, low.min()]) + columns[0] * steps[0]
        return cls(origin, steps, (columns.size, rows.size), np.argwhere(inside), nearest.ravel())

    @property
    def points(self) -> Array:
        return self.origin + self.drawn @ self.steps

    def interpolate(self, at_nodes: Array, x: Array, y: Array) -> Array:
        """A field at points, bilinear between the drawn nodes, as the slices read it."""
        from scipy.ndimage import map_coordinates  # slow to load, and only finite elements come here

        places = (np.stack([x, y], axis=-1) - self.origin) @ np.linalg.inv(self.steps)
        lattice = at_nodes[self.nearest].reshape(self.shape)
        return np.asarray(map_coordinates(lattice, np.moveaxis(places, -1, 0), order=1, mode="nearest"))

    def spread(self, points: Array, correlation: Correlation) -> Array:
        """The points in scales of fluctuation along the rows and the columns."""
        share = np.linalg.norm(self.steps, axis=1) / correlation.scale_along(self.steps)
        return (points - self.origin) @ np.linalg.inv(self.steps) * share

    def coarse_to_fine(self, correlation: Correlation) -> Indices:
        """The drawn nodes in an order that halves the spacing again and again."""
        # The widest spacing on which a column or row lies: the greatest power of two in its number
        widest = np.where(self.drawn, self.drawn & -self.drawn, _COARSEST)
        step_in_scales = self.spread(self.origin + self.steps, correlation).diagonal()
        across, up = (np.log2(widest) + np.rint(np.log2(step_in_scales))).T
        level = np.minimum(across, up)
        return np.lexsort((across == level, up == level, -level))

    def lattice(self, frame: Frame) -> list[float]:
        """The entries from COLUMNS on of a row of `Soil.lattices`."""
        x, y = frame.local(*self.origin.tolist())
        run, rise = frame.direction * self.steps[0, 0], self.steps[0, 1]
        return [*self.shape, x, 1 / run, y - x * rise / run, 1 / self.steps[1, 1], rise / run]


def _shear(correlation: Correlation) -> float:
    """The gradient of the line along which the field lasts longest for a given run: the dip of thin beds."""
    gradients = np.tan(np.radians(np.arange(-85, 85.01, 0.25)))
    runs = correlation.scale_along(np.column_stack([np.ones(gradients.size), gradients])) / np.hypot(
        1, gradients
    )
    return float(gradients[(runs * (1 - 1e-9 * abs(gradients))).argmax()])


def _extents(slope: Slope, layers: list[int], x: Array) -> list[tuple[Array, Array, Array]]:
    """Where the layers are or may be moved to: x from the left, with the bottom and top there."""
    section, moving = slope.section, [slope.parameters.get(name) for name in slope.boundary_names]
    reach = max(
        _BOUNDARY_SDS * each.total_sd(0, 0) + abs(each.scatter.mean) if each else 0.0 for each in moving
    )
    found = []
    for side in ("left", "right"):
        bounds = section.boundaries(section.left + x, side)
        for j in layers:
            bottom, top = bounds[j + 1] - reach, np.minimum(bounds[j] + reach, bounds[0])
            found.append((x[top > bottom], bottom[top > bottom], top[top > bottom]))
    return found
