"""Probabilities that are only upper bounds, because no sample failed. They are shown after "<"."""

from collections.abc import Mapping
from typing import Any

_SUFFIX = "_is_upper_bound"
# The columns that a flag bounds besides the one that it is named after
_FOLLOWING = {
    "pf_is_upper_bound": ("pf_without_gap", "frequency", "potential_loss_of_life"),
    "is_upper_bound": ("potential_loss_of_life", "share_of_limit", "frequency"),
}


def is_flag(column: str) -> bool:
    return column.endswith(_SUFFIX) or column in _FOLLOWING


def bounded(row: Mapping[Any, Any]) -> set[str]:
    """The columns of a row that hold an upper bound."""
    raised = [key for key, value in row.items() if is_flag(str(key)) and str(value) == "True"]
    return {column for key in raised for column in (key.removesuffix(_SUFFIX), *_FOLLOWING.get(key, ()))} - {
        *raised
    }


def probability_text(pf: float, is_upper_bound: bool = False) -> str:
    return f"< {pf:.2g}" if is_upper_bound else f"{pf:.2g}"
