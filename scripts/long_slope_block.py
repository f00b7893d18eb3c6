"""Solve one block of a case's finite-element realisations."""

from typing import TYPE_CHECKING

from casedb.analysis.calibration import calibrate
from casedb.analysis.finite_elements.realisations import realise_block, runs_of
from casedb.pipeline.jobs import job_settings, logged
from casedb.store import load_case
from casedb.study.layout import STORE

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings, job = job_settings(snakemake.config, snakemake.threads), snakemake.wildcards
    # Calibrated afresh, so that hours of blocks outlive a rerun of the calibration's figures
    case = calibrate(load_case(STORE, job.case), settings, figures=False)[0]
    block = realise_block(case, runs_of(case, settings), int(job.block) - 1, int(job.blocks))
    block.to_csv(snakemake.output[0], index=False)
