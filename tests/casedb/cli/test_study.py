import json
import subprocess
import sys
from pathlib import Path

import pytest

from casedb.reading import read_case
from casedb.reading.settings import read_settings
from casedb.study.members import outcomes, read_members, selected


@pytest.fixture
def draft(study, wedge):
    folder = study / "draft"
    (folder / "site data").mkdir(parents=True)
    (folder / "site data/vanes.csv").write_text("depth,su\n1,20\n2,25\n")
    (folder / "case.yaml").write_text(wedge() + "measurements: {vanes: {file: site data/vanes.csv}}  # mine")
    return folder


def ids(casedb):
    return [row["id"] for row in json.loads(casedb("query", "SELECT id FROM cases", "--json").out)]


def test_add_copies_the_case_with_its_comments_and_tables(casedb, draft):
    assert casedb("add", draft).status == 0
    assert Path("cases/wedge/case.yaml").read_text().endswith("# mine")
    assert casedb("query", 'SELECT max(su) AS su FROM measured."wedge.vanes"', "--csv").out == "su\n25.0\n"
    assert "wedge" in casedb("list").out


def test_a_duplicate_id_is_refused_in_any_letter_case(casedb, draft, wedge):
    casedb("add", draft)
    Path("again.yaml").write_text(wedge("Wedge", cohesion=1))
    refused = casedb("add", "again.yaml")
    assert refused.status == 2
    assert "already has a case 'wedge'" in refused.err
    assert read_case("cases/wedge") == read_case(draft)


def test_an_invalid_case_is_not_added(casedb, draft):
    (draft / "site data/vanes.csv").unlink()
    assert casedb("add", draft).status == 2
    assert list(Path("cases").iterdir()) == []


def test_a_kill_during_add_leaves_the_study_as_it_was(casedb, draft):
    killed = "import os, casedb.cli; os.fsync = lambda _: os._exit(9); casedb.cli.main(['add', 'draft'])"
    assert subprocess.run([sys.executable, "-c", killed]).returncode == 9
    assert ids(casedb) == []
    assert casedb("add", draft).status == 0
    assert ids(casedb) == ["wedge"]


def test_remove_loses_nothing(casedb, draft):
    for place in ("removed/wedge", "removed/2-wedge"):
        casedb("add", draft)
        assert casedb("remove", "wedge").status == 0
        assert read_case(place) == read_case(draft)
    assert ids(casedb) == []
    assert casedb("remove", "wedge").status == 2


def test_export_copies_a_case_and_overwrites_nothing(casedb, draft):
    casedb("add", draft)
    assert casedb("export", "wedge", "handed on").status == 0
    assert read_case("handed on") == read_case(draft)
    assert casedb("export", "wedge", "handed on").status == 2


def test_csv_from_a_query_holds_no_formula(casedb, study):
    assert casedb("query", "SELECT '=1+1' AS text, -1 AS number", "--csv").out == "text,number\n'=1+1,-1\n"


def test_a_new_study_analyses_the_histories_with_an_outcome_only_when_asked(casedb, monkeypatch):
    casedb("init", "new")
    assert casedb("init", "new").status == 2
    monkeypatch.chdir("new")
    settings = read_settings(Path("config.yaml"))
    assert selected(read_members(settings), settings) == []
    settings = settings.model_copy(update={"bundled_cases": "with-outcome"})
    cases = [member.case for member in selected(read_members(settings), settings)]
    assert {outcome for case in cases for outcome in outcomes(case).values()} == {"failed", "acceptable"}
    assert not any(case.long_slope for case in cases)
    assert "bundled" in casedb("remove", cases[0].id).err
