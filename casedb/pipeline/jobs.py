"""Running one stage or summary, from the folders that earlier jobs wrote to its own."""

import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path
from traceback import print_exc

from casedb.format import Case
from casedb.format.result import StageResult
from casedb.pipeline.registry import CALIBRATION, module_of
from casedb.settings import Settings
from casedb.store import load_case
from casedb.study.layout import CASE_RESULTS, STORE
from slopecore.errors import SlopeError

CALIBRATED_CASE = "case.json"


@contextmanager
def logged(log: str) -> Iterator[None]:
    """Send a job's output to its log. An error that is meant for the engineer gets no traceback."""
    with open(log, "w", encoding="utf-8") as file, redirect_stdout(file), redirect_stderr(file):
        try:
            yield
        except SlopeError as error:
            print(error)
            sys.exit(2)
        except Exception:
            print_exc()
            sys.exit(1)


def job_settings(config: dict, threads: int) -> Settings:
    """The study's settings, with the threads that Snakemake granted."""
    return Settings.model_validate(config | {"threads": threads})


def calibrated_case(name: str) -> Case:
    return Case.model_validate_json((CASE_RESULTS / name / CALIBRATION / CALIBRATED_CASE).read_bytes())


def read_results(folders: Iterable[str]) -> dict[str, dict[str, StageResult]]:
    """By case and stage."""
    results: dict[str, dict[str, StageResult]] = {}
    for folder in map(Path, folders):
        results.setdefault(folder.parent.name, {})[folder.name] = StageResult.read(folder)
    return results


def read_named(folders: Iterable[str]) -> dict[str, StageResult]:
    return {folder.name: StageResult.read(folder) for folder in map(Path, folders)}


def run_calibration(name: str, settings: Settings, folder: Path) -> None:
    case, result = import_module(module_of(CALIBRATION)).calibrate(load_case(STORE, name), settings)
    result.write(folder)
    (folder / CALIBRATED_CASE).write_text(json.dumps(case.document()), encoding="utf-8")


def run_stage(stage: str, name: str, settings: Settings, needed: Iterable[str], folder: Path) -> None:
    module = import_module(module_of(stage))
    earlier = {need: StageResult() for need in getattr(module, "NEEDS", ())} | read_named(needed)
    module.run(calibrated_case(name), settings, **earlier).write(folder)


def run_summary(
    summary: str,
    names: list[str],
    stages: Iterable[str],
    settings: Settings,
    needed: Iterable[str],
    folder: Path,
) -> None:
    results = read_results(stages)
    cases = [calibrated_case(name) if name in results else load_case(STORE, name) for name in names]
    import_module(module_of(summary)).run(cases, results, settings, **read_named(needed)).write(folder)
