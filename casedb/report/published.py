"""The report's card of published values: the rows of the evidence table, in words."""

from dataclasses import dataclass
from typing import Any

from casedb.report.content import Run
from casedb.summaries.evidence import ALL, NOT_GIVEN

_LABELS = {
    "slope": "Slope analyses",
    "formula": "Closed formulas and statistics",
    "matched": "Formulas matched to the paper",
    NOT_GIVEN: "Of no stated kind",
}


@dataclass(frozen=True)
class PublishedCard:
    kinds: dict[str, dict[Any, Any]]
    """By label, the strongest evidence first."""
    probabilities: dict[str, dict[Any, Any]]
    """The rows whose ratios are quoted, by label."""


def published_card(run: Run) -> PublishedCard | None:
    if "evidence" not in run.tables:
        return None
    rows = {row["tests"]: row for row in run.tables["evidence"].to_dict("records") if row["inputs"] == ALL}
    quoted = {"Probabilities of slope analyses": rows.get("slope"), "All probabilities": rows[ALL]}
    return PublishedCard(
        {label: rows[kind] for kind, label in _LABELS.items() if kind in rows},
        {label: row for label, row in quoted.items() if row and row["probabilities"]},
    )
