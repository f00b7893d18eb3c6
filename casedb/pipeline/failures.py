"""The cases that could not be analysed."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from casedb.pipeline.records import record_of
from casedb.pipeline.step import Step


class Failure(NamedTuple):
    case: str
    stage: str
    error: str


@dataclass(frozen=True)
class Failures:
    listed: list[Failure]
    precedents: list[str]
    """Those of the cases that have an outcome, and so would help to set the design threshold."""

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(failure.case for failure in self.listed))

    @property
    def withheld(self) -> str:
        """Why there is no design threshold, if a failure is the reason."""
        if not self.precedents:
            return ""
        return (
            f"No design threshold is given, because it rests on {', '.join(self.precedents)}. "
            "Mend that, or leave it out with 'cases' in config.yaml."
        )


def recorded_failures(steps: Iterable[Step]) -> list[Failure]:
    """Each error once for a case, with the stage that met it first."""
    found: dict[tuple[str, str], Failure] = {}
    for step in steps:
        if step.case and (error := record_of(step).error):
            found.setdefault((step.case, error), Failure(step.case, step.kind, error))
    return list(found.values())
