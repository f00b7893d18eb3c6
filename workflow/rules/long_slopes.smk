# Realisations run in blocks, so that an interrupted study resumes and a cluster can share it.
BLOCKS = SETTINGS.long_slopes.block_count(SETTINGS.preset)
BLOCK_MODULES = ("casedb.analysis.finite_elements.realisations", "casedb.analysis.calibration")


rule long_slope_block:
    input:
        case_stamp,
    output:
        "results/blocks/{case}/{block}-of-{blocks}.csv",
    log:
        "logs/blocks/{case}/{block}-of-{blocks}.log",
    wildcard_constraints:
        block=r"\d+",
        blocks=r"\d+",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=240,
    params:
        settings=settings_used(SETTINGS, *BLOCK_MODULES),
        code=source_hash(*BLOCK_MODULES),
    script:
        "../../scripts/long_slope_block.py"


rule long_slopes_of_case:
    input:
        calibration=calibration_result,
        blocks=expand(
            "results/blocks/{{case}}/{block}-of-{blocks}.csv",
            block=range(1, BLOCKS + 1),
            blocks=BLOCKS,
        ),
    output:
        directory("results/cases/{case}/long_slopes"),
    log:
        "logs/cases/{case}/long_slopes.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=60,
    params:
        settings=settings_of("long_slopes"),
        code=code_of("long_slopes"),
    script:
        "../../scripts/long_slopes.py"
