import json
import math

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import lognorm, norm

from casedb.analysis.updating.posterior import analyse_updating
from casedb.settings import Settings
from casedb.stages import updating
from slopecore.errors import AnalysisError, InputError

PILED = """\
updating:
  observation: failure
  model_error: {mean: 0.02, sd: 0.05}
  samples: 20000
  stabilisation: {target_beta: 3, piles: [{x: 25, force: 300}]}
"""


def force_for_beta_3(mean: float, sd: float) -> float:
    """On the wedge, FS = c / (20 (1 - P / 500))."""

    def beta(force: float) -> float:
        stress = 20 * (1 - force / 500)
        return (mean / stress + 0.02 - 1) / math.hypot(sd / stress, 0.05)

    return brentq(lambda force: beta(force) - 3, 0, 400)


def test_shang_shan_reproduces_every_published_value(bundled, agreement, tmp_path):
    case = bundled("shang-shan")
    result = updating.run(case, Settings())
    assert agreement(case, result) == [True] * 10
    assert result.warnings == [
        "prior: the target β of 3 is out of reach: forces up to 14,334 give at most 0.58"
    ]
    result.write(tmp_path)
    found = json.loads(json.dumps(analyse_updating(case, Settings()), allow_nan=False))
    sampled = result.tables["stabilisation"].set_index("knowledge").loc["sampling"]
    assert (found["reliability_index"], found["force_for_target"]) == (sampled.beta, sampled.force_for_target)
    assert sampled.quoted


def test_the_chain_on_a_section_matches_the_closed_form(read, wedge):
    result = updating.run(read(wedge(cohesion=24) + PILED), Settings())
    gain = 0.2**2 / (0.2**2 + 0.05**2)
    mean, sd = 24 + 20 * gain * (1 - 1.2 - 0.02), 4 * math.sqrt(1 - gain)
    assert result.values["posterior.clay.cohesion.mean"] == pytest.approx(mean)
    assert result.values["posterior.clay.cohesion.sd"] == pytest.approx(sd)
    prior, linear, sampled = result.tables["stabilisation"].force_for_target
    assert prior == pytest.approx(force_for_beta_3(24, 4), rel=1e-3)
    assert linear == pytest.approx(force_for_beta_3(mean, sd), rel=1e-3)
    assert sampled == pytest.approx(linear, rel=0.02)


@pytest.mark.parametrize("target", [3, 5])
def test_a_lognormal_strength_matches_quadrature_at_any_target(read, wedge, target):
    skewed = wedge().replace("{mean: 28, sd: 4}", "{mean: 26, cov: 0.5, distribution: lognormal}")
    case = read(skewed + PILED.replace("target_beta: 3", f"target_beta: {target}").replace("300", "200"))
    cohesion = np.linspace(5, 40, 5000)
    prior = lognorm(math.sqrt(math.log(1.25)), scale=26 / math.sqrt(1.25)).pdf(cohesion)
    posterior = prior * norm.pdf(1 - cohesion / 20, 0.02, 0.05)

    def beta(force):
        fs = cohesion / (20 * (1 - force / 500))
        return norm.isf(np.average(norm.cdf(1 - fs, 0.02, 0.05), weights=posterior))

    found = analyse_updating(case, Settings())
    assert found["reliability_index"] == pytest.approx(beta(200), abs=0.02)
    assert found["force_for_target"] == pytest.approx(brentq(lambda f: beta(f) - target, 0, 200), rel=0.005)
    assert found["variables"][0]["sampling_mean"] == pytest.approx(
        np.average(cohesion, weights=posterior), rel=0.002
    )


def test_empirical_inputs_are_sampled_and_not_left_to_form(read, wedge):
    lumpy = wedge().replace(
        "{mean: 28, sd: 4}", "{distribution: empirical, values: [17, 19, 19, 24, 25, 30]}"
    )
    found = analyse_updating(read(lumpy + PILED.replace("force: 300", "force: 160")), Settings())
    assert {row["method"] for row in found["reliability"]} == {"samples"}
    assert found["force_for_target"] == found["reliability"][-1]["force_for_target"]


def test_survival_lowers_the_force(read, wedge):
    result = updating.run(read(wedge(cohesion=24) + PILED.replace("failure", "survival")), Settings())
    assert result.values["posterior.clay.cohesion.mean"] > 24
    assert result.values["piles.force_for_beta_3"] < 0.8 * result.values["piles.prior.force_for_beta_3"]


def test_a_pile_that_moves_the_critical_surface_is_pointed_out(read, wedge):
    searched = wedge(cohesion=40).replace("{polyline: [[10, 10], [30, 0]]}", "{search: circular}")
    found = analyse_updating(
        read(searched + PILED.replace("x: 25, force: 300", "x: 14, force: 900")), Settings()
    )
    assert any("another surface" in warning for warning in found["warnings"])


@pytest.mark.parametrize(
    ("old", "new", "error", "message"),
    [
        ("force: 300", "force: 20", AnalysisError, "out of reach: forces up to 20 give at most"),
        ("x: 25", "x: 40", InputError, "must cross it"),
        ("piles: [{x: 25, force: 300}]", "force: 300", InputError, "piles or anchors"),
        ("mean: 0.02", "mean: 1", AnalysisError, "so unlikely"),
    ],
)
def test_bad_input_names_its_cause(read, wedge, old, new, error, message):
    with pytest.raises(error, match=message):
        analyse_updating(read(wedge(cohesion=24) + PILED.replace(old, new)), Settings())
