"""Gather a case's blocks of realisations into tables and figures."""

from pathlib import Path
from typing import TYPE_CHECKING

from casedb.analysis.finite_elements.realisations import read_blocks
from casedb.pipeline.jobs import calibrated_case, job_settings, logged
from casedb.stages.long_slopes import run

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    case, settings = (
        calibrated_case(snakemake.wildcards.case),
        job_settings(snakemake.config, snakemake.threads),
    )
    run(case, settings, read_blocks(snakemake.input.blocks)).write(Path(snakemake.output[0]))
