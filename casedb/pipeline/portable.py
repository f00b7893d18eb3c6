"""What Snakemake leaves to the shell, for each system."""

import shlex
from pathlib import PureWindowsPath


def quoted_program(path: str, windows: bool) -> str:
    """On Windows, double quotes and forward slashes suit both cmd.exe and bash."""
    return f'"{PureWindowsPath(path).as_posix()}"' if windows else shlex.quote(path)
