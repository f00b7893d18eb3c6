"""Keeping users' text from being run as a formula when a CSV file is opened in a spreadsheet."""

from typing import Any


def inert(cell: Any) -> Any:
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell
