"""The stages on bundled case histories, against the published values."""

from pathlib import Path

import numpy as np
import pytest
from scipy.stats import norm

import casedb
from casedb.analysis.calibration import calibrate
from casedb.analysis.surfaces import candidates
from casedb.format.building import build_slope
from casedb.reading import read_case
from casedb.settings import Settings
from casedb.stages import reliability, sensitivity, sweeps
from casedb.summaries.reproduction import reproduction_rows
from slopecore.equilibrium import layout

CASES = Path(casedb.__file__).parent / "cases"
SETTINGS = Settings(samples=30_000, autocorrelation_factors=[2.0])


def calibrated(name):
    return calibrate(read_case(CASES / name), SETTINGS)


def misses(case, stages):
    rows = list(reproduction_rows(case, stages, {}, "default"))
    computed = [row for row in rows if row["computed"] is not None]
    assert len(computed) > 0.6 * len(rows)
    return [row["target"] for row in computed if row["status"] == "differs"]


def test_james_bay_whose_inputs_are_all_stated():
    case = calibrated("james-bay")[0]
    assert misses(case, {"reliability": reliability.run(case, SETTINGS)}) == []


def test_muar_and_its_sensitivity():
    case = calibrated("muar")[0]
    case = case.model_copy(update={"autocorrelation_distances": [5.0, 15.0]})
    stages = {"reliability": reliability.run(case, SETTINGS), "sensitivity": sensitivity.run(case, SETTINGS)}
    assert misses(case, stages) == []


def test_a_back_analysis_feeds_the_redesign():
    case, result = calibrated("ching-cheung")
    judged = {row["target"]: row["status"] for row in reproduction_rows(case, {"own": result}, {}, "default")}
    assert judged["ching-cheung.failed.ru.mean"] == judged["ching-cheung.failed.ru.sd"] == "reproduced"
    # Suction counts as zero, so the redesign gets about the positive part of a normal distribution
    found = norm(result.values["failed.ru.mean"], result.values["failed.ru.sd"])
    mean, square = (found.expect(lambda ru, power=power: ru**power, lb=0) for power in (1, 2))
    ru = case.design("redesign").water.ru.as_distribution()
    assert (ru.mean, ru.sd) == pytest.approx((mean, (square - mean**2) ** 0.5), abs=0.005)


def test_cho_yiu_keeps_to_the_stated_facts():
    """El-Ramly ch. 11 sections 3.1.4 to 3.1.6, and Table 12-1."""
    case, result = calibrated("cho-yiu")
    failed, redesign = (case.design(name) for name in ("failed", "redesign"))
    rupture = np.array(failed.analysis.surface.polyline)
    run, rise = np.diff(rupture, axis=0).T
    lower, upper, scarp = np.degrees(np.arctan2(rise, run)).round()
    assert 30 <= lower <= 40
    assert 50 <= upper <= 60
    assert scarp >= 80
    assert result.values["failed.ru.at_mean"] == pytest.approx(0.25, abs=0.03)
    assert redesign.analysis.surface.polyline[1:] == failed.analysis.surface.polyline[1:]

    slope = build_slope(redesign)
    mass = candidates(redesign, slope)[0].mass
    in_joint = [slope.section.layers[layer].material == "clay_filled_joint" for layer in mass.layers]
    lengths = mass.row(layout.LENGTH)
    assert lengths[in_joint].sum() == pytest.approx(np.hypot(run, rise)[1:].sum(), rel=0.01)
    assert mass.slices.area[1, : mass.count].sum() < 1  # m²: a seam, not a layer
    assert 2 * 5 / lengths.sum() == pytest.approx(0.33, rel=0.1)  # the published variance reduction


def test_muars_clays_have_the_weights_of_table_9_1():
    design = read_case(CASES / "muar").design()
    weights = [design.materials[layer.material].unit_weight for layer in design.section.layers[1:]]
    assert weights == [15.5, 14, 16]


@pytest.mark.parametrize("path", sorted(CASES.glob("*/case.yaml")), ids=lambda path: path.parent.name)
def test_a_fitted_input_and_a_fitted_value_go_together(path):
    case = read_case(path)
    inputs = [
        name for name, each in case.provenance.items() if each.kind == "fitted" and "variants" not in name
    ]
    assert bool(inputs) == any(each.fitted for each in case.published.values())


def test_a_sweep_passes_through_the_design_that_was_drawn_by_hand():
    case = calibrated("muar")[0]
    sweep = case.sweeps[0].model_copy(update={"values": [2.5, 3.3, 4.7]})
    result = sweeps.run(case.model_copy(update={"sweeps": [sweep]}), SETTINGS)
    swept, drawn = result.tables["sweeps"].set_index("value"), reliability.run(case, SETTINGS).values
    assert swept.loc[3.3, ["fs", "pf"]].tolist() == pytest.approx(
        [drawn["redesign.fs"], drawn["redesign.segments.pf"]], rel=0.02
    )
    assert 2.5 < result.values["failed.height_for_target"] < 3.3
    target = result.tables["sweep_targets"].iloc[0]
    assert target["pf"] <= target["pf_slope"] <= 0.01 < target["pf_slope_high"]
