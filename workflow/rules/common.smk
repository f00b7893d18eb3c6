"""The settings, the plan, and the functions that rules share."""

import os
import sys
from functools import cache

from casedb.pipeline.failures import recorded_failures
from casedb.pipeline.plan import PLAN, Plan
from casedb.pipeline.planning import make_plan, named_by
from casedb.pipeline.portable import quoted_program
from casedb.pipeline.registry import SLOW_STAGES, STAGES, TARGETS
from casedb.pipeline.starting import begin, lock_study, withdraw
from casedb.reading.settings import read_settings
from casedb.study.layout import config_file
from slopecore.errors import InputError, SlopeError

# The project's own reader takes config.yaml, for its line numbers and because 1e5 is a number to it.
try:
    SETTINGS = read_settings(config_file(), config)
except InputError as error:
    print(error, file=sys.stderr)
    sys.exit(2)
config.update(SETTINGS.model_dump(mode="json", by_alias=True))

ENVIRONMENT = "../envs/slopes.yaml"

# Snakemake puts the interpreter into shell commands unquoted, which fails if its path holds a space.
if Path(sys.executable).exists():
    sys.executable = quoted_program(sys.executable, windows=os.name == "nt")


@cache
def plan():
    """Made when a rule first asks, since only then is it known whether Snakemake is going to run jobs."""
    if not workflow.is_main_process:
        return Plan.read()
    try:
        if workflow.executor_plugin is None or workflow.dryrun or workflow.touch:
            return new_plan(cores=1)
        return start_run()
    except (SlopeError, OSError) as error:
        print(error, file=sys.stderr, flush=True)
        os._exit(2)  # Snakemake would wrap any exception, even SystemExit, in a traceback


def start_run():
    if workflow.execution_settings.lock:
        lock_study()
    try:
        planned = new_plan(workflow.cores if workflow.local_exec else workflow.nodes)
    except Exception:
        withdraw()
        raise
    begin(planned)
    return planned


def new_plan(cores):
    asked = workflow.dag_settings
    targets, forced = set(map(str, asked.targets)), set(map(str, asked.forcerun))
    if targets:
        targets |= forced
    if asked.forcetargets:
        forced |= targets or {"all"}
    return make_plan(SETTINGS, targets, {"*"} if asked.forceall else forced, cores)


def insist(files):
    """Have Snakemake make these files even if they exist, for the plan has found them out of date."""
    if workflow.is_main_process:
        workflow.dag.forcefiles.update(files)
    return files


def awaited(wildcards):
    return insist(plan().awaited_by(wildcards.job))


def steps_of_job(wildcards):
    steps = plan().jobs.get(wildcards.job, [])
    return ", ".join(steps) if len(steps) <= 12 else f"{len(steps)} steps, from {steps[0]} to {steps[-1]}"


def jobs_for(target):
    """An input function for a rule that only names a target. With no input at all, it would always run."""
    return lambda wildcards: due_for(target) or PLAN.as_posix()


def due_for(target):
    return insist(plan().receipts(["store", *named_by(target, plan().steps)]))


def jobs_for_path(pattern):
    """An input function for a rule that stands for a result, which one of the jobs writes."""

    def due(wildcards):
        path = pattern.format(**wildcards)
        if receipts := due_for(path):
            insist([path])
        return receipts

    return due


def name_failures():
    failures = recorded_failures(plan().steps[step] for step in plan().job_of)
    for failure in failures:
        logger.error(f"{failure.case} could not be analysed ({failure.stage}): {failure.error}")
    return failures
