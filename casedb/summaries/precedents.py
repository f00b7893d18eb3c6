"""The designs whose fate is known, as this run found them or as the package's own full run did."""

from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
from scipy.special import ndtri

from casedb.analysis.verdict import Row, flagged, given
from casedb.format import Case
from casedb.settings import Settings
from casedb.store.database import DISTRIBUTION
from casedb.summaries.reproduction import reproduction_rows
from casedb.summaries.stack import Results, calibrating, comparison_of

PACKAGED = Path(__file__).with_name("precedents.csv")
"""The table `precedents` of a full run with the default settings; `make precedents` renews it."""

_COLUMNS = [
    "case",
    "design",
    "model",
    "outcome",
    "fs",
    "pf",
    "pf_is_upper_bound",
    "beta",
    "trusted",
    "version",
]
_SAME_INDEX = 0.15
"""Two probabilities agree if their reliability indices do within this, which allows for sampling."""


def computed_precedents(cases: list[Case], results: Results, settings: Settings) -> pd.DataFrame:
    unreproduced = unreproduced_cases(cases, results, settings)
    known = calibrating(cases, comparison_of(cases, results)).to_dict("records")
    rows = [{key: row[key] for key in _COLUMNS[:5]} | _probability(row, unreproduced) for row in known]
    return pd.DataFrame(rows, columns=_COLUMNS).assign(version=version(DISTRIBUTION))


def packaged_precedents() -> pd.DataFrame:
    return pd.read_csv(PACKAGED, dtype={"case": str, "design": str, "version": str})


def unreproduced_cases(cases: list[Case], results: Results, settings: Settings) -> set[str]:
    return {
        case.id
        for case in cases
        for row in reproduction_rows(case, results.get(case.id, {}), {}, settings.preset)
        # The threshold itself may be a published value, and is not known yet
        if row["status"] == "differs" and not row["target"].endswith((".design_pf", ".design_beta"))
    }


def _probability(row: Row, unreproduced: set[str]) -> dict[str, Any]:
    key, beta, trusted = "pf", row["beta"], row["case"] not in unreproduced
    if "-slope-" in row["model"]:
        # An outcome says whether a slope slid; ravelling that went unrecorded must not excuse another's slide
        key = "pf_slope" if given(row, "pf_without_ravelling") is None else "pf_without_ravelling"
        beta, trusted = float(-ndtri(row[key])), trusted and given(row, "pf_slope_check") != "unchecked"
    bound = flagged(row, f"{key}_is_upper_bound")
    return {"pf": row[key], "pf_is_upper_bound": bound, "beta": beta, "trusted": trusted}


def disagreements(computed: pd.DataFrame) -> Iterator[str]:
    """Where a recomputation does not bear out the packaged precedents."""
    both = computed.merge(packaged_precedents(), on=_COLUMNS[:3], suffixes=("", "_packaged"))
    for row in both.to_dict("records"):
        apart = abs(ndtri(row["pf"]) - ndtri(row["pf_packaged"]))
        if row["trusted"] != row["trusted_packaged"] or (
            apart > _SAME_INDEX and not row["pf_is_upper_bound"]
        ):
            yield (
                f"{row['case']}, {row['design']}, {row['model']}: this run's precedent ({row['pf']:.2g}) is "
                f"not the one packaged with version {row['version_packaged']} ({row['pf_packaged']:.2g})"
            )
