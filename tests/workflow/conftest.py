import subprocess
import sys

import pytest

SMALL = """\
bundled_cases: false
preset: test
samples: 20000
autocorrelation_factors: [1]
fields: {slope_samples: 200, training: 10, checks: 2, element_solves: 8}
weak_layer: {samples: 2000, ratios: [1], steps_per_scale: [10]}
"""


@pytest.fixture(scope="session")
def small_config():
    return SMALL


@pytest.fixture(scope="session")
def snakemake():
    """Runs the workflow in a folder. Returns the steps that ran, such as `cases/a/reliability`."""

    def logs(folder):
        files = (
            file for file in folder.glob("logs/**/*.log") if not file.is_relative_to(folder / "logs/jobs")
        )
        return {
            (file.relative_to(folder / "logs").with_suffix(""), file.stat().st_mtime_ns) for file in files
        }

    def run(folder, *arguments, python=sys.executable, **options):
        command, before = [python, "-m", "snakemake", *arguments], logs(folder)
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, **options)
        assert done.returncode == 0, done.stderr[-5000:]
        return {step.as_posix() for step, _ in logs(folder) - before}

    return run
