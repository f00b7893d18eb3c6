"""How near a realisation is to failing, for a slope with several modes of failure.

The factor of safety is a poor guide. A skin of sand at a steady 1.3 is lower in nearly every realisation than
a deep slide at 2.5 ± 0.7, which is the one that fails. Looking further along each realisation's own
direction, where every input is several times as far from its median, shows which of them is heading for one.
"""

from collections.abc import Callable

import numpy as np

from slopecore.arrays import Array, Indices

Function = Callable[[Array], Array]
"""Factors of safety for rows of independent standard normal draws; NaN counts as a failure."""

LOOK_AHEAD = 3.0
_HALVINGS = 4
_CLOSE = 0.03
"""Two estimates of a reach that agree within this share of it end the search."""
# A realisation that is not heading for failure is ranked as if it fell by this much, so by its own margin
_LEAST_FALL = 1e-3


def failed_as_lowest(fs: Array) -> Array:
    return np.where(np.isnan(fs), -np.inf, fs)


def reach(function: Function, z: Array, fs: Array, guide: Function | None = None) -> Array:
    """About the multiple of each draw at which it would fail. A `guide` is a cheap likeness of the function.

    The reach is below one exactly where the factor of safety is, so it steers a simulation without bias.
    """
    found = failed_as_lowest(fs)
    standing = np.flatnonzero(np.isfinite(fs) & (fs >= 1))
    if not standing.size:
        return found
    z, fs = z[standing], fs[standing]
    offset = np.nan_to_num(fs - guide(z), posinf=0, neginf=0) if guide else np.zeros(fs.size)

    def margin_at(rows: Indices, multiples: Array) -> Array:
        ahead = (guide or function)(multiples[:, None] * z[rows]) + offset[rows]
        # No solution counts as a failure, and no drive as no change
        return np.where(np.isinf(ahead), fs[rows], np.nan_to_num(ahead)) - 1

    found[standing] = _first_zero(margin_at, fs - 1)
    return found


def _first_zero(margin_at: Callable[[Indices, Array], Array], margins: Array) -> Array:
    """By bisection between one and LOOK_AHEAD, or by the secant beyond. Points are (multiple, margin)."""
    multiples = np.full(margins.size, LOOK_AHEAD)
    standing = np.array([np.ones(margins.size), margins])
    failing = np.array([multiples, margin_at(np.arange(margins.size), multiples)])
    found, rows = _secant(standing, failing), np.flatnonzero(failing[1] < 0)
    for _ in range(_HALVINGS):
        if not rows.size:
            break
        multiples = np.sqrt(standing[0, rows] * failing[0, rows])
        middle = np.array([multiples, margin_at(rows, multiples)])
        fails = middle[1] < 0
        # Where another mode takes over, only two failing points lie on the line that crosses zero
        outer = _secant(middle, failing[:, rows])
        failing[:, rows[fails]], standing[:, rows[~fails]] = middle[:, fails], middle[:, ~fails]
        inner = _secant(standing[:, rows], failing[:, rows])
        estimate = np.where(fails, np.clip(outer, inner, multiples), inner)
        settled = (abs(estimate - found[rows]) < _CLOSE * estimate) & (fails | (middle[1] < margins[rows]))
        found[rows] = estimate
        rows = rows[~settled]
    return found


def _secant(near: Array, far: Array) -> Array:
    """The multiple at which the line through two points has no margin left."""
    return np.asarray(near[0] + (far[0] - near[0]) * near[1] / np.maximum(near[1] - far[1], _LEAST_FALL))
