"""How much the published values prove, counted by what each one tests."""

import math
from typing import Any

import pandas as pd

ALL = "all"
NOT_GIVEN = "not given"
STATUSES = ("reproduced", "fitted", "differs")
CAPTION = (
    "The published values by what they test. slope: an analysis of a section. formula: a closed formula or "
    "a statistic. matched: a formula that is the paper's own fit, or was chosen to give its numbers. "
    "A ratio is the larger of our probability and the published one over the smaller. Misses count in the "
    "ratios, and fitted probabilities have columns of their own."
)


def evidence_rows(reproduction: pd.DataFrame) -> list[dict[str, Any]]:
    """A row for each kind of test, slope analyses also by their inputs, and one for everything."""
    if reproduction.empty:
        return []
    tests = reproduction["tests"].fillna(NOT_GIVEN)
    slopes = reproduction[tests == "slope"]
    groups = {("slope", inputs): slopes[slopes["inputs"] == inputs] for inputs in ("stated", "rebuilt")}
    groups |= {
        (kind, ALL): reproduction[tests == kind] for kind in ("slope", "formula", "matched", NOT_GIVEN)
    }
    groups[ALL, ALL] = reproduction
    return [
        {"tests": kind, "inputs": inputs} | _tally(rows)
        for (kind, inputs), rows in groups.items()
        if len(rows)
    ]


def _tally(rows: pd.DataFrame) -> dict[str, Any]:
    counts = {status: int((rows["status"] == status).sum()) for status in STATUSES}
    probabilities = rows[rows["probability_ratio"].notna()]
    fitted = probabilities["fitted"]
    apart = {f"fitted_{key}": value for key, value in _ratios(probabilities[fitted]).items()}
    return counts | _ratios(probabilities[~fitted]) | apart


def _ratios(rows: pd.DataFrame) -> dict[str, Any]:
    ratios = rows.set_index("target")["probability_ratio"].astype(float)
    return {
        "probabilities": len(ratios),
        "median_ratio": ratios.median() if len(ratios) else math.nan,
        "worst_ratio": ratios.max(),
        "worst_target": ratios.idxmax() if len(ratios) else None,
    }
