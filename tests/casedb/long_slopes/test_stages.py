"""Finite elements and Vanmarcke's model, from case files."""

import json
from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import casedb
from casedb.analysis.finite_elements.one_design import analyse_fem
from casedb.analysis.finite_elements.realisations import read_blocks, realise_block, runs_of
from casedb.format import Case
from casedb.reading import read_case
from casedb.settings import Settings
from casedb.stages import length_effect, long_slopes
from slopecore.errors import InputError

CASES = Path(casedb.__file__).parent / "cases"
FIELD = {"model": "field", "scale_of_fluctuation": {"horizontal": 10, "vertical": 2}}
SECTION = {"ground": [[0, 0], [5, 5], [10, 5]], "base": 0, "layers": [{"material": "clay"}]}


def small_case(**changes: Any) -> Case:
    clay = {"unit_weight": 20, "cohesion": {"mean": 19, "cov": 0.3, "distribution": "lognormal"}}
    keys = {"format": 1, "id": "small", "section": SECTION, "materials": {"clay": clay}, "spatial": FIELD}
    return Case.model_validate(
        keys | {"analysis": {"method": "fem", "element_size": 1, "samples": 7}} | changes
    )


def assert_as_published(case: Case, values: dict[str, float], count: int) -> None:
    compared = {name: each for name, each in case.published.items() if name in values}
    assert len(compared) == count
    for name, each in compared.items():
        assert values[name] == pytest.approx(each.value, **{each.measure: each.tolerance}), name


def test_vanmarckes_model_reproduces_varkeys_table() -> None:
    case = read_case(CASES / "varkey")
    assert_as_published(case, length_effect.run(case, Settings()).values, 21)


@pytest.mark.parametrize(("name", "count"), [("varkey", 1), ("huang-leung", 3)])
def test_the_papers_slopes_at_mean_values_and_a_small_series(name: str, count: int) -> None:
    case = read_case(CASES / name)
    series = [{"horizontal": [2, 12, 60], "dips": [0, 30]}, {"horizontal": [12], "lengths": [20]}]
    block = case.document()["long_slope"] | {"series": series}
    result = long_slopes.run(
        Case.model_validate(case.document() | {"long_slope": block}), Settings(preset="test")
    )
    assert_as_published(case, result.values, count)
    assert result.captions["long_slope_series.csv"].count("Reduced study") == 1
    assert set(result.tables["long_slope_series"]["mode"].dropna()) == {1, 2, 3}


def test_realisations_do_not_depend_on_the_split(tmp_path: Path) -> None:
    case = small_case(section=SECTION | {"length": 6}, designs={"007": {}, "NA": {"loads": {"kh": 0.1}}})
    runs = runs_of(case, Settings())

    def in_blocks(blocks: int) -> pd.DataFrame:
        files = [str(tmp_path / f"{block}-of-{blocks}.csv") for block in range(blocks)]
        for block, file in enumerate(files):
            realise_block(case, runs, block, blocks).to_csv(file, index=False)
        return read_blocks(files)

    whole = in_blocks(1)
    assert whole["fs"].nunique() == 14
    assert set(whole["run"]) == {"007", "NA"}
    pd.testing.assert_frame_equal(in_blocks(8), whole, check_exact=True)


def test_the_stage_and_the_command_agree() -> None:
    case, counts = small_case(), []
    found = json.loads(json.dumps(analyse_fem(case.design(), lambda done, _: counts.append(done))))
    row = long_slopes.run(case, Settings()).tables["comparison"].iloc[0]
    assert row["model"] == "field-fem-2d"
    assert all(row[key] == found[key] for key in ("fs", "pf", "beta", "mean_fs", "sd_fs", "samples"))
    assert found["pf_interval"][0] <= found["pf"] <= found["pf_interval"][1]
    assert counts == list(range(1, 8))


def test_a_design_with_nothing_random_has_only_a_factor_of_safety() -> None:
    case = small_case(materials={"clay": {"unit_weight": 20, "cohesion": 19}}, analysis={"method": "fem"})
    found = analyse_fem(case.design())
    assert "pf" not in found
    assert long_slopes.run(case, Settings()).tables["comparison"]["fs"].tolist() == [found["fs"]]
    assert not length_effect.run(case, Settings()).tables


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"spatial": FIELD | {"model": "segments"}}, "segments"),
        ({"spatial": FIELD | {"conditioned": True}}, "conditioned"),
        ({"analysis": {"method": "fem", "sampling": "subset"}}, "subset"),
        ({"analysis": {"method": "fem", "surface": {"circle": {"x": 2, "y": 8, "radius": 8}}}}, "surface"),
        ({"long_slope": {"series": [{"horizontal": [2]}]}}, "length"),
    ],
)
def test_keys_that_finite_elements_cannot_honour_are_refused(changes: dict[str, Any], message: str) -> None:
    with pytest.raises(InputError, match=message):
        runs_of(small_case(**changes), Settings())
