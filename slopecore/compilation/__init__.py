"""Compilation of the hot loops, which are called kernels. Importing this package does not load numba."""

from slopecore.compilation.notice import on_first_compilation

__all__ = ["on_first_compilation"]
