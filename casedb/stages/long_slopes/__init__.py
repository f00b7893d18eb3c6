"""Finite elements: every `method: fem` design, and the series of a `long_slope` block."""

import pandas as pd

from casedb.analysis.finite_elements.realisations import fem_designs, realise_block, runs_of
from casedb.format import Case
from casedb.format.result import StageResult
from casedb.settings import Settings
from casedb.stages.long_slopes.designs import add_design
from casedb.stages.long_slopes.series import add_series


def applies(case: Case) -> bool:
    return bool(fem_designs(case))


def run(case: Case, settings: Settings, realisations: pd.DataFrame | None = None) -> StageResult:
    """The workflow solves the realisations beforehand, in blocks. Without them they are solved here."""
    result, runs = StageResult(), runs_of(case, settings)
    if realisations is None:
        realisations = realise_block(case, runs)
    solved = {run: realisations[realisations["run"] == run.name] for run in runs}
    result.add_table(
        "comparison",
        [add_design(result, case, name, settings, solved) for name in fem_designs(case)],
        "Each design by finite elements.",
    )
    if series := {run: table for run, table in solved.items() if run.in_series}:
        add_series(result, case, settings, series)
    return result
