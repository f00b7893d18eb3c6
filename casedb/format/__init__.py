"""What a case file may say, one module a block; and the form of results on disk and in tables."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from casedb.format.case import FORMAT, Case
    from casedb.format.design import Design

__all__ = ["FORMAT", "Case", "Design"]


def __getattr__(name: str) -> Any:
    """On first use, because the command starts with this package's light modules and without pydantic."""
    if name not in __all__:
        raise AttributeError(f"module 'casedb.format' has no attribute '{name}'")
    return getattr(import_module("casedb.format.case"), name)
