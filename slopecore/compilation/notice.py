"""Telling a command that kernels are being compiled, so that it can explain the wait."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_waiting: list[Callable[[], object]] = []


@contextmanager
def on_first_compilation(tell: Callable[[], object]) -> Iterator[None]:
    """Within the block, call `tell` once, just before the first kernel is compiled.

    It is not called if every kernel comes from the cache. The call may come from any thread.
    """
    _waiting.append(tell)
    try:
        yield
    finally:
        with suppress(ValueError):
            _waiting.remove(tell)


def announce() -> None:
    while _waiting:
        _waiting.pop()()
