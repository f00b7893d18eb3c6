"""Many realisations of a normal field at many points, at a cost in proportion to the points."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from slopecore.arrays import Array, Indices
from slopecore.compilation.decorators import compiled
from slopecore.fields.correlation import Correlation

_NEIGHBOURS = 32
_POINTS_AT_ONCE = 512


@compiled
def _sweep(order: Indices, neighbours: Indices, weights: Array, sds: Array, z: Array, field: Array) -> None:
    for step in range(order.size):
        own = field[order[step]]
        for sample in range(own.size):
            own[sample] = sds[step] * z[step, sample]
        for k in range(0, neighbours.shape[1], 2):  # in pairs, to halve the stores
            first, second = field[neighbours[step, k]], field[neighbours[step, k + 1]]
            to_first, to_second = weights[step, k], weights[step, k + 1]
            for sample in range(own.size):
                own[sample] += to_first * first[sample] + to_second * second[sample]


@dataclass(frozen=True, eq=False)
class SequentialField:
    """Each point in turn is drawn given its nearest earlier ones (Vecchia's approximation)."""

    order: Indices
    neighbours: Indices
    weights: Array
    sds: Array

    @classmethod
    def of(cls, correlation: Correlation, points: Array, spread: Array, order: Indices) -> "SequentialField":
        """`spread` holds the points in coordinates in which the field is about isotropic. The `order` should
        run from coarse to fine, so that the first points carry the long-range correlation."""
        count, points, spread = len(points), points[order], spread[order]
        # A little noise keeps repeated points solvable, and a smooth kernel from extrapolating wildly
        variance = 1 + (1e-3 if correlation.kernel == "gaussian" else 1e-8)
        neighbours = np.zeros((count, _NEIGHBOURS), dtype=np.int64)
        weights, sds, start = np.zeros(neighbours.shape), np.ones(count), 1
        while start < count:
            stop = min(count, start + min(start, _POINTS_AT_ONCE))
            own = np.arange(start, stop)
            near = KDTree(spread[:stop]).query(spread[own], range(1, 2 * _NEIGHBOURS + 1))[1]
            near = np.take_along_axis(near, np.argsort(near >= own[:, None], kind="stable"), 1)
            used = near[:, :_NEIGHBOURS] < own[:, None]
            neighbours[own] = near[:, :_NEIGHBOURS] * used
            lags = points[neighbours[own]] - points[own, None]
            to_own = correlation.at(lags) * used
            among = correlation.at(lags[:, :, None] - lags[:, None]) * (used[:, :, None] & used[:, None])
            among[:, range(_NEIGHBOURS), range(_NEIGHBOURS)] = variance
            weights[own] = np.linalg.solve(among, to_own[..., None])[..., 0]
            sds[own] = np.sqrt(np.maximum(variance - (weights[own] * to_own).sum(axis=1), 0))
            start = stop
        return cls(order, order[neighbours], weights, sds)

    def draw(self, z: Array) -> Array:
        """The field, shape (points, samples), from independent standard normal z of that shape."""
        field = np.empty(z.shape)
        _sweep(self.order, self.neighbours, self.weights, self.sds, np.ascontiguousarray(z), field)
        return field
