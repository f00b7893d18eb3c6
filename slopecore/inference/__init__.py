"""What a slope's failure or survival says about its inputs, and the stabilisation that follows."""

from slopecore.inference.linear import form_with_error, update_linear
from slopecore.inference.posterior import Posterior
from slopecore.inference.sampling import WeightedSample, update_by_sampling
from slopecore.inference.stabilisation import force_for_target, part_reinforced

__all__ = [
    "Posterior",
    "WeightedSample",
    "force_for_target",
    "form_with_error",
    "part_reinforced",
    "update_by_sampling",
    "update_linear",
]
