"""Inputs that are possible, but probably not what was meant."""

from casedb.checks import cautions
from casedb.format import Case, Design

__all__ = ["case_doubts", "design_doubts"]


def design_doubts(design: Design) -> list[str]:
    """Each doubt about one calibrated design."""
    return list(cautions(design))


def case_doubts(case: Case) -> list[str]:
    """Each doubt about a calibrated case, once."""
    return list(
        dict.fromkeys(text for name in case.design_names for text in design_doubts(case.design(name)))
    )
