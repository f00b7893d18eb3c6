"""The one job that gathers every result into tables, figures and a database."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from casedb.format.result import StageResult
from casedb.format.text_cells import inert
from casedb.pipeline.jobs import read_named, read_results
from casedb.store.sql import create_table, new_database
from casedb.summaries.stack import stacked

# Others rely on these files, so they are written even when a study has no row for them.
_ALWAYS = {
    "comparison": ["case", "design", "model", "fs", "pf", "beta"],
    "reproduction": ["target", "published", "computed", "status", "note"],
}


def gathered_tables(
    results: dict[str, dict[str, StageResult]], summaries: dict[str, StageResult]
) -> dict[str, pd.DataFrame]:
    """Each case's tables stacked by name. A summary's table replaces a stacked one."""
    tables = {name: pd.DataFrame(columns=columns) for name, columns in _ALWAYS.items()} | stacked(results)
    for summary in summaries.values():
        tables |= summary.tables
    warnings = [
        (case, stage, warning)
        for case, stages in (*results.items(), (None, summaries))
        for stage, result in stages.items()
        for warning in result.warnings
    ]
    listed = pd.DataFrame(warnings, columns=["case", "stage", "warning"])
    return tables | {"warnings": listed.drop_duplicates(["case", "warning"])}


def gather(
    stages: Sequence[str], summaries: Sequence[str], tables: Path, figures: Path, database: Path
) -> None:
    for folder in (tables, figures):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
    with new_database(database) as connection:
        for name, table in gathered_tables(read_results(stages), read_named(summaries)).items():
            table.map(inert).to_csv(tables / f"{name}.csv", index=False, float_format="%.10g")
            create_table(connection, name, table)
    for folder in map(Path, (*stages, *summaries)):
        prefix = f"{folder.parent.name}.{folder.name}." if str(folder) in stages else ""
        for figure in folder.glob("*.png"):
            shutil.copyfile(figure, figures / f"{prefix}{figure.name}")
