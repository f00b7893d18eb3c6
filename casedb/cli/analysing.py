"""The commands that draw and analyse one case."""

import os
from pathlib import Path
from typing import Annotated, Any

import typer

from casedb.cli.context import CaseName, DesignName, current_settings, named_case
from casedb.cli.display import print_json, print_table, progress_bar, say
from slopecore.errors import InputError

_LABELS = {
    "fs": "Factor of safety at mean values",
    "surface": "On the surface",
    "mean_fs": "Mean factor of safety",
    "sd_fs": "Standard deviation of the factor of safety",
    "pf": "Probability of failure",
    "pf_interval": "95% interval of that probability",
    "pf_is_upper_bound": "That probability is only an upper bound",
    "beta": "Reliability index, (mean - 1) / sd",
    "beta_lognormal": "Reliability index, lognormal",
    "unsolved": "Samples with no solution",
}
_PICTURES = (".png", ".pdf", ".svg")
_MAX_LISTED = 4
_FIRST_USE = "(the first use compiles for a minute)"


def analyse(
    case: CaseName,
    design: DesignName = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")] = False,
) -> None:
    """Find the factor of safety and the probability of failure, with no store and no workflow."""
    read = named_case(case)
    from casedb.analyse import analyse_case

    settings = current_settings().model_copy(update={"threads": os.cpu_count() or 1})
    with progress_bar(f"Analysing {_FIRST_USE}") as progress:
        found = analyse_case(read, settings, design=design, progress=progress)
    if as_json:
        print_json(found)
        return
    warnings = found.pop("warnings", ())
    tables = {key: value for key, value in found.items() if _is_table(value)}
    keys = [key for key in _LABELS | found if key in found and key not in tables]
    rows = [(_label(key), _brief(found[key])) for key in keys]
    print_table(("Result", "Value"), rows, read.title or read.id)
    for key, table in tables.items():
        columns = list(dict.fromkeys(column for row in table for column in row))
        print_table(columns, ([_brief(row.get(column)) for column in columns] for row in table), _label(key))
    for warning in warnings:
        say(f"Warning: {warning}")


def _label(key: str) -> str:
    return _LABELS.get(key, key.replace("_", " ").capitalize())


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(row, dict) for row in value)


def _brief(value: Any) -> str:
    """Four figures, and the ends of a long list; `--json` has the rest."""
    if isinstance(value, dict):
        return ", ".join(f"{key} {_brief(child)}" for key, child in value.items())
    if isinstance(value, list | tuple):
        shown = value if len(value) <= _MAX_LISTED else [value[0], "...", value[-1]]
        return f"[{', '.join(map(_brief, shown))}]"
    if isinstance(value, float):
        return f"{value:.4g}" if abs(value) < 100 else f"{round(value, 2):.12g}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value)


def plot(
    case: CaseName,
    design: DesignName = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A .png, .pdf or .svg file; <id>.png unless given.")
    ] = None,
) -> None:
    """Draw the section with its critical surface."""
    read = named_case(case)
    output = output or Path(f"{read.id}.png")
    if output.suffix.lower() not in _PICTURES:
        raise InputError(f"{output}: end the name with one of {', '.join(_PICTURES)}")
    from casedb.analyse import plot_case

    with progress_bar(f"Drawing {_FIRST_USE}"):
        plot_case(read, current_settings(), design=design).savefig(output, dpi=200)
    say(f"Wrote {output}")
