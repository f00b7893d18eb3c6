"""Tables and progress bars in the terminal. Users' text is never read as markup or control codes."""

import json
import math
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.progress import Progress
from rich.table import Table
from rich.text import Text

from casedb.format.bounds import bounded

_SECONDS_BETWEEN_LINES = 20


def printable(text: str) -> str:
    """Without control codes, and within what the terminal's encoding can show."""
    encoding = sys.stdout.encoding or "utf-8"
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text).encode(encoding, "replace").decode(encoding)


def say(text: str) -> None:
    print(printable(text))


def print_table(columns: Sequence[str], rows: Iterable[Sequence[Any]], title: str = "") -> None:
    table = Table(box=box.SIMPLE_HEAD, title=Text(printable(title), "bold"), title_justify="left")
    for column in columns:
        table.add_column(Text(printable(column)), overflow="fold")
    for row in rows:
        cells = list(zip(columns, row, strict=True))
        bounds = bounded(dict(cells))
        table.add_row(*(Text("< " * (name in bounds) + printable(_cell(cell))) for name, cell in cells))
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.6g}" if abs(value) < 1e5 else f"{value:.12g}"
    return "" if value is None else str(value)


def print_json(value: Any) -> None:
    print(json.dumps(_finite(value), indent=2, default=str))


def _finite(value: Any) -> Any:
    """JSON has no infinity and no NaN."""
    if isinstance(value, dict):
        return {key: _finite(child) for key, child in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(child) for child in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """Yields `progress(done, total)`, shown on standard error: a bar in a terminal, and otherwise lines."""
    if not sys.stderr.isatty():
        yield _progress_lines(description)
        return
    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _progress_lines(description: str) -> Callable[[int, int], None]:
    """Seldom enough that a quick analysis prints none."""
    started = told = time.monotonic()

    def progress(done: int, total: int) -> None:
        nonlocal told
        if (now := time.monotonic()) - told >= _SECONDS_BETWEEN_LINES:
            told = now
            text = f"{description}: {done:,} of {total:,} realisations after {now - started:.0f} s"
            print(text, file=sys.stderr, flush=True)

    return progress
