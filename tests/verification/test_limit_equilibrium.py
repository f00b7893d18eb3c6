"""Benchmark problems from the literature, through the same path as `casedb analyse`."""

from pathlib import Path

import pytest
from ruamel.yaml import YAML

from casedb.analysis.one_case import analyse_case
from casedb.format import Case
from casedb.settings import Settings

PROBLEMS = YAML(typ="safe").load(Path(__file__).with_name("limit_equilibrium.yaml"))


def analysed(name, **analysis):
    case = PROBLEMS[name]["case"]
    document = case | {"format": 1, "id": name, "analysis": case["analysis"] | analysis}
    return analyse_case(Case.model_validate(document), Settings())


@pytest.mark.parametrize("name", PROBLEMS)
def test_each_quantity_falls_in_its_range(name):
    found = analysed(name)
    for quantity, expected in PROBLEMS[name]["expected"].items():
        assert expected["low"] <= found[quantity] <= expected["high"], quantity


@pytest.mark.parametrize("name", ["acads-1b-crack", "acads-3a-weak-layer", "james-bay-circular"])
def test_a_reported_surface_can_be_given_back(name):
    found = analysed(name)
    assert analysed(name, surface=found["surface"])["fs"] == pytest.approx(found["fs"], rel=1e-9)


@pytest.mark.parametrize(("method", "published"), [("spencer", 2.073), ("morgenstern-price", 2.076)])
def test_fredlund_and_krahns_dry_slope_by_the_other_methods(method, published):
    assert analysed("fredlund-krahn-dry-bishop", method=method)["fs"] == pytest.approx(published, rel=0.003)
