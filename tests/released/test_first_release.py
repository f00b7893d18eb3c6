"""What the first release wrote, and what was written against it, works unchanged.

Everything in `first/` was made by commit 9faf89c, and is never edited. `api.txt` lists its names and their
arguments, with "=" after those that may be left out.
"""

import inspect
import json
import re
import shutil
import subprocess
import sys
import zipfile
from functools import reduce
from importlib import import_module
from pathlib import Path

import pandas as pd
import pytest

from casedb.reading import read_case
from casedb.store import load_case

FIRST = Path(__file__).with_name("first")
ANSWERS = json.loads((FIRST / "cases.json").read_text())


def test_every_name_is_there_and_takes_its_arguments():
    broken = []
    for line in (FIRST / "api.txt").read_text().splitlines():
        module, name, arguments = re.fullmatch(r"([\w.]+):([\w.]+)(?:\((.*)\))?", line).groups()
        found = reduce(getattr, name.split("."), import_module(module))
        if arguments is None:
            continue
        then, now = re.findall(r"\w+=?", arguments), inspect.signature(found).parameters.values()
        in_place = [each.name for each in now][: len(then)] == [each.rstrip("=") for each in then]
        open_ended = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
        required = {each.name for each in now if each.default is each.empty and each.kind not in open_ended}
        broken += [] if in_place and required <= set(then) else [line]
    assert broken == []


def test_a_program_gives_the_same_answers():
    printed = subprocess.check_output([sys.executable, FIRST / "program.py", FIRST / "study/cases/wedge"])
    then, now = json.loads((FIRST / "program.json").read_text()), json.loads(printed)
    assert [now.pop(key) for key in ("class", "calibrated")] == [then.pop("class"), then.pop("calibrated")]
    assert now == pytest.approx(then, rel=0.01)


@pytest.mark.parametrize("name", ANSWERS)
def test_a_case_file_gives_the_same_answers(casedb, name):
    then, now = ANSWERS[name], json.loads(casedb("analyse", FIRST / f"cases/{name}.yaml", "--json").out)
    assert set(then["keys"]) <= set(now)
    assert now.get("fs", 0) == pytest.approx(then.get("fs", 0), rel=0.002)
    low, high = then.get("pf_interval", (0.999 * then["pf"], 1.001 * then["pf"]))
    assert low <= now["pf"] <= high


def test_a_study_opens_and_runs_over_its_old_results(casedb, tmp_path, monkeypatch):
    study = shutil.copytree(FIRST / "study", tmp_path / "study")
    zipfile.ZipFile(FIRST / "results.zip").extractall(study)
    monkeypatch.chdir(study)
    then = {file.name: pd.read_csv(file) for file in study.glob("results/tables/*.csv")}
    assert load_case(Path("results/store/cases.duckdb"), "wedge") == read_case("cases/wedge")
    assert "0.0227" in casedb("query", "SELECT pf FROM results.comparison", "--csv").out

    done = subprocess.run([sys.executable, "-m", "snakemake"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-5000:]
    now = {name: pd.read_csv(study / "results/tables" / name) for name in then}
    assert [name for name in then if not set(then[name]) <= set(now[name])] == []
    assert "verdict_for" in now["risk_classes.csv"]  # so it was computed afresh
    assert list(now["comparison.csv"]["pf"]) == pytest.approx(list(then["comparison.csv"]["pf"]), rel=0.01)
