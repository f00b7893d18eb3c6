"""Doubts about how uncertain an input is said to be."""

from collections.abc import Iterator

import numpy as np

from casedb.format.quantity import Stated
from casedb.format.scatter import Scatter, as_distribution
from casedb.reading.doubts import usual
from casedb.reading.doubts.site import Doubt, Input, Site
from casedb.reading.doubts.soil import odd_size
from casedb.reading.source import Keys

_WIDEST_COV = {"unit_weight": 0.25, "cohesion": 1.0, "strength_ratio": 0.75, "artesian_factor": 0.5}
_WIDEST_SD = {"friction_angle": 10.0, "ru": 0.4}
_WIDEST_BIAS_COV = 0.6
_NARROWEST_COV = {"unit_weight": 0.006, "cohesion": 0.04, "friction_angle": 0.012}
_USUAL_COVS = (0.01, 0.6)  # an sd in this range may be a cov under the wrong key


def spreads(site: Site) -> Iterator[Doubt]:
    for each in site.inputs.values():
        # A mean in the wrong unit makes nonsense of the spread beside it
        if isinstance(each.given, Stated) and not odd_size(site, each):
            yield from _scatter(each, each.given, _widest(site, each))
            yield from _errors(each, each.given, _widest(site, each))
            yield from _bias((*each.keys, "bias"), each.given.bias)


def _widest(site: Site, each: Input) -> float:
    """The greatest usual sd."""
    if each.kind in _WIDEST_COV:
        return _WIDEST_COV[each.kind] * float(each.means.max()) / each.parameter.bias.mean
    return _WIDEST_SD.get(each.kind, site.thickness / 2)


def too_wide(keys: Keys, given: Scatter, mean: float) -> Doubt:
    """The doubt about a scatter that is out of proportion."""
    if given.cov:
        mend = f"if it is in per cent, write {given.cov / 100:g}; if it is an sd, call it sd"
        return (*keys, "cov"), f"{given.cov:g} means an sd of {given.cov:.0%} of the mean; {mend}"
    finding = f"is out of proportion to a mean of {mean:.4g}"
    if given.sd:
        mend = f"give it in the mean's unit, or if it is in per cent, write cov: {given.sd / 100:g}"
        return (*keys, "sd"), f"{given.sd:g} {finding}; {mend}"
    return (
        keys,
        f"an sd of {given.as_distribution().sd:.3g} {finding}; check that all its values have one unit",
    )


def _scatter(each: Input, given: Stated, widest: float) -> Iterator[Doubt]:
    sd = given.sd or each.parameter.scatter.sd
    if given.cov:
        sd = given.cov * float(abs(each.means).max()) / each.parameter.bias.mean
    if sd > widest * (1 + 1e-9):
        if each.measured:
            finding = (
                f"the sd of {each.measured}, {sd:.3g}, is out of proportion to its mean, {each.mean:.4g}"
            )
            yield each.keys, f"{finding}; check that its rows are of one soil and in one unit"
        else:
            yield too_wide(each.keys, given, each.mean)
    elif given.sd and not each.measured and _may_be_a_cov(each, sd):
        finding = f"{sd:g} is only {sd / each.mean:.2%} of the mean, less than soils vary"
        yield (*each.keys, "sd"), f"{finding}; if it is a share of the mean, write cov: {sd:g}"
    for key, side in (("minimum", 1), ("maximum", -1)):
        limit = getattr(given, key)
        if limit is not None and given.mean is not None and side * (limit - given.mean) > 0:
            yield (
                (*each.keys, key),
                f"{limit:g} cuts off the mean, {given.mean:g}; give it in the mean's unit",
            )


def _may_be_a_cov(each: Input, sd: float) -> bool:
    return _USUAL_COVS[0] <= sd <= _USUAL_COVS[1] and sd < _NARROWEST_COV.get(each.kind, 0) * each.mean


def _errors(each: Input, given: Stated, widest: float) -> Iterator[Doubt]:
    if each.measured:
        return
    trend = each.parameter.trend
    # A datum far from the soil makes both errors large, and their correlation cancels most of that
    lever = given.gradient_error * float(np.mean(trend.distance(each.x, each.y))) if trend else 0.0
    error = given.statistical_error
    if error**2 + lever**2 + 2 * given.error_correlation * error * lever > widest**2:
        key = "statistical_error" if error >= abs(lever) else "gradient_error"
        yield (
            (*each.keys, key),
            f"{getattr(given, key):g} is out of proportion to a mean of {each.mean:.4g}; it is an sd, not a "
            "percentage",
        )


def _bias(keys: Keys, given: float | Scatter) -> Iterator[Doubt]:
    bias = as_distribution(given)
    if text := usual.BIAS.doubt(bias.mean):
        yield keys, text
    elif isinstance(given, Scatter) and bias.sd > _WIDEST_BIAS_COV * bias.mean:
        yield too_wide(keys, given, bias.mean)
