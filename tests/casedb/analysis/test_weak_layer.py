import json
import math

import numpy as np
import pytest

from casedb.analysis.surfaces import candidates
from casedb.analysis.weak_layer.probability import WeakLayerAnalysis, analyse_weak_layer
from casedb.format.building import build_slope
from casedb.settings import Settings
from casedb.stages import weak_layer, weak_layer_fit
from casedb.summaries import weak_layer_model
from slopecore.errors import AnalysisError, InputError
from slopecore.weak_layer import first_passage

# A block of 1,000 kN/m on a plane at 1 in 2, held by a level anchor
BLOCK = """\
format: 1
id: block
section:
  ground: [[0, 10], [20, 10], [30, 0], [50, 0]]
  base: -5
  layers: [{material: shale}]
materials:
  shale: {unit_weight: 20, friction_angle: 30}
reinforcement:
  anchors: [{head: [26, 4], end: [0, 4], force: 200}]
analysis:
  method: janbu
  surface: {polyline: [[10, 10], [30, 0]]}
weak_layer:
  thickness: 2
  scenarios: {site: {mean: 0.6, cov: 0.15, scale_of_fluctuation: 2}}
  anchor_forces: [0, 50, 75, 100]
  material: shale
"""

# A seam that dips at 1 in 5 through a stronger rock
SEAM = """\
format: 1
id: seam
section:
  ground: [[0, 14], [30, 14], [44, 0], [60, 0]]
  base: -10
  layers:
    - {material: rock}
    - {material: shale, top: [[0, 9.8], [60, -2.2]]}
    - {material: rock, top: [[0, 8.8], [60, -3.2]]}
materials:
  rock: {unit_weight: 22, cohesion: 15, friction_angle: 35}
  shale: {unit_weight: 22, friction_angle: 22}
analysis: {method: janbu, surface: {search: circular, minimum_depth: 5}, slices: 20}
weak_layer:
  thickness: 1
  scenarios: {site: {mean: 0.4, cov: 0.2, scale_of_fluctuation: 2}}
  material: shale
"""

TABLE = """\
format: 1
id: table
weak_layer:
  thickness: 2
  samples: [{position: 0.5, friction_angle: 22}, {position: 1.5, friction_angle: 15}]
  scenarios: {site: {cov: 0.2}}
  limits: [{tan_friction: [0.2]}]
"""


def test_freeway_3_reproduces_every_published_value(bundled, agreement, tmp_path):
    case = bundled("freeway-3")
    fit, result = weak_layer_fit.run(case, Settings()), weak_layer.run(case, Settings())
    assert agreement(case, fit) + agreement(case, result) == [True] * 26
    assert not fit.tables["weak_layer_fit"].identified.any()
    classes = result.tables["weak_layer_classes"]
    assert (classes.exact_pf > classes.spatial_pf).all()
    assert (classes.spatial_pf > classes.naive_pf).all()
    assert len(result.tables["comparison"]) == 2 * 6 * 2 * 3
    result.write(tmp_path)
    assert (tmp_path / "weak_layer_anchors.png").exists()


def test_the_back_calculation_and_the_design_match_the_sliding_block(read):
    case = read(BLOCK)
    pull = 200 * np.array([0, 0.5, 0.75, 1])
    limits = WeakLayerAnalysis.of(case, Settings()).limits[""].limits
    np.testing.assert_allclose(limits, (1000 - 2 * pull) / (2000 + pull), rtol=1e-4)

    found = json.loads(json.dumps(analyse_weak_layer(case, Settings()), allow_nan=False))
    assert found["pf"] == pytest.approx(first_passage((600 / 2200 - 0.6) / 0.09, 1), rel=1e-2)
    (design,) = (row for row in found["anchor_design"] if row["model"] == "exact")
    pull = 2 * design["anchor_force"]
    limit = (1000 - 2 * pull) / (2000 + pull)
    assert first_passage((limit - 0.6) / 0.09, 1) == pytest.approx(0.025, rel=0.02)


def test_a_searched_section_fails_at_its_limiting_friction(read):
    case = read(SEAM)
    (limit,) = WeakLayerAnalysis.of(case, Settings()).limits[""].limits
    slope = build_slope(case.design()).with_parameters(
        {"shale.friction_angle": math.degrees(math.atan(limit))}
    )
    assert candidates(case.design(), slope)[0].fs == pytest.approx(1, abs=2e-3)


def test_a_skin_slide_at_the_outcrop_is_pointed_out(read):
    study = WeakLayerAnalysis.of(read(SEAM.replace(", minimum_depth: 5", "")), Settings())
    assert study.limits[""].limits == pytest.approx([1], abs=0.01)  # the face stands at 45°
    assert any("skin slide" in warning for warning in study.warnings)


def test_a_slope_that_fails_above_the_layer_has_no_limit(read):
    with pytest.raises(AnalysisError, match="fails whatever"):
        WeakLayerAnalysis.of(
            read(SEAM.replace("cohesion: 15, friction_angle: 35", "cohesion: 5")), Settings()
        )


def test_two_samples_do_not_stand_in_for_a_scale(read):
    with pytest.raises(InputError, match="2 samples cannot identify the scale of fluctuation"):
        analyse_weak_layer(read(TABLE), Settings())


def test_an_unreachable_class_gives_a_reason_and_no_force(read):
    found = analyse_weak_layer(
        read(TABLE.replace("cov: 0.2", "cov: 0.2, scale_of_fluctuation: 1")), Settings()
    )
    assert found["anchor_design"][-1]["anchor_force"] is None
    assert any("cannot be accepted" in warning for warning in found["warnings"])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[0.2]", "[12]", "tan φ, not an angle"),
        ("[0.2]", "[0.2, 0.3]", "one limiting friction for each"),
        ("position: 1.5", "position: 0.5", "share a position"),
        ("limits: [{tan_friction: [0.2]}]", "", "either limits, or the material"),
    ],
)
def test_bad_blocks_are_refused(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(TABLE.replace(old, new))


def test_the_summary_finds_the_exact_formula_right_and_equation_5_low():
    settings = Settings.model_validate({"weak_layer": {"ratios": [1], "steps_per_scale": [10]}})
    result = weak_layer_model.run({}, {}, settings)
    check = result.tables["weak_layer_check"]
    assert (abs(check.simulated - check.exact) < 4 * check.standard_error).all()
    assert (check.eq5 < check.simulated - 4 * check.standard_error).all()
    assert list(result.tables["weak_layer_refit"].fit) == ["published", "grid of δ/10", "continuous"]
