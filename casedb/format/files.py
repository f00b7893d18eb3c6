"""Where a case is found on disk."""

from pathlib import Path

CASE_FILE = "case.yaml"


def case_file(path: Path) -> Path:
    """A case is a YAML file, or a folder that holds one of this name."""
    return path / CASE_FILE if path.is_dir() else path
