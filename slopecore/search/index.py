"""The reliability index of one surface, quickly enough to compare many."""

import re
from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr, logsumexp, ndtri_exp

from slopecore.arrays import Array
from slopecore.reliability.model import SurfaceModel
from slopecore.uncertainty.streams import stream

FARTHEST = 8.0
"""In sds. Surfaces that cannot fail within this are ranked by their factor of safety there."""

_DISTANCES = np.linspace(-FARTHEST, FARTHEST, 17)
_STEP = 0.25  # of a normal score; wide, to bridge the kink where a strength is held at zero
_TURNS = np.array([1.0, 0.5, 0.2])
_MOST_TURNS = 6
_LEAST_GAIN = 0.005
_STRAIGHT, _MOST_HALVINGS = 0.4, 4
"""A larger fall in the factor of safety may hide a kink, so it is halved before it is interpolated."""
_SHORT_OF_FAILURE = 0.1
"""In sds. At the design point itself a strength may be zero, and then all circles in that soil tie."""
_LINES = 32
_ABOUT_DESIGN_POINT = np.array([-4.0, -1.5, -0.5, 0.0, 0.5, 1.5, 4.0])


@dataclass(frozen=True, eq=False)
class Index:
    beta: float
    """-Φ⁻¹(pf)."""
    scores: dict[str, float]
    """Each source of uncertainty's normal score, one sd along the likeliest way to failure."""
    design_point: dict[str, float]
    """Each source's value where that way all but reaches failure. Scatter is averaged over the surface."""


def _fs(model: SurfaceModel, z: Array) -> Array:
    """For independent normal scores along the last axis."""
    fs = model.fs(model.variables.from_normal(z.reshape(-1, z.shape[-1]))).reshape(z.shape[:-1])
    return np.nan_to_num(fs, nan=0.0, posinf=1e6)  # as in Monte Carlo, no solution counts as a failure


def _failure_along(model: SurfaceModel, origins: Array, ways: Array, distances: Array) -> Array:
    """How far along each line failure begins, nearest to the middle of `distances`.

    A line that never fails, or always does, gets a distance beyond them: the farther, the more clearly so.
    """

    def along(reach: Array) -> Array:
        return _fs(model, origins[..., None, :] + reach[..., None] * ways[..., None, :])

    fs, middle, gaps = along(distances), distances.size // 2, np.arange(distances.size - 1)
    fails = fs < 1
    begins = ~fails[:, :-1] & fails[:, 1:] & ((gaps < middle) == fails[:, middle, None])
    safe, failed = distances[-1] + fs[:, middle:].min(axis=1), distances[0] + fs[:, : middle + 1].max(axis=1)
    beyond, crosses = np.where(fails[:, middle], failed, safe) - 1, begins.any(axis=1)
    gap, rows = np.where(begins, abs(gaps + 0.5 - middle), np.inf).argmin(axis=1), np.arange(len(fs))
    near, far, before, after = distances[gap], distances[gap + 1], fs[rows, gap], fs[rows, gap + 1]
    for _ in range(_MOST_HALVINGS):
        if not np.any(crosses & (before - after > _STRAIGHT)):
            break
        half = (near + far) / 2
        there = along(half[:, None])[:, 0]
        near, before, far, after = np.where(there < 1, [near, before, half, there], [half, there, far, after])
    return np.where(crosses, near + (far - near) * (before - 1) / np.maximum(before - after, 1e-12), beyond)


def _downhill(model: SurfaceModel, z: Array) -> Array:
    steps = _STEP * np.eye(z.size)
    above, below = _fs(model, z + np.array([steps, -steps]))
    return unit(below - above)


def unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300))


def _nearest_failure(model: SurfaceModel, ways: Array) -> tuple[float, Array]:
    """The design point's distance and direction, by turning the best of `ways` downhill while that helps.

    Unlike FORM's iteration this cannot diverge, and it ends somewhere even if the surface cannot fail.
    """
    distance, way = np.inf, ways[0]
    for _ in range(_MOST_TURNS):
        reached = _failure_along(model, np.zeros_like(way), ways, _DISTANCES)
        # A surface that fails at the medians has its nearest safe point behind them
        best = int(abs(reached).argmin())
        gain = abs(distance) - abs(reached[best])
        if gain > 0:
            distance, way = float(reached[best]), ways[best]
        if gain < _LEAST_GAIN:
            break
        downhill = _downhill(model, np.clip(distance, -FARTHEST, FARTHEST) * way)
        ways = unit(way + _TURNS[:, None] * (downhill - way))
    return distance, way


def _by_lines(model: SurfaceModel, distance: float, way: Array) -> float:
    """The index by line sampling (Koutsourelakis et al. 2004), which allows for a curved or kinked limit."""
    offsets = stream(0, "lines").standard_normal((way.size, _LINES)).T
    offsets = np.vstack([offsets, -offsets]) / np.sqrt(np.mean(offsets**2, axis=0))
    offsets -= np.outer(offsets @ way, way)
    reached = _failure_along(model, offsets, way, distance + _ABOUT_DESIGN_POINT)
    sign = 1 if distance > 0 else -1  # average the smaller of the two probabilities, to keep its digits
    return float(-sign * ndtri_exp(logsumexp(log_ndtr(-sign * reached)) - np.log(reached.size)))


def reliability_index(model: SurfaceModel, hint: dict[str, float]) -> Index:
    """`hint` holds the scores of a way to failure, which the slopes at the medians may not show."""
    variables = model.variables
    if not variables.dimension:
        fs = model.solution.fs
        return Index(fs - 1 + (FARTHEST if fs >= 1 else -FARTHEST), {}, {})
    hinted = np.array([hint.get(re.sub(r"\[\d+\]$", "", name), 0.0) for name in variables.names])
    ways = [_downhill(model, np.zeros(variables.dimension)), unit(hinted @ variables.factor)]
    distance, way = _nearest_failure(model, np.array(ways))
    scores = model.inputs.sources((variables.factor @ way)[None])
    reach = np.clip(distance - _SHORT_OF_FAILURE, -FARTHEST, FARTHEST)
    values = model.inputs.sources(variables.from_normal(reach * way[None]))
    return Index(
        _by_lines(model, distance, way) if abs(distance) < FARTHEST else distance,
        {name: float(score[0]) for name, score in scores.items()},
        {name: float(value[0]) for name, value in values.items()},
    )
