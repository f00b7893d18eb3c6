"""Counting the published values by what they test, against sums done by hand."""

import math
from types import SimpleNamespace

import pandas as pd
import pytest
from jinja2 import Environment, PackageLoader, StrictUndefined

from casedb.format import Case
from casedb.format.result import StageResult
from casedb.report.cells import number
from casedb.report.published import published_card
from casedb.summaries.evidence import evidence_rows
from casedb.summaries.reproduction import reproduction_rows

PROBIT = {"tolerance": 0.3, "measure": "probit"}
# Each published value, and ours
VALUES = {
    "a.fs": ({"value": 1.5, "tolerance": 0.1, "tests": "slope"}, 1.45),
    "a.none.pf": ({"value": 0.01, **PROBIT, "tests": "slope"}, 0.012),
    "b.none.pf": ({"value": 0.01, **PROBIT, "tests": "slope", "inputs": "rebuilt"}, 0.005),
    "c.none.pf": ({"value": 0.01, **PROBIT, "tests": "slope", "inputs": "rebuilt"}, 0.001),
    "d.none.pf": ({"value": 0.01, **PROBIT, "tests": "slope", "inputs": "rebuilt", "fitted": True}, 0.5),
    "layer.pf": ({"value": 0.2, "tolerance": 0.05, "measure": "rel", "tests": "matched"}, 0.2),
    "data.mean": ({"value": 10, "tolerance": 1}, 10.5),
}


def evidence(names=VALUES, **changes):
    published = {name: VALUES[name][0] | {"where": "here"} for name in names}
    case = Case.model_validate({"format": 1, "id": "x", "published": published})
    stage = StageResult({name: ours for name, (_, ours) in VALUES.items()} | changes)
    return pd.DataFrame(evidence_rows(pd.DataFrame(reproduction_rows(case, {"any": stage}, {}, "default"))))


def card(table, folder):
    result = StageResult()
    result.add_table("evidence", table, "")
    result.write(folder)
    environment = Environment(loader=PackageLoader("casedb.report"), undefined=StrictUndefined)
    environment.filters["number"] = number
    found = published_card(SimpleNamespace(tables=StageResult.read(folder).tables))
    return " ".join(environment.get_template("published.html").module.published_card(found, True).split())


def test_values_are_counted_by_what_they_test():
    counts = evidence().set_index(["tests", "inputs"])[["reproduced", "fitted", "differs"]]
    assert counts.T.to_dict("list") == {
        ("slope", "stated"): [2, 0, 0],
        ("slope", "rebuilt"): [1, 0, 2],
        ("slope", "all"): [3, 0, 2],
        ("matched", "all"): [1, 0, 0],
        ("not given", "all"): [1, 0, 0],
        ("all", "all"): [5, 0, 2],
    }


def test_ratios_include_misses_and_keep_fitted_probabilities_apart():
    table = evidence().query("inputs == 'all'").set_index("tests")
    columns = ["probabilities", "median_ratio", "worst_ratio", "fitted_probabilities", "fitted_worst_ratio"]
    assert table.loc["slope", columns].tolist() == pytest.approx([3, 2, 10, 1, 50])
    assert table.loc["all", columns].tolist() == pytest.approx([4, 1.6, 10, 1, 50])
    assert table.loc["all", "worst_target"] == "x.c.none.pf"


@pytest.mark.parametrize(
    "change", [{"a.none.pf_is_upper_bound": 1}, {"a.none.pf": math.nan}, {"a.none.pf": 0}]
)
def test_a_probability_that_was_not_found_is_the_worst(change):
    assert evidence(**change).iloc[-1][["worst_ratio", "worst_target"]].tolist() == [math.inf, "x.a.none.pf"]


def test_the_card_leads_with_slope_analyses(tmp_path):
    text = card(evidence(), tmp_path)
    assert "<strong>Slope analyses: 3 reproduced, 0 fitted, 2 missed</strong>" in text
    assert "Formulas matched to the paper: 1 reproduced" in text
    assert "slope analyses (3, none fitted) differ by a median factor of 2, and at worst 10." in text


def test_values_of_no_stated_kind_are_not_called_slope_analyses(tmp_path):
    text = card(evidence(["data.mean"]), tmp_path)
    assert "Of no stated kind: 1 reproduced" in text
    assert "Slope analyses" not in text
    assert "median" not in text


def test_no_published_values_give_no_card(tmp_path):
    assert card(pd.DataFrame(evidence_rows(pd.DataFrame())), tmp_path) == ""
