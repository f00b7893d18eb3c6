"""Calibration of a weak layer: what its samples say about the scale of fluctuation."""

from casedb.analysis.weak_layer.probability import likelihood_of, mean_of, scale_warnings
from casedb.format import Case
from casedb.format.building import LENGTH_UNIT
from casedb.format.result import StageResult
from casedb.settings import Settings
from slopecore.plots.weak_layer import likelihood_figure


def applies(case: Case) -> bool:
    return case.weak_layer is not None and len(case.weak_layer.samples) >= 2


def run(case: Case, settings: Settings) -> StageResult:
    block = case.weak_layer
    assert block is not None
    result, rows, curves = StageResult(), [], {}
    for name, scenario in block.scenarios.items():
        correct, published = curves[name] = likelihood_of(block, name), likelihood_of(block, name, True)
        if 0 < published.most_likely < float("inf"):
            result.values[f"{name}.delta_as_published"] = published.most_likely
        if correct.identified:
            result.values[f"{name}.delta"] = correct.most_likely
        result.warnings += scale_warnings(block, name)
        rows.append(
            {
                "scenario": name,
                "samples": len(block.samples),
                "mean": mean_of(block, name),
                "cov": scenario.cov,
                "scale_given": scenario.scale_of_fluctuation,
                "scale_most_likely": correct.most_likely,
                "scale_low": correct.interval[0],
                "scale_high": correct.interval[1],
                "identified": correct.identified,
                "scale_as_published": published.most_likely,
            }
        )
    result.add_table(
        "weak_layer_fit",
        rows,
        "The scale of fluctuation across the weak layer, with its 95% likelihood interval. Zero or infinity "
        "marks a side that the samples leave open. The last column has Ching and Liao's variance.",
    )
    result.add_figure(
        "weak_layer_likelihood",
        likelihood_figure(curves, LENGTH_UNIT[case.units]),
        "Likelihood of the scale of fluctuation. The samples identify it only where the curve falls below "
        "the dotted line on both sides of a peak.",
    )
    return result
