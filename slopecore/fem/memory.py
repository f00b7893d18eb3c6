"""The memory that this process may still take."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from slopecore.errors import InputError

# For each version of Linux's control groups: the folder, the files of the limit and of the use, and the
# entry for cached files, which count as used but are given up on demand
_VERSION_1 = "memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"
_VERSION_2 = "", "memory.max", "memory.current", "inactive_file"


def free_memory() -> int:
    """In bytes: the least that the machine, `ulimit`, and a container or cluster job leave."""
    return max(min([psutil.virtual_memory().available, *_left_by_ulimit(), *left_by_groups(Path("/"))]), 0)


def _left_by_ulimit() -> Iterator[int]:
    if sys.platform != "win32":
        import resource

        held = psutil.Process().memory_info()
        for kind, used in ((resource.RLIMIT_AS, held.vms), (resource.RLIMIT_DATA, getattr(held, "data", 0))):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield limit - used


def left_by_groups(root: Path) -> Iterator[int]:
    """What is left in each control group of this process, and in those above it. Nothing off Linux."""
    try:
        memberships = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for _, controllers, group in (line.split(":", 2) for line in memberships):
        if controllers and "memory" not in controllers.split(","):
            continue
        mount, limit, used, cached = _VERSION_1 if controllers else _VERSION_2
        own = Path(group.lstrip("/"))
        for folder in (root / "sys/fs/cgroup" / mount / each for each in (own, *own.parents)):
            with suppress(OSError, ValueError):  # the group is hidden from here, or its limit is "max"
                left = int((folder / limit).read_text()) - int((folder / used).read_text())
                counts = dict(line.split() for line in (folder / "memory.stat").read_text().splitlines())
                yield left + int(counts.get(cached, 0))


@contextmanager
def refusing_if_memory_runs_out() -> Iterator[None]:
    """For a mesh whose estimate was too low, or whose memory something else has taken since."""
    try:
        yield
    except (MemoryError, RuntimeError) as error:
        if isinstance(error, RuntimeError) and "malloc" not in str(error).lower():  # SuperLU's word for it
            raise
        raise InputError("this mesh needs more memory than is free; raise element_size") from error
