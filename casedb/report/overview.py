"""What the report opens with: each slope's probability and class, the threshold, and the published values."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from casedb.report.cells import Shown, shown
from casedb.report.content import Run
from casedb.report.published import PublishedCard, published_card
from casedb.summaries.practice import REFERENCE_MODEL

_KEYS = ["case", "design", "model"]
_COLUMNS = [*_KEYS, "outcome", "fs", "pf", "pf_is_upper_bound", "whole_slope_pf", "beta", "deaths"]
_COLUMNS += ["risk_class", "threshold", "performance_level"]


@dataclass(frozen=True)
class Overview:
    own_slopes: Shown
    histories: Shown
    threshold: dict[Any, Any] | None
    """Under the model of the published calibration, or else the first."""
    published: PublishedCard | None
    misses: Shown
    warnings: dict[str, int]
    """How many, by case."""


def stated_slopes(run: Run) -> pd.DataFrame:
    """Each design under the model that its case states; of a case that states none, the worst row."""
    table = run.tables["comparison"].reindex(columns=[*_KEYS, "outcome", "stated_model", "fs"])
    if "risk_classes" in run.tables:
        classes = run.tables["risk_classes"]
        table = table.merge(classes[[*_KEYS, *classes.columns.difference(table.columns)]], "left", _KEYS)
    stated = table["stated_model"].eq(True)
    table = table.reindex(columns=_COLUMNS)
    # One surface can flatter a slope, so the worst whole-slope probability stands beside it.
    whole = table["pf"].where(
        table["model"].astype(str).str.contains("slope") & table["pf_is_upper_bound"].ne(True)
    )
    table["whole_slope_pf"] = whole.astype(float).groupby([table["case"], table["design"]]).transform("max")
    unstated = table[~table["case"].isin(table.loc[stated, "case"])]
    worst = unstated.sort_values("pf", ascending=False, kind="stable").drop_duplicates("case")
    return table[stated | table.index.isin(worst.index)]


def overview_of(run: Run, slopes: pd.DataFrame) -> Overview:
    reproduction = run.tables["reproduction"]
    own = slopes["case"].isin(run.own_cases)
    thresholds = {
        row["model"]: row for row in run.tables.get("design_threshold", pd.DataFrame()).to_dict("records")
    }
    missed = reproduction["status"] == "differs"
    warnings = run.tables["warnings"]["case"].value_counts()
    return Overview(
        shown(slopes[own]),
        shown(slopes[~own]),
        thresholds.get(REFERENCE_MODEL) or next(iter(thresholds.values()), None),
        published_card(run),
        shown(reproduction.loc[missed, ["target", "published", "computed", "note"]]),
        {case: int(warnings[case]) for case in run.cases if case in warnings},
    )
