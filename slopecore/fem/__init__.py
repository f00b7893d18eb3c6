"""Finite-element strength reduction in 2D and 3D, with random fields.

>>> Model(slope, Discretisation(element_size=0.5, length=60)).solve().fs  # doctest: +SKIP
"""

from slopecore.fem.discretisation import Discretisation, memory_needed
from slopecore.fem.model import Model, StrengthReduction
from slopecore.fem.realisations import Realisation, draw_inputs, realise
from slopecore.fem.settling import Convergence

__all__ = [
    "Convergence",
    "Discretisation",
    "Model",
    "Realisation",
    "StrengthReduction",
    "draw_inputs",
    "memory_needed",
    "realise",
]
