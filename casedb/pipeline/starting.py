"""Taking a study for one run: the lock, and clearing away what no longer holds."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from shutil import rmtree

from filelock import FileLock, Timeout

from casedb.pipeline.plan import JOBS, PLAN, Plan
from casedb.pipeline.records import UNFINISHED, is_current, move, write_json
from casedb.study.layout import FIGURES, OUT_OF_DATE, REPORT, TABLES, WORKBOOK
from slopecore.errors import InputError

_LOCK = Path(".snakemake/study.lock")
# The database stays, because `casedb query` says when it is out of date.
_READ_BY_PEOPLE = {"tables": (TABLES, FIGURES), "report": (REPORT, WORKBOOK)}


@cache
def lock_study() -> FileLock:
    """Held until the process ends. The system then frees it, even after a kill."""
    lock = FileLock(_LOCK, blocking=False, thread_local=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError("another snakemake is running in this study; wait for it, or stop it") from None
    for left_by_a_kill in _LOCK.parent.glob("locks/*.lock"):  # Snakemake's own, which would need --unlock
        left_by_a_kill.unlink()
    return lock


def withdraw(steps: Iterable[str] = tuple(_READ_BY_PEOPLE)) -> None:
    """Move the report and the tables aside, so that a run that stops cannot leave them looking current."""
    for path in (path for step in steps for path in _READ_BY_PEOPLE[step] if path.exists()):
        move(path, OUT_OF_DATE / path.name)


def begin(plan: Plan) -> None:
    for leftovers in (JOBS, UNFINISHED):
        rmtree(leftovers, ignore_errors=True)
    withdraw(step for step in _READ_BY_PEOPLE if not is_current(plan.steps[step]))
    write_json(PLAN, plan.model_dump(mode="json", by_alias=True))
