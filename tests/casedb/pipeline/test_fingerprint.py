import subprocess
import sys

import pytest

from casedb.pipeline.fingerprint import imported, settings_used
from casedb.pipeline.registry import STAGES, SUMMARIES, module_of
from casedb.settings import Settings
from casedb.study.layout import PROJECT


def test_every_stage_module_is_registered():
    assert {file.stem for file in PROJECT.glob("casedb/stages/[a-z]*")} <= set(STAGES)
    assert all(imported([module_of(step)]) for step in STAGES | SUMMARIES)


@pytest.mark.parametrize("stage", ["reliability", "long_slopes"])
def test_the_hash_covers_all_that_python_imports(stage):
    code = f"import sys, {module_of(stage)}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    ours = {name for name in loaded if name.startswith(("casedb", "slopecore"))}
    assert ours <= set(imported([module_of(stage)]))


def test_a_stage_does_not_depend_on_the_others():
    reached = imported([module_of("weak_layer_model")])
    assert not {"casedb.cli", "casedb.stages.reliability", "slopecore.fem"} & set(reached)
    used = settings_used(Settings(), module_of("reliability"))
    assert {"samples", "seed"} <= set(used)
    assert not {"threads", "cases", "autocorrelation_factors"} & set(used)
