"""Do one job's share of the cases and stages."""

from typing import TYPE_CHECKING

from casedb.pipeline.logs import logged_job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged_job(snakemake.log[0]):
    from casedb.pipeline.jobs import analyse
    from casedb.pipeline.plan import Plan

    analyse(Plan.read(), snakemake.wildcards.job, snakemake.threads)
