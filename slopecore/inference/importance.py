"""Importance sampling: draw where an event is likeliest, and weight each draw back to the prior."""

from collections.abc import Sequence

import numpy as np
from scipy.special import logsumexp

from slopecore.arrays import Array
from slopecore.inference.mode import Condition, find_mode, squared_misfit
from slopecore.uncertainty import Variables

# Draws come from normal densities about the mode, narrowed by these shares of what its curvature asks for.
# The wide ones, and a part from the prior itself, cover an event that is curved or has a second mode.
_NARROWING = (0.7, 0.25, 0.0)
_PARTS = (0, 0, 0, 0, 1, 1, 2, None)  # equal parts of the draws, by their narrowing; None is the prior
PARTS = len(_PARTS)


def draw(variables: Variables, conditions: Sequence[Condition], scores: Array) -> tuple[Array, Array]:
    """Values, and the logarithms of weights whose mean is the likelihood of all the conditions together.

    `scores` are standard normal, shape (PARTS, samples in each, dimension). The same scores give results
    that change smoothly with the conditions. The mode only guides the draws: a poor one costs precision.
    """
    mode, jacobian = find_mode(variables, conditions)
    _, stiffness, axes = np.linalg.svd(jacobian, full_matrices=False)
    sds = [1 / np.hypot(1, share * stiffness) for share in _NARROWING]
    z = np.concatenate(
        [
            each if part is None else mode + each + (each @ axes.T * (sds[part] - 1)) @ axes
            for part, each in zip(_PARTS, scores, strict=True)
        ]
    )
    # Each density over the prior's, which differ only along the mode and the axes
    shifted, along = z @ mode - mode @ mode / 2, z @ axes.T - axes @ mode
    ratios = [shifted + along**2 @ (1 - sd**-2) / 2 - np.log(sd).sum() for sd in sds]
    mixture = logsumexp([np.zeros(len(z)) if part is None else ratios[part] for part in _PARTS], axis=0)
    values = np.ascontiguousarray(variables.from_normal(z))
    return values, np.log(PARTS) - mixture - squared_misfit(conditions, values) / 2
