"""The probability and reliability index that separate acceptable slopes from failed ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from slopecore.errors import InputError


@dataclass(frozen=True)
class Precedent:
    """A design whose fate is known."""

    site: str
    pf: float
    beta: float
    failed: bool
    pf_is_upper_bound: bool = False
    trusted: bool = True
    """An acceptable design that is not trusted sets no threshold. A failure still bounds one."""


@dataclass(frozen=True)
class Threshold:
    pf: float
    beta: float
    set_by: str
    """The site that gives `pf`."""
    lowest_failed_pf: float
    """NaN with no failure."""
    highest_failed_beta: float
    overlapping: int
    """Acceptable designs that were passed over, being no safer than a failed one."""


def design_threshold(precedents: Sequence[Precedent]) -> Threshold:
    """The least safe that practice has accepted, among designs that are safer than every failure.

    That is the highest probability and the lowest β of those designs. It is the safe edge of the gap between
    the two groups, as El-Ramly (2001, chapter 12) reads it: nothing is known of slopes inside the gap.
    """
    failed = [each for each in precedents if each.failed]
    acceptable = [each for each in precedents if not each.failed]
    if not acceptable:
        raise InputError("no design has the outcome acceptable")
    lowest_pf = min((each.pf for each in failed), default=math.nan)
    highest_beta = max((each.beta for each in failed), default=math.nan)
    safer = [each for each in acceptable if not (each.pf >= lowest_pf or each.beta <= highest_beta)]
    if not safer:
        raise InputError("no acceptable design is safer than every failed one")
    trusted = [each for each in safer if each.trusted]
    if not trusted:
        raise InputError("no acceptable design has a probability that can be trusted")
    resolved = [each for each in trusted if not each.pf_is_upper_bound]
    if not resolved:
        raise InputError("no sample fails in any acceptable design, so their probabilities are only bounds")
    limit = max(resolved, key=lambda each: each.pf)
    beta = min(each.beta for each in trusted)
    return Threshold(limit.pf, beta, limit.site, lowest_pf, highest_beta, len(acceptable) - len(safer))


def leave_one_out(precedents: Sequence[Precedent]) -> dict[str, Threshold]:
    """The threshold without each site in turn, where one remains. A site's designs share their data, so
    they leave together."""
    found = {}
    for site in dict.fromkeys(each.site for each in precedents):
        try:
            found[site] = design_threshold([each for each in precedents if each.site != site])
        except InputError:
            continue
    return found
