"""Inputs that are possible, but probably not what was meant. Each doubt names its key and the mend."""

from casedb.reading.doubts.gathering import case_doubts, design_doubts

__all__ = ["case_doubts", "design_doubts"]
