"""Parameters that come from a case's tables, and the stage that describes them."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest

import casedb
from casedb.format import Case
from casedb.format.building import build_slope
from casedb.importers.sheets import read_sheet
from casedb.measurements import load_tables, located, resolve_measured
from casedb.settings import Settings
from casedb.stages import site_statistics
from slopecore.errors import InputError
from slopecore.uncertainty.streams import stream

VANE = """\
location,x,ground_level,depth,su (kPa),soil,remark
A,5,10,1,22,clay,
A,5,10,3,25,Clay,
B,15,8,2,29,clay,12..5
B,15,8,5,33,clay,
B,15,8,6,,clay,
B,15,8,7,>120,till,
"""
CLAY = {"from": "vane.su", "where": {"soil": "clay"}}
SU, Y = np.array([22, 25, 29, 33]), np.array([9, 7, 6, 3])


def loaded(folder: Path, cohesion: Any, text: str = VANE, file: str = "vane.csv", **keys: Any) -> Case:
    (folder / "vane.csv").write_text(text, encoding="utf-8")
    document = {
        "format": 1,
        "id": "cut",
        "section": {
            "ground": [[0, 10], [10, 10], [20, 5], [30, 5]],
            "base": 0,
            "layers": [{"material": "clay"}],
        },
        "materials": {"clay": {"unit_weight": 18, "cohesion": cohesion}},
        "measurements": {"vane": {"file": file}},
    }
    return load_tables(Case.model_validate(document | keys), folder)


@pytest.mark.parametrize("distribution", ["normal", "lognormal", "empirical"])
def test_a_column_becomes_a_distribution(tmp_path: Path, distribution: str) -> None:
    case, result = resolve_measured(loaded(tmp_path, CLAY | {"distribution": distribution, "bias": 0.9}))
    parameter = build_slope(case.design()).parameters["clay.cohesion"]
    expected = (SU.mean(), SU.std(ddof=1), SU.std(ddof=1) / 2)
    assert (parameter.scatter.mean, parameter.scatter.sd, parameter.statistical_error) == pytest.approx(
        expected
    )
    assert [result.values[f"data.su.{key}"] for key in ("mean", "sd", "statistical_error")] == pytest.approx(
        expected
    )
    assert parameter.bias.mean == 0.9
    assert "table vane: data row 5 dropped: no su" in result.warnings


@pytest.mark.parametrize("datum", [{}, {"datum": 50}])
def test_a_trend_predicts_as_regression_does_whatever_the_datum(tmp_path: Path, datum: dict) -> None:
    case, _ = resolve_measured(loaded(tmp_path, CLAY | {"trend": "depth"} | datum))
    parameter = build_slope(case.design()).parameters["clay.cohesion"]
    line = np.polyfit(Y, SU, 1)
    variance = np.sum((SU - np.polyval(line, Y)) ** 2) / 2
    assert parameter.at_mean(0, 2) == pytest.approx(np.polyval(line, 2))
    spread = 1 + 1 / 4 + (2 - Y.mean()) ** 2 / np.sum((Y - Y.mean()) ** 2)
    assert parameter.total_sd(0, 2) == pytest.approx(np.sqrt(variance * spread))


def test_designs_and_variants_are_resolved_and_keep_their_measurements(tmp_path: Path) -> None:
    def patch(cohesion: dict) -> dict:
        return {"materials": {"clay": {"cohesion": cohesion}}}

    deep = {"from": "vane.su", "where": {"y": {"maximum": 7}, "soil": ["clay"]}}
    designs = {"deep": patch(deep) | {"variants": {"naive": patch(CLAY | {"statistical_error": False})}}}
    case, result = resolve_measured(loaded(tmp_path, CLAY, designs=designs))
    case = Case.model_validate_json(case.model_dump_json(by_alias=True, exclude_unset=True))
    design = case.design("deep")
    assert result.values["data.designs.deep.materials.clay.cohesion.mean"] == pytest.approx(29)
    assert build_slope(design.variant("naive")).parameters["clay.cohesion"].statistical_error == 0
    assert np.array(located(case, design)["clay.cohesion"]).tolist() == [[5, 15, 15], [7, 6, 3], [25, 29, 33]]
    assert resolve_measured(case)[0] == case


def test_a_faulty_position_does_not_stop_a_plain_mean(tmp_path: Path) -> None:
    case, result = resolve_measured(loaded(tmp_path, CLAY, VANE.replace(",3,25", ",3-3.45,25")))
    assert result.values["data.su.mean"] == pytest.approx(SU.mean())
    assert any("y is not used" in warning and "3-3.45" in warning for warning in result.warnings)
    assert located(case, case.design()) == {}


def test_a_loaded_case_needs_no_file_and_is_not_converted_twice(tmp_path: Path) -> None:
    case = loaded(tmp_path, CLAY, units="US")
    assert load_tables(Case.model_validate(case.document()), tmp_path / "elsewhere") == case
    assert resolve_measured(case)[1].values["data.su.mean"] == pytest.approx(SU.mean() * 20.885434)


@pytest.mark.parametrize(
    ("cohesion", "text", "message"),
    [
        ({"from": "cone.su"}, VANE, "no table cone"),
        ({"from": "vane.cu"}, VANE, "no column cu; it has: location"),
        ({"from": "vane.su"}, VANE, "data row 6: su '>120' is not a number"),
        (CLAY | {"where": {"soil": ["clay", "silt"]}}, VANE, "has soil silt"),
        (CLAY | {"where": {"location": "A"}}, VANE, "at least 3 measurements"),
        (CLAY, VANE.replace("kPa", "deg"), "is in deg, but cohesion is in kPa"),
        (
            CLAY | {"trend": "depth"},
            VANE.replace("ground_level", "y"),
            "y must be each measurement's elevation",
        ),
        (CLAY | {"trend": "depth"}, VANE.replace(",3,25", ",-3,25"), "negative depth"),
        (CLAY | {"trend": "depth"}, VANE.replace("ground_level", "other"), "ground_level"),
        (CLAY | {"distribution": "lognormal"}, VANE.replace("22", "0"), "cannot give the measured 0"),
        (CLAY, VANE.replace("22", "-220"), "as estimated from its measurements"),
        (CLAY | {"from": "vane.qc"}, VANE.replace("su", "qc"), "cone_factor"),
        ({"from": "vane.su"}, "test;su\n1;1,200\n2;1,300\n3;1,400\n", "decimal"),
    ],
)
def test_faults_are_named(tmp_path: Path, cohesion: dict, text: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        resolve_measured(loaded(tmp_path, cohesion, text))


@pytest.mark.parametrize("file", ["../outside.csv", "link.csv"])
def test_files_outside_the_folder_are_refused(tmp_path: Path, file: str) -> None:
    (tmp_path / "case").mkdir()
    (tmp_path / "outside.csv").write_text(VANE)
    (tmp_path / "case" / "link.csv").symlink_to(tmp_path / "outside.csv")
    with pytest.raises(InputError, match="within the case's folder"):
        loaded(tmp_path / "case", CLAY, file=file)


def test_the_stage_suggests_a_distance_and_leaves_the_case_its_own(tmp_path: Path) -> None:
    depth = np.arange(600) * 0.1
    root = np.linalg.cholesky(np.exp(-np.abs(depth[:, None] - depth) / 0.4))
    su = 40 + 5 * root @ stream(1, "stage").standard_normal(600)
    text = "depth,su\n" + "\n".join(f"{z:.1f},{s:.2f}" for z, s in zip(depth, su, strict=True))
    spatial = {"model": "field", "autocorrelation_distance": 5}
    case, _ = resolve_measured(loaded(tmp_path, {"from": "vane.su"}, text, spatial=spatial))
    result = site_statistics.run(case, Settings())
    row = result.tables["site_autocorrelation"].iloc[0]
    assert row.likelihood == pytest.approx(0.4, rel=0.5)
    assert case.spatial.scales == (10, 10)
    assert any("5 m, lies outside" in warning for warning in result.warnings)
    result.write(tmp_path / "out")
    assert len(list((tmp_path / "out").glob("*.png"))) == 2


def test_the_stage_describes_soil_columns_that_no_parameter_uses(tmp_path: Path) -> None:
    assert not site_statistics.applies(loaded(tmp_path, 30, "test,other\n1,2\n"))
    result = site_statistics.run(loaded(tmp_path, 30, "su,phi\n20,30\n24,\n28,\n"), Settings())
    assert result.tables["site_statistics"]["sd"].tolist() == pytest.approx([4])
    assert any("vane.phi" in warning and "at least 3" in warning for warning in result.warnings)


def test_the_taiwan_angles_give_the_published_statistics_of_each_site() -> None:
    table = read_sheet(Path(casedb.__file__).parent / "cases" / "typical-values" / "northern_taiwan.csv")
    friction = np.tan(np.radians(table.numbers("residual_friction_angle")))
    sites = [friction[table.numbers("site") == site] for site in range(1, 7)]
    assert [s.mean() for s in sites] == pytest.approx([0.749, 0.658, 0.345, 0.518, 0.377, 0.508], abs=5e-4)
    covs = [s.std(ddof=1) / s.mean() for s in sites]
    assert covs == pytest.approx([0.231, 0.185, 0.175, 0.237, 0.067, 0.187], abs=5e-4)
