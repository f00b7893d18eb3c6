"""A mesh that does not fit is refused, whatever sets the limit."""

import psutil
import pytest

from slopecore.errors import InputError
from slopecore.fem import Discretisation, Model, memory_needed, model
from slopecore.fem.memory import left_by_groups
from slopecore.section import Layer, Material, Polyline, Section, Slope

SECTION = Section(Polyline([(0, 10), (20, 10), (40, 0), (60, 0)]), Polyline.level(-10), (Layer("clay"),))
SLOPE = Slope(SECTION, {"clay": Material(20, 40)})


def test_ulimit_is_heeded(monkeypatch):
    resource, sizes = pytest.importorskip("resource"), Discretisation(0.5)
    limit = psutil.Process().memory_info().vms + int(memory_needed(SECTION, sizes) / 2)
    limits = {resource.RLIMIT_AS: limit, resource.RLIMIT_DATA: resource.RLIM_INFINITY}
    monkeypatch.setattr(resource, "getrlimit", lambda kind: (limits[kind], resource.RLIM_INFINITY))
    with pytest.raises(InputError, match="GB of memory"):
        Model(SLOPE, sizes)


@pytest.mark.parametrize(
    "error", [MemoryError(), RuntimeError("SUPERLU_MALLOC fails for buf in intCalloc()")]
)
def test_running_out_all_the_same_is_a_refusal(monkeypatch, error):
    def run_out(*_):
        raise error

    monkeypatch.setattr(model, "PlaneBody", run_out)
    with pytest.raises(InputError, match="raise element_size"):
        Model(SLOPE, Discretisation(2))


VERSION_1 = {
    "proc/self/cgroup": "5:cpu,cpuacct:/other\n4:memory:/hidden/job\n",
    "sys/fs/cgroup/memory/memory.limit_in_bytes": "1000\n",
    "sys/fs/cgroup/memory/memory.usage_in_bytes": "700\n",
    "sys/fs/cgroup/memory/memory.stat": "cache 300\ntotal_inactive_file 200\n",
}
VERSION_2 = {
    "proc/self/cgroup": "0::/job/step\n",
    "sys/fs/cgroup/job/step/memory.max": "max\n",
    "sys/fs/cgroup/job/memory.max": "1000\n",
    "sys/fs/cgroup/job/memory.current": "700\n",
    "sys/fs/cgroup/job/memory.stat": "anon 400\ninactive_file 200\n",
}


@pytest.mark.parametrize(("files", "left"), [(VERSION_1, [500]), (VERSION_2, [500]), ({}, [])])
def test_control_groups_are_read(tmp_path, files, left):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(left_by_groups(tmp_path)) == left
