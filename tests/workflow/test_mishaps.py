"""Kills, a second run in the same study, and cases that fail."""

import random
import subprocess
import sys
import time
from contextlib import suppress

import pandas as pd
import psutil
import pytest
from scipy.stats import norm

from casedb.study.changes import init_study

SNAKEMAKE = [sys.executable, "-m", "snakemake", "--cores", "1"]


@pytest.fixture
def folder(tmp_path, small_config, wedge):
    init_study(tmp_path)
    (tmp_path / "config.yaml").write_text(small_config)
    (tmp_path / "cases/sound.yaml").write_text(wedge("sound", 28))
    return tmp_path


def run(folder, *arguments):
    return subprocess.run([*SNAKEMAKE, *arguments], cwd=folder, capture_output=True, text=True)


def wait_for(file, process):
    while process.poll() is None and not file.exists():
        time.sleep(0.01)


def family(process):
    parent = psutil.Process(process.pid)
    parent.suspend()  # so that it starts no more
    return [parent, *parent.children(recursive=True)]


def kill(processes):
    for each in processes:
        with suppress(psutil.NoSuchProcess):
            each.kill()


def test_a_second_run_is_refused_and_a_killed_one_resumes(folder, snakemake):
    moments = random.Random(1)
    for step in ("cases/sound/reliability", "summaries/practice"):
        with subprocess.Popen(SNAKEMAKE, cwd=folder, stderr=subprocess.DEVNULL) as first:
            wait_for(folder / f"logs/{step}.log", first)
            time.sleep(moments.uniform(0, 0.3))
            processes = family(first)
            kill(processes[1:])
            second = run(folder) if step.startswith("cases") else None
            kill(processes)
        assert second is None or (second.returncode == 2 and "another snakemake" in second.stderr)
        assert (folder / f"logs/{step}.log").exists()
    steps = snakemake(folder)
    assert "report" in steps
    assert "cases/sound/reliability" not in steps
    assert pd.read_csv(folder / "results/tables/comparison.csv")["pf"][0] == pytest.approx(
        norm.cdf(-2), rel=0.01
    )


def test_a_case_that_fails_is_named_until_it_is_mended_and_an_invalid_one_stops_the_run(folder, wedge):
    # Under level ground, nothing drives this slide
    broken = folder / "cases/broken.yaml"
    broken.write_text(wedge("broken").replace("[[10, 10], [30, 0]]", "[[2, 10], [5, 8], [8, 10]]"))
    for arguments in ((), ("reliability",)):
        failed = run(folder, *arguments)
        assert failed.returncode == 1
        assert "broken could not be analysed (reliability)" in failed.stderr
        if not arguments:
            assert set(pd.read_csv(folder / "results/tables/comparison.csv")["case"]) == {"sound"}
            assert set(pd.read_csv(folder / "results/tables/failures.csv")["case"]) == {"broken"}
            page = (folder / "results/report.html").read_text(encoding="utf-8")
            assert page.index("1 case could not be analysed") < page.index('id="summary"')

    broken.write_text(wedge("broken"))
    assert run(folder).returncode == 0
    assert set(pd.read_csv(folder / "results/tables/comparison.csv")["case"]) == {"sound", "broken"}
    assert "could not be analysed" not in (folder / "results/report.html").read_text(encoding="utf-8")

    broken.write_text(wedge("broken").replace("janbu", "guess"))
    stopped = run(folder)
    assert stopped.returncode == 2
    assert "broken.yaml:13: analysis.method" in stopped.stderr
    assert "Traceback" not in stopped.stderr
    assert not (folder / "results/report.html").exists()
    assert (folder / "results/out-of-date/report.html").exists()
