"""A check of the formulas for a weak layer's minimum against simulation, and the refit of Eq. 5."""

from collections.abc import Mapping

import numpy as np

from casedb.format.result import StageResult
from casedb.settings import Settings
from slopecore.arrays import Array
from slopecore.plots.weak_layer import minimum_figure
from slopecore.weak_layer import ching_liao, first_passage, refit, simulate_minima
from slopecore.weak_layer.minimum import PUBLISHED_COEFFICIENTS

_SCORES = np.array([-3.0, -2.0, -1.0])
_FIT_SCORES = np.linspace(-4, 0, 9)


def run(cases: object, results: object, settings: Settings) -> StageResult:
    """The check depends on no case."""
    block, result = settings.weak_layer, StageResult()
    simulations = {
        steps: {ratio: simulate_minima(ratio, block.samples, settings.seed, steps) for ratio in block.ratios}
        for steps in (*block.steps_per_scale, None)
    }
    fits = {
        f"grid of δ/{steps}" if steps else "continuous": refit(minima)
        for steps, minima in simulations.items()
    }
    result.add_table(
        "weak_layer_check",
        _check_rows(simulations[None], fits["continuous"]),
        "Probability that a layer's minimum lies below mean + score × sd: simulated on continuous profiles, "
        "exact, and by Ching and Liao's Eq. 5 with their coefficients and with refitted ones.",
    )
    exact = {ratio: first_passage(_FIT_SCORES, ratio) for ratio in block.ratios}
    rows = []
    for name, coefficients in ({"published": PUBLISHED_COEFFICIENTS} | fits).items():
        shares = np.array([ching_liao(_FIT_SCORES, ratio, coefficients) / pf for ratio, pf in exact.items()])
        a, b = coefficients
        rows.append(
            {"fit": name, "a": a, "b": b, "least_share": shares.min(), "greatest_share": shares.max()}
        )
    result.add_table(
        "weak_layer_refit",
        rows,
        "Maximum-likelihood coefficients of Eq. 5, and the range of its probability as a share of the exact "
        "one for limits 0 to 4 sd below the mean. The coefficients trade off and drift with the grid, so "
        "compare the shares.",
    )
    result.add_figure(
        "weak_layer_minimum",
        minimum_figure(simulations[None], fits["continuous"]),
        "The lowest friction in a layer of thickness T and scale of fluctuation δ.",
    )
    return result


def _check_rows(minima: Mapping[float, Array], refitted: tuple[float, float]) -> list[dict[str, float]]:
    rows = []
    for ratio, lowest in minima.items():
        for score, exact in zip(_SCORES, first_passage(_SCORES, ratio), strict=True):
            rows.append(
                {
                    "ratio": ratio,
                    "score": score,
                    "simulated": np.mean(lowest < score),
                    "standard_error": np.sqrt(exact * (1 - exact) / lowest.size),
                    "exact": exact,
                    "eq5": float(ching_liao(score, ratio)),
                    "eq5_refitted": float(ching_liao(score, ratio, refitted)),
                }
            )
    return rows
