"""Random fields, the whole slope and subset simulation, as a case file asks for them."""

import json
from pathlib import Path

import pytest
from scipy.special import ndtr

from casedb.reading import read_case
from casedb.settings import Settings
from casedb.stages import fields, reliability

# The section and soil of example 1 in Cho (2010). The ranges in the tests come from an independent solution.
CHO = """\
format: 1
id: cho
section:
  ground: [[0, 10], [10, 10], [20, 5], [30, 5]]
  base: 0
  layers: [{material: clay}]
materials:
  clay:
    unit_weight: 20
    cohesion: {distribution: lognormal, mean: 23, cov: 0.3}
spatial:
  model: field
  kernel: separable-exponential
  scale_of_fluctuation: {horizontal: 40, vertical: 4}
"""
VANES = """\
measurements:
  vanes:
    columns: [x, y, su]
    rows: [[12, 9, 22], [16, 7, 21], [20, 5, 23], [20, 5, 22], [24, 3, 22], [28, 1, 21],
           [2, -4, 35], [8, -4, 33], [38, -4, 36], [44, -4, 34], [48, -4, 35], [34, -4, 32]]
"""


@pytest.fixture
def analyse(casedb):
    def run(text):
        Path("case.yaml").write_text(text)
        outcome = casedb("analyse", "case.yaml", "--json")
        return json.loads(outcome.out) if outcome.status == 0 else outcome

    return run


def test_cho_on_the_critical_circle(analyse):
    found = analyse(CHO + "analysis: {samples: 100000}")
    assert 1.327 <= found["fs"] <= 1.37
    assert 0.027 <= found["pf"] <= 0.037


def test_cho_on_the_whole_slope(analyse):
    found = analyse(CHO + "analysis: {failure: slope, samples: 10000}")
    assert 0.072 <= found["pf"] <= 0.094
    assert 1.235 <= found["mean_fs"] <= 1.28
    assert found["search_gap"] < 0.005


def test_subset_simulation_reaches_one_in_a_million(analyse, wedge):
    found = analyse(wedge(cohesion=39) + "  sampling: subset\n")
    low, high = found["pf_interval"]
    assert low < ndtr(-19 / 4) < high < 1.6 * low


def test_conditioning_draws_the_field_towards_weak_readings_on_the_surface(analyse, wedge):
    text = wedge().replace("{mean: 28, sd: 4}", "{from: vanes.su}") + "  samples: 5000\n" + VANES
    free, conditioned = (
        analyse(text + f"spatial: {{model: field, scale_of_fluctuation: 30, conditioned: {flag}}}")
        for flag in ("false", "true")
    )
    assert free["mean_fs"] == pytest.approx(28 / 20, rel=0.01)
    assert conditioned["mean_fs"] == pytest.approx(22 / 20, rel=0.02)
    assert conditioned["sd_fs"] < free["sd_fs"]


def test_conditioning_without_measurements_is_refused(analyse):
    outcome = analyse(CHO + "  conditioned: true\n")
    assert outcome.status == 2
    assert "measurements with an x and an elevation" in outcome.err


def test_the_stage_adds_the_models_that_are_not_the_designs_own(tmp_path):
    pinned = "analysis: {slices: 20, surface: {search: circular, entry: [2, 8], exit: [20, 20]}}"
    (tmp_path / "case.yaml").write_text(CHO + pinned)
    case = read_case(tmp_path / "case.yaml")
    settings = Settings(samples=2000, fields={"training": 40, "checks": 2, "element_solves": 8})
    earlier = reliability.run(case, settings)
    result = fields.run(case, settings, earlier)
    own, rows = earlier.tables["comparison"].iloc[0], result.tables["comparison"]
    assert list(rows.model) == ["field-slope-circular", "field-slope-noncircular"]
    assert list(rows.method) == ["bishop", "spencer"]
    assert list(rows.least_depth) == [1, 1]
    assert set(own.dropna().index) <= set(rows.columns)
    assert own.pf <= own.pf_slope < rows.pf_slope[0]
    assert rows.pf_slope_check[1] == "corrected"
    assert rows.pf_slope[1] < rows.pf[1]
    assert own.fs > rows.fs[0] > rows.fs[1]
    assert set(result.figures) == {"slides_base", "slide_areas", "models"}
