"""The cases of the study in the current folder."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from casedb.format import Case
from casedb.reading import read_case
from casedb.reading.case import glance
from casedb.reading.wording import choose
from casedb.settings import Settings
from casedb.study.layout import BUNDLED_CASES, OWN_CASES, case_file, case_files
from slopecore.errors import InputError

Origin = Literal["bundled", "study"]


@dataclass(frozen=True)
class Member:
    case: Case
    origin: Origin
    file: Path


def folders(settings: Settings) -> dict[Origin, Path]:
    """The study's own cases come first, as they do in every table."""
    return {"study": OWN_CASES, "bundled": BUNDLED_CASES} if settings.bundled_cases else {"study": OWN_CASES}


def read_members(settings: Settings) -> list[Member]:
    """Every case, checked. One error lists the problems of them all."""
    members: dict[str, Member] = {}
    problems = []
    for origin, folder in folders(settings).items():
        for file in case_files(folder):
            try:
                member = Member(read_case(file), origin, file)
            except InputError as error:
                problems.append(str(error))
                continue
            # Ids name folders, and many file systems ignore letter case.
            first = members.setdefault(member.case.id.lower(), member)
            if first is not member:
                problems.append(f"{first.file}: id: '{first.case.id}' is also the id of {file}; change it")
    if problems:
        raise InputError("\n".join(problems))
    return list(members.values())


def files_by_id(settings: Settings) -> dict[str, Path]:
    """Found without checking the cases, so that a faulty one can still be named."""
    found: dict[str, Path] = {}
    for file in (file for folder in folders(settings).values() for file in case_files(folder)):
        fallback = file.parent.name if file.stem == "case" else file.stem
        try:
            found.setdefault(str(glance(file).get("id", fallback)), file)
        except InputError:
            found.setdefault(fallback, file)
    return found


def locate(name: str, settings: Settings) -> Path:
    """The case file at a path, or else that of the case with this id."""
    if case_file(Path(name)).is_file():
        return case_file(Path(name))
    known = files_by_id(settings)
    if name not in known:
        mend = "check the path" if Path(name).suffix in (".yaml", ".yml") else choose(name, list(known))
        raise InputError(f"{name}: no such case file, and no case with this id; {mend}")
    return known[name]


def selected(members: list[Member], settings: Settings) -> list[Member]:
    """The members that the workflow analyses."""
    if settings.cases == "all":
        whole = settings.bundled_cases is True
        with_outcome = settings.bundled_cases == "with-outcome"
        return [
            each
            for each in members
            if whole or each.origin == "study" or (with_outcome and outcomes(each.case))
        ]
    known = [member.case.id for member in members]
    if unknown := [name for name in settings.cases if name not in known]:
        raise InputError("\n".join(f"cases: no case '{name}'; {choose(name, known)}" for name in unknown))
    return [member for member in members if member.case.id in settings.cases]


def outcomes(case: Case) -> dict[str, str]:
    return {name: outcome for name in case.design_names if (outcome := case.design(name).outcome)}
