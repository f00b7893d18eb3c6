from collections.abc import Callable
from importlib.resources import files
from pathlib import Path

import pytest
from scipy.special import ndtri

from casedb.format import Case
from casedb.format.result import StageResult
from casedb.reading import read_case


@pytest.fixture
def read(tmp_path: Path) -> Callable[[str], Case]:
    def from_text(text: str) -> Case:
        (tmp_path / "case.yaml").write_text(text, encoding="utf-8")
        return read_case(tmp_path)

    return from_text


@pytest.fixture(scope="session")
def bundled() -> Callable[[str], Case]:
    return lambda name: read_case(str(files("casedb") / "cases" / name))


@pytest.fixture(scope="session")
def agreement() -> Callable[[Case, StageResult], list[bool]]:
    """For each published value that a result holds, whether it is within tolerance."""

    def compare(case: Case, result: StageResult) -> list[bool]:
        found = []
        for name in case.published.keys() & result.values.keys():
            row, value = case.published[name], result.values[name]
            gaps = {"abs": value - row.value, "rel": value / row.value - 1}
            gap = ndtri(value) - ndtri(row.value) if row.measure == "probit" else gaps[row.measure]
            found.append(abs(gap) <= row.tolerance)
        return found

    return compare
