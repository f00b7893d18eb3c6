"""Calibration of practice: a design threshold under each spatial model, from the designs with an outcome."""

import math
from collections.abc import Iterator
from typing import Any

from scipy.special import ndtri

from casedb.analysis.verdict import Row, flagged, given
from casedb.format import Case
from casedb.format.result import StageResult
from casedb.settings import Settings
from casedb.summaries.reproduction import reproduction_rows
from casedb.summaries.stack import Results, calibrating, comparison_of
from slopecore.errors import InputError
from slopecore.plots.curves import Curve, practice_figure
from slopecore.risk import PERFORMANCE_LEVELS
from slopecore.risk.practice import Precedent, Threshold, design_threshold, leave_one_out

REFERENCE_MODEL = "segments"
"""The model of the published calibration."""


def run(cases: list[Case], results: Results, settings: Settings) -> StageResult:
    result, thresholds, left_out = StageResult(), [], []
    unreproduced = _unreproduced(cases, results, settings)
    known = calibrating(cases, comparison_of(cases, results))
    for name, rows in known.groupby("model", sort=False):
        model = str(name)
        precedents = [_precedent(row, unreproduced) for row in rows.to_dict("records")]
        try:
            threshold = design_threshold(precedents)
        except InputError as error:
            result.warnings.append(f"model {model} has no design threshold: {error}")
            continue
        others = leave_one_out(precedents)
        thresholds.append({"model": model, **_row(threshold, others, precedents)})
        left_out += [
            {"model": model, "without": site, "pf": t.pf, "beta": t.beta} for site, t in others.items()
        ]
        result.warnings += [f"model {model}: {doubt}" for doubt in _doubts(threshold)]
        if model == REFERENCE_MODEL:
            result.values |= {"design_pf": threshold.pf, "design_beta": threshold.beta}
        _draw(result, model, precedents, list(rows["fs"]), threshold)
    if barred := sorted(unreproduced & set(known.loc[known["outcome"] == "acceptable", "case"])):
        result.warnings.append(
            f"these cases miss a published value of their own, and set no threshold: {', '.join(barred)}"
        )
    result.add_table(
        "design_threshold",
        thresholds,
        "The highest probability and the lowest β among the acceptable designs that are safer than every "
        "failed one; low and high are the range when one case at a time is left out. Models with slope in "
        "their name calibrate pf_slope, and their β is -Φ⁻¹ of it. An untrusted design sets no threshold: "
        "its case misses a published value, or its probability is unchecked.",
    )
    result.add_table("design_threshold_without", left_out, "The design threshold without each case.")
    return result


def _unreproduced(cases: list[Case], results: Results, settings: Settings) -> set[str]:
    return {
        case.id
        for case in cases
        for row in reproduction_rows(case, results.get(case.id, {}), {}, settings.preset)
        # The threshold itself may be a published value, and is not known yet
        if row["status"] == "differs" and not row["target"].endswith((".design_pf", ".design_beta"))
    }


def _precedent(row: Row, unreproduced: set[str]) -> Precedent:
    failed, trusted = row["outcome"] == "failed", row["case"] not in unreproduced
    if "-slope-" not in row["model"]:
        return Precedent(row["case"], row["pf"], row["beta"], failed, row["pf_is_upper_bound"], trusted)
    # An outcome says whether a slope slid; ravelling that went unrecorded must not excuse another's slide
    key = "pf_slope" if given(row, "pf_without_ravelling") is None else "pf_without_ravelling"
    trusted = trusted and given(row, "pf_slope_check") != "unchecked"
    bound = flagged(row, f"{key}_is_upper_bound")
    return Precedent(row["case"], row[key], float(-ndtri(row[key])), failed, bound, trusted)


def _row(threshold: Threshold, others: dict[str, Threshold], precedents: list[Precedent]) -> dict[str, Any]:
    row: dict[str, Any] = {"pf": threshold.pf, "beta": threshold.beta}
    for key in ("pf", "beta"):
        values = [getattr(other, key) for other in others.values()]
        row |= {f"{key}_low": min(values, default=math.nan), f"{key}_high": max(values, default=math.nan)}
    failed = sum(each.failed for each in precedents)
    return row | {
        "set_by": threshold.set_by,
        "acceptable": len(precedents) - failed,
        "failed": failed,
        "overlapping": threshold.overlapping,
        "lowest_failed_pf": threshold.lowest_failed_pf,
        "highest_failed_beta": threshold.highest_failed_beta,
        "untrusted": sum(not (each.trusted or each.failed) for each in precedents),
    }


def _doubts(threshold: Threshold) -> Iterator[str]:
    if math.isnan(threshold.lowest_failed_pf):
        yield "no failed slope bounds the design threshold"
    if threshold.overlapping:
        yield f"{threshold.overlapping} acceptable design(s) are no safer than a failed one, and are left out"
    if threshold.pf > PERFORMANCE_LEVELS["unsatisfactory"]:
        yield (
            f"the threshold of {threshold.pf:.2g}, set by {threshold.set_by}, is at the Corps of Engineers' "
            "hazardous level; it shows how that design fares under this model, and is no target to design for"
        )


def _draw(
    result: StageResult, model: str, precedents: list[Precedent], fs: list[float], threshold: Threshold
) -> None:
    sites: dict[str, list[tuple[float, Precedent]]] = {}
    for factor, precedent in zip(fs, precedents, strict=True):
        sites.setdefault(precedent.site, []).append((factor, precedent))
    curves = {
        site: Curve([f for f, _ in own], [p.pf for _, p in own], [p.pf_is_upper_bound for _, p in own])
        for site, own in sites.items()
    }
    failed = {site: [precedent.failed for _, precedent in own] for site, own in sites.items()}
    caption = f"Probability against factor of safety under model {model}. An arrow marks an upper bound."
    result.add_figure(f"pf_against_fs_{model}", practice_figure(curves, failed, threshold.pf), caption)
