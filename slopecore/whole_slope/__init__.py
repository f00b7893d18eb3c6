"""The reliability of a whole slope: the lowest factor of safety over all surfaces, in each realisation."""

from slopecore.whole_slope.analysis import Gap, WholeSlope, whole_slope
from slopecore.whole_slope.model import Accuracy
from slopecore.whole_slope.probability import SlopeProbability, slope_probability
from slopecore.whole_slope.space import Slide, Slides

__all__ = [
    "Accuracy",
    "Gap",
    "Slide",
    "Slides",
    "SlopeProbability",
    "WholeSlope",
    "slope_probability",
    "whole_slope",
]
