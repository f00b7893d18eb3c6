"""The likeliest inputs, given some conditions on the factor of safety."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from slopecore.approximate import Model
from slopecore.approximate.model import linearise
from slopecore.arrays import Array
from slopecore.errors import AnalysisError
from slopecore.uncertainty import Variables

SLOPE_WIDTHS = (0.3, 0.01, 1.0)
"""In normal scores, tried in turn: an empirical distribution has steps to bridge, kinks and long flats."""

_ITERATIONS = 60
_LONGEST_STEP = 3.0
_FRACTIONS = 0.5 ** np.arange(10)
_FS_STEP = 1e-6
_LEAST_GAIN = 1e-5


@dataclass(frozen=True)
class Condition:
    """Something about a model's factor of safety, with likelihood exp(-misfit(fs)² / 2)."""

    model: Model
    misfit: Callable[[Array], Array]


def squared_misfit(conditions: Sequence[Condition], values: Array) -> Array:
    return sum((each.misfit(each.model(values)) ** 2 for each in conditions), np.zeros(len(values)))


def find_mode(variables: Variables, conditions: Sequence[Condition]) -> tuple[Array, Array]:
    """The independent scores z of least |z|² + misfits², and the slope of each misfit there.

    Gauss–Newton steps go on until none gains, or the models have no answer.
    """
    z, jacobian = np.zeros(variables.dimension), np.zeros((len(conditions), variables.dimension))
    for _ in range(_ITERATIONS):
        for width in SLOPE_WIDTHS:
            try:
                misfits, slopes = _linearised(variables, conditions, z, width)
            except AnalysisError:
                continue
            if width == SLOPE_WIDTHS[0]:
                jacobian = slopes
            trial, cost = _best_step(variables, conditions, z, misfits, slopes)
            if cost < z @ z + misfits @ misfits - _LEAST_GAIN:
                z = trial
                break
        else:
            break
    return z, jacobian


def _linearised(
    variables: Variables, conditions: Sequence[Condition], z: Array, width: float
) -> tuple[Array, Array]:
    misfits, rows = [], []
    for each in conditions:
        fs, slopes = linearise(variables, each.model, z, width, "near the mode")
        here, above = each.misfit(np.array([fs, fs + _FS_STEP]))
        misfits.append(here)
        rows.append((above - here) / _FS_STEP * slopes @ variables.factor)
    return np.array(misfits), np.array(rows)


def _best_step(
    variables: Variables, conditions: Sequence[Condition], z: Array, misfits: Array, slopes: Array
) -> tuple[Array, float]:
    """The best point on the way to the mode of the linearised problem, and its cost."""
    spread = np.eye(len(conditions)) + slopes @ slopes.T
    step = slopes.T @ np.linalg.solve(spread, slopes @ z - misfits) - z
    trials = z + _FRACTIONS[:, None] * step * _LONGEST_STEP / max(float(np.linalg.norm(step)), _LONGEST_STEP)
    values = np.ascontiguousarray(variables.from_normal(trials))
    costs = np.nan_to_num((trials**2).sum(axis=1) + squared_misfit(conditions, values), nan=np.inf)
    return trials[costs.argmin()], float(costs.min())
