import json
import subprocess
import sys
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from casedb.format import Case
from casedb.format.design import design_from
from casedb.reading import read_case
from casedb.reading.doubts import case_doubts, design_doubts
from casedb.settings import Settings
from casedb.stages import reliability
from casedb.study.layout import BUNDLED_CASES, PROJECT

SI = """
section:
  ground: [[0, 110], [30, 110], [50, 100], [80, 100]]
  base: 85
  layers: [{material: top}, {material: soft, top: 100}]
materials:
  top: {unit_weight: 20, cohesion: 8, friction_angle: {mean: 30, sd: 2}}
  soft: {unit_weight: 18, cohesion: {mean: 5, cov: 0.3}, friction_angle: 21}
water: {piezometric_line: [[0, 105], [50, 100], [80, 100]]}
"""
US = """
units: US
materials: {top: {unit_weight: 125, cohesion: 150}, soft: {unit_weight: 115, cohesion: 100}}
"""
LAYER = "thickness: 3, limits: [{tan_friction: [0.3]}], "
LAYER += "scenarios: {a: {mean: 0.4, cov: 0.1, scale_of_fluctuation: 1}}"
ERROR = "observation: failure, model_error: {sd: 0.07}"


def load(text):
    return YAML(typ="safe").load(text)


def case_with(*changes):
    """The SI slope, with each change laid over it as a design's would be."""
    slope, rest = load(SI), {"format": 1, "id": "slope"}
    for change in map(load, changes):
        rest |= {key: change.pop(key) for key in list(change) if key not in design_from(slope, {}).__dict__}
        slope = design_from(slope, change).document()
    return Case.model_validate(slope | rest)


def top(keys):
    return f"materials: {{top: {{{keys}}}}}"


def layers(second):
    return f"section: {{layers: [{{material: top}}, {{material: soft, top: {second}}}]}}"


def assert_one_doubt(case, key, mend):
    (doubt,) = case_doubts(case)
    assert doubt.partition(": ")[0].endswith(key)
    assert mend in doubt


@pytest.mark.parametrize(
    ("change", "key", "mend"),
    [
        (top("unit_weight: 1.9"), "materials.top.unit_weight", "t/m³, write 18.6"),
        (top("unit_weight: {mean: 1900, sd: 100}"), "top.unit_weight", "kg/m³, write 18.6"),
        (top("unit_weight: 19000"), "top.unit_weight", "N/m³, write 19"),
        (top("unit_weight: 0.019"), "top.unit_weight", "MN/m³, write 19"),
        (top("unit_weight: 125"), "top.unit_weight", "pcf, write 19.6"),
        (top("unit_weight: {mean: 1.9, gradient: 0.01, datum: 110}"), "top.unit_weight", "t/m³"),
        (top("unit_weight: 9.2"), "top.unit_weight", "lighter than water"),
        (top("cohesion: 8000"), "top.cohesion", "Pa, write 8"),
        (top("cohesion: 0.008"), "top.cohesion", "MPa, write 8"),
        (top("cohesion: 0.4, friction_angle: 0"), "top.cohesion", "kg/cm², write 39.2"),
        (
            top("cohesion: {distribution: triangular, minimum: 5000, mode: 8000, maximum: 11000}"),
            "cohesion",
            "Pa, write 8",
        ),
        (top("cohesion: {mean: 8, gradient: 1500, datum: 110}"), "top.cohesion", "gradient's unit"),
        (top("cohesion: {mean: 8, gradient: -2, datum: 110}"), "top.cohesion", "below zero"),
        (top("friction_angle: 0.5236"), "top.friction_angle", "radians, write 30"),
        (top("friction_angle: {mean: 0.577, sd: 0.05}"), "top.friction_angle", "tangent, write 30"),
        (
            top("friction_angle: {distribution: beta, mean: 0.5, sd: 0.1, minimum: 0, maximum: 1}"),
            "angle",
            "radians",
        ),
        (
            top("friction_angle: {distribution: empirical, values: [30, 0.5236, 32]}"),
            "angle",
            "radians, write 30",
        ),
        (top("friction_angle: 75"), "top.friction_angle", "changed places"),
        (top("cohesion: {mean: 8, cov: 4, distribution: lognormal}"), "top.cohesion.cov", "write 0.04"),
        (top("unit_weight: {mean: 20, cov: 5}"), "top.unit_weight.cov", "write 0.05"),
        (top("cohesion: {mean: 8, sd: 30}"), "top.cohesion.sd", "write cov: 0.3"),
        (top("cohesion: {mean: 40, sd: 0.3}"), "top.cohesion.sd", "write cov: 0.3"),
        (top("cohesion: {mean: 8, sd: 2, maximum: 5}"), "top.cohesion.maximum", "cuts off the mean"),
        (
            top("friction_angle: {distribution: triangular, minimum: 25, mode: 30, maximum: 85}"),
            "angle",
            "one unit",
        ),
        (top("cohesion: {mean: 8, statistical_error: 10}"), "cohesion.statistical_error", "percentage"),
        (
            top("cohesion: {mean: 8, gradient: 1, datum: 110, gradient_error: 20}"),
            "gradient_error",
            "percentage",
        ),
        (top("cohesion: {mean: 8, bias: {mean: 1, sd: 10}}"), "top.cohesion.bias.sd", "write cov: 0.1"),
        (top("cohesion: {mean: 8, bias: 0.1}"), "top.cohesion.bias", "1 means no bias"),
        (top("friction_angle: 0, strength_ratio: 8"), "top.strength_ratio", "per cent, write 0.08"),
        (top("friction_angle: 0, strength_ratio: {mean: 0.22, sd: 3}"), "strength_ratio.sd", "proportion"),
        (top("ru: {mean: 30, gradient: 1, datum: 110}"), "top.ru", "per cent, write 0.3"),
        (top("youngs_modulus: 50") + "\nanalysis: {method: fem}", "youngs_modulus", "MPa, write 50000"),
        ("materials: {soft: {ru: 0}}", "materials.soft.ru", "0% of the line's"),
        ("materials: {soft: {friction_angle: 0, strength_ratio: 0.22}}", "soft.strength_ratio", "new fill"),
        ("water: {unit_weight: 1}", "water.unit_weight", "write 9.81"),
        ("water: {unit_weight: 62.4}", "water.unit_weight", "pcf, write 9.8"),
        ("water: {piezometric_line: null, ru: {mean: 0.3, sd: 5}}", "water.ru.sd", "proportion"),
        ("water: {head_residual: 49.05}", "water.head_residual", "pressure, write 5"),
        ("water: {piezometric_line: 5}", "water.piezometric_line", "write 105"),
        ("water: {piezometric_line: [[0, 5], [80, 1]]}", "water.piezometric_line", "not a depth"),
        ("water: {piezometric_line: 115}", "water.piezometric_line", "wholly above the ground"),
        ("water: {piezometric_line: 105}", "water.piezometric_line", "ponded: true"),
        ("water: {piezometric_line: [[0, 105], [80, 101]], ponded: true}", "water.ponded", "slopes by"),
        (
            "section: {ground: [[0, 100], [20, 110], [30, 110], [50, 100]]}\n"
            "water: {piezometric_line: 105, ponded: true}",
            "water.ponded",
            "both sides",
        ),
        ("loads: {kh: 15}", "loads.kh", "per cent, write 0.15"),
        ("loads: {kh: 1.47}", "loads.kh", "m/s², write 0.15"),
        ("loads: {surcharges: [{x: [0, 9], pressure: [0, 12000]}]}", "surcharges.0.pressure", "Pa, write 12"),
        ("reinforcement: {piles: [{x: 40, force: 169000}]}", "piles.0.force", "N/m, write 169"),
        ("reinforcement: {piles: [{x: 40, force: 200, tip: 8}]}", "reinforcement.piles.0", "not a depth"),
        ("reinforcement: {piles: [{x: 40, force: 200, tip: 108}]}", "reinforcement.piles.0", "holds nothing"),
        (
            "reinforcement: {anchors: [{head: [40, 105], end: [20, 99], force: 0.2}]}",
            "force",
            "MN/m, write 200",
        ),
        (
            "reinforcement: {anchors: [{head: [40, 5], end: [20, 11], force: 200}]}",
            "anchors.0",
            "not a depth",
        ),
        (layers(10), "section.layers.1.top", "write 100"),
        (layers(120), "section.layers.1.top", "hides it"),
        (layers("{mean: 100, sd: 50}"), "section.layers.1.top.sd", "check its unit"),
        ("section: {base: 25}", "section.base", "not a depth"),
        ("section: {ground: [[0, 110], [30000, 110], [50000, 100]]}", "section.ground", "one unit"),
        ("section: {ground: [[0, 10100], [30000, 10100], [50000, 100]]}", "section.ground", "mm, write 10"),
        ("section: {length: 50}", "section.length", "method fem"),
        ("tension_crack: {depth: 108}", "tension_crack.depth", "not an elevation"),
        (
            "analysis: {surface: [{search: circular, minimum_depth: 97}]}",
            "surface.0.minimum_depth",
            "elevation",
        ),
        ("spatial: {model: segments, autocorrelation_distance: 10000}", "distance", "mm, write 10"),
        (
            "spatial: {model: field, scale_of_fluctuation: {horizontal: 40, vertical: 400}}",
            "vertical",
            "cm, write 4",
        ),
        (
            "spatial: {model: field, scale_of_fluctuation: {horizontal: 4, vertical: 40}}",
            "fluctuation",
            "places",
        ),
        ("sweeps: [{vary: angle, values: [0.3, 0.5236]}]", "sweeps.0.values", "radians, write 30"),
        (f"weak_layer: {{{LAYER.replace('3,', '3000,')}}}", "weak_layer.thickness", "mm, write 3"),
        (f"weak_layer: {{{LAYER.replace('0.1', '15')}}}", "weak_layer.scenarios.a.cov", "write 0.15"),
        (f"weak_layer: {{{LAYER}, anchor_forces: [1]}}", "weak_layer.anchor_forces", "write 100"),
        (f"updating: {{{ERROR.replace('0.07', '7')}}}", "updating.model_error.sd", "write 0.07"),
        (
            f"updating: {{{ERROR}, stabilisation: {{target_beta: 0.001, piles: [{{x: 40, force: 200}}]}}}}",
            "target_beta",
            "probability",
        ),
    ],
)
def test_a_slip_draws_one_doubt_with_its_mend(change, key, mend):
    assert_one_doubt(case_with(change), key, mend)


@pytest.mark.parametrize(
    ("change", "key", "mend"),
    [
        (top("unit_weight: 19"), "top.unit_weight", "kN/m³, write 121"),
        (top("unit_weight: 0.12"), "top.unit_weight", "kcf, write 120"),
        (top("cohesion: 10"), "top.cohesion", "kPa, write 209"),
        (top("cohesion: 1.5, friction_angle: 0"), "top.cohesion", "ksf, write 1500"),
        (top("cohesion: 5"), "top.cohesion", "psi, write 720"),
        ("water: {unit_weight: 9.81}", "water.unit_weight", "write 62.4"),
        ("loads: {surcharges: [{x: [0, 9], pressure: [12, 12]}]}", "pressure", "kPa, write 251"),
        ("reinforcement: {piles: [{x: 40, force: 12}]}", "piles.0.force", "kips/ft, write 12000"),
    ],
)
def test_a_slip_in_us_units(change, key, mend):
    assert_one_doubt(case_with(US, change), key, mend)


@pytest.mark.parametrize(
    "change",
    [
        "title: An ordinary slope",
        US,
        top("unit_weight: 26, cohesion: 5000, friction_angle: 58"),
        top("unit_weight: 10.5, cohesion: {mean: 6, cov: 0.6}, friction_angle: 0"),
        top("unit_weight: 1e-6"),
        top("cohesion: 0.01"),
        top("cohesion: {mean: 0, gradient: 1.5, datum: 110, sd: 2}, friction_angle: 0"),
        "materials: {soft: {ru: 0.5}}",
        "materials: {soft: {ru: 0, friction_angle: 0}}",
        "materials: {unused: {unit_weight: 2000, cohesion: 1}}",
        layers(108) + "\nmaterials: {soft: {friction_angle: 0, strength_ratio: 0.3}}",
        "section: {base: 0}",
        "water: {piezometric_line: 105, ponded: true, unit_weight: 10.1}",
        "water: {piezometric_line: [[0, 105], [50, 101.5], [80, 101]]}",
        "spatial: {model: field, scale_of_fluctuation: {horizontal: 1e6, vertical: 1}}",
    ],
)
def test_what_is_real_or_customary_draws_no_doubt(change):
    assert case_doubts(case_with(change)) == []


@pytest.mark.parametrize(
    "file",
    [*sorted(BUNDLED_CASES.glob("*/case.yaml")), *sorted(PROJECT.glob("casedb/cli/templates/*.yaml"))],
    ids=lambda file: f"{file.parent.name}/{file.stem}",
)
def test_bundled_cases_and_templates_draw_no_doubt(file):
    assert case_doubts(read_case(file)) == []


def test_a_doubt_is_told_once_at_the_key_that_the_file_gives():
    case = case_with(
        top("unit_weight: 1.9, cohesion: 8000"),
        "variants: {shaken: {loads: {kh: 15}}}",
        "designs: {a: {}, b: {materials: {top: {cohesion: 8, friction_angle: 0.5}}}}",
    )
    doubts = dict(doubt.split(": ", 1) for doubt in case_doubts(case))
    assert len(doubts) == len(case_doubts(case))
    assert {key: text.endswith("(in a)") for key, text in doubts.items()} == {
        "materials.top.unit_weight": False,
        "materials.top.cohesion": True,
        "variants.shaken.loads.kh": False,
        "designs.b.materials.top.friction_angle": False,
    }
    keys = [doubt.partition(": ")[0] for doubt in design_doubts(case.design("b"))]
    assert keys == ["materials.top.unit_weight", "materials.top.friction_angle"]


@pytest.mark.parametrize(
    ("values", "mend"),
    [
        ([0.50, 0.5236, 0.5472], "radians, write 30"),
        ([30, 31, 0.5, 0.52], "one unit"),
        ([300, 310, 320], "impossible"),
    ],
)
def test_measured_values_are_doubted(values, mend):
    table = f"measurements: {{lab: {{columns: [phi], rows: {[[value] for value in values]}}}}}"
    (doubt,) = case_doubts(case_with(table, top("friction_angle: {from: lab.phi}")))
    assert doubt.startswith("materials.top.friction_angle")
    assert mend in doubt


def test_check_and_analyse_warn_alike_and_succeed(casedb, wedge):
    Path("wedge.yaml").write_text(wedge().replace("unit_weight: 20", "unit_weight: 2"))
    checked, analysed = casedb("check", "wedge.yaml"), casedb("analyse", "wedge.yaml", "--json")
    assert (checked.status, analysed.status) == (0, 0)
    doubt = json.loads(analysed.out)["warnings"][0]
    assert doubt.startswith("materials.clay.unit_weight")
    assert f"Warning: {doubt}" in checked.out


def test_a_study_of_finite_elements_alone_has_its_doubts():
    case = case_with("analysis: {method: fem}\nloads: {kh: 15}")
    assert reliability.applies(case)
    assert reliability.run(case, Settings()).warnings == case_doubts(case) != []


def test_doubts_need_no_compiler():
    code = (
        "import sys; from casedb.reading import read_case; from casedb.reading.doubts import case_doubts; "
        "case_doubts(read_case(sys.argv[1])); print('numba' in sys.modules)"
    )
    run = [sys.executable, "-c", code, BUNDLED_CASES / "lodalen"]
    assert subprocess.check_output(run, text=True).strip() == "False"


@pytest.mark.parametrize(
    "keys", ["sd: 4}\n    ru: 30", "sd: 4}\n    strength_ratio: {mean: 30, sd: 3}", "cov: 30}"]
)
def test_a_refused_percentage_is_named(casedb, wedge, keys):
    Path("wedge.yaml").write_text(wedge().replace("sd: 4}", keys))
    assert "if it is in per cent, write 0.3" in casedb("check", "wedge.yaml").err
