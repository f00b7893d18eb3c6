"""What is due and why, with the jobs' work done in this process."""

import os
import random
import shutil
import subprocess
import sys
from itertools import count
from pathlib import Path

import pandas as pd
import pytest

from casedb.format.result import StageResult
from casedb.pipeline import fingerprint, jobs
from casedb.pipeline.gathering import gather
from casedb.pipeline.plan import Plan
from casedb.pipeline.planning import batches, make_plan
from casedb.pipeline.portable import quoted_program
from casedb.pipeline.records import is_current, writing
from casedb.pipeline.registry import SLOW_STAGES, STAGES
from casedb.pipeline.starting import begin
from casedb.pipeline.step import Step
from casedb.pipeline.steps import needs_of
from casedb.pipeline.storing import store_study
from casedb.reading.settings import read_settings
from slopecore.errors import AnalysisError, InputError

CONFIG = "bundled_cases: false\nweak_layer: {samples: 1000, ratios: [1], steps_per_scale: []}\n"


def planned(*targets, forced=(), **overrides):
    return make_plan(read_settings(Path("config.yaml"), overrides), targets, forced, cores=1)


def due(*targets, **options):
    return set(planned(*targets, **options).job_of)


def carry_out(plan):
    begin(plan)
    plan = Plan.read()
    if "store" in plan.jobs:
        store_study(plan)
    for job in [job for job in plan.jobs if job not in ("store", "gather")]:
        jobs.analyse(plan, job, threads=1)
    if "gather" in plan.jobs:
        gather(plan)


@pytest.fixture
def analysed(study, wedge, monkeypatch):
    """A study with its tables. Its stages find nothing, and so take no time."""
    monkeypatch.setattr(jobs, "_run_stage", lambda *given: StageResult())
    monkeypatch.setattr("casedb.summaries.weak_layer_model.run", lambda *given: StageResult())
    Path("config.yaml").write_text(CONFIG)
    Path("cases/a/.site").mkdir(parents=True)
    Path("cases/a/.site/vanes.csv").write_text("su\n25\n28\n31\n")
    Path("cases/a/case.yaml").write_text(wedge("a") + "measurements: {vanes: {file: .site/vanes.csv}}")
    Path("cases/b.yaml").write_text(wedge("b") + "outcome: failed")
    carry_out(planned("tables"))
    return study


def test_a_copy_is_judged_by_its_contents_and_not_by_its_times(analysed, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(analysed, tmp_path / "copy", ignore=shutil.ignore_patterns(".jobs")))
    times = random.Random(1)
    for file in Path().rglob("*"):
        os.utime(file, (times.uniform(0, 2e9),) * 2)
    assert due() == {"report"}
    assert due(seed=2) >= {"cases/a/reliability", "cases/b/reliability", "tables"}
    criterion = due(risk={"criteria": {"unacceptable": 1e-4}})
    assert "tables" in criterion
    assert "cases/a/reliability" not in criterion
    assert due(threads=2) == {"report"}


def test_a_hidden_table_a_damaged_result_and_a_new_library_are_noticed(analysed, monkeypatch):
    Path("cases/a/.site/vanes.csv").write_text("su\n25\n28\n32\n")
    assert due("reliability") == {"store", "cases/a/calibration", "cases/a/reliability"}
    Path("results/cases/b/fields/result.json").write_text("")
    assert "cases/b/fields" in due("fields")
    monkeypatch.setitem(fingerprint.library_versions(), "numpy", "0")
    assert "cases/b/reliability" in due()


def test_forcing_redoes_the_step_and_what_reads_it(analysed):
    assert due("fields", forced=["reliability_of_case"]) == {"cases/b/reliability", "cases/b/fields"}
    assert due(forced=["*"]) == set(planned().steps)


def test_a_query_says_when_the_results_are_out_of_date(analysed, casedb):
    assert casedb("query", "FROM results.comparison").err == ""
    Path("config.yaml").write_text(CONFIG + "seed: 2")
    assert "out of date" in casedb("query", "FROM results.comparison").err
    assert casedb("query", "FROM cases").err == ""


def test_a_failed_precedent_withholds_the_threshold_until_it_is_analysed(analysed, casedb, monkeypatch):
    def failing(stage, *given):
        if stage == "fields":
            raise AnalysisError("no luck")
        return StageResult()

    with monkeypatch.context() as patch:
        patch.setattr(jobs, "_run_stage", failing)
        carry_out(planned("tables", forced=["fields"]))
    assert pd.read_csv("results/tables/failures.csv").values.tolist() == [["b", "fields", "no luck"]]
    assert (
        "No design threshold is given, because it rests on b"
        in Path("results/tables/warnings.csv").read_text()
    )
    assert "could not be analysed: b" in casedb("query", "FROM results.comparison").err
    carry_out(planned("fields"))
    assert "summaries/practice" in due()


def test_a_case_that_is_edited_as_the_run_begins_is_not_stored(study, wedge):
    Path("cases/a.yaml").write_text(wedge("a", 28))
    plan = planned()
    Path("cases/a.yaml").write_text(wedge("a", 29))
    with pytest.raises(InputError, match="a changed after this run began"):
        store_study(plan)


def test_a_write_that_stops_at_any_rename_is_never_current_with_the_wrong_files(study, monkeypatch):
    def write(step):
        with writing(step) as (tables, figures, database):
            for file in (tables / "a.csv", figures / "a.png", database):
                file.parent.mkdir(exist_ok=True)
                file.write_text(step.fingerprint)

    def stopping(rename, calls, last):
        def renaming(*paths):
            if next(calls) == last:
                raise KeyboardInterrupt
            return rename(*paths)

        return renaming

    old, new = Step("tables", "old"), Step("tables", "new")
    for last in range(6):  # two folders go, three outputs come, and then the record
        write(old)
        with monkeypatch.context() as patch:
            calls = count()
            for name in ("rename", "replace"):
                patch.setattr(Path, name, stopping(getattr(Path, name), calls, last))
            with pytest.raises(KeyboardInterrupt):
                write(new)
        assert (is_current(old), is_current(new)) == (last == 0, False)
    write(new)
    assert (is_current(old), is_current(new)) == (False, True)


def test_small_cases_share_jobs_and_large_ones_do_not():
    numbers = batches({f"small {n}": 1 for n in range(300)} | {f"large {n}": 40 for n in range(3)}, cores=2)
    sizes = pd.Series(numbers).value_counts()
    assert [sizes[numbers[f"large {n}"]] for n in range(3)] == [1, 1, 1]
    assert len(sizes) == 13


def test_no_stage_needs_a_slow_one_or_a_later_one():
    for place, stage in enumerate(STAGES):
        assert set(needs_of(stage)) <= set(list(STAGES)[:place]) - set(SLOW_STAGES)


def test_a_job_can_limit_its_threads_before_numpy_loads():
    code = "import sys, snakemake.iocontainers, casedb.pipeline.logs; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_interpreter_is_quoted_for_each_shell():
    assert quoted_program(r"C:\R & D\python.exe", windows=True) == '"C:/R & D/python.exe"'
    assert quoted_program("/my python/python", windows=False) == "'/my python/python'"
