"""The plain arrays that the kernels pass to each other.

Kernels work in a frame in which the mass slides towards +x, so the base angle α is positive where the
base falls. Moments are anticlockwise, about the middle of a slice's base.
"""

from typing import NamedTuple

import numpy as np

from slopecore.arrays import Array, Indices
from slopecore.compilation.records import by_address

# Methods
ORDINARY, BISHOP, JANBU, JANBU_CORRECTED, SPENCER, MORGENSTERN_PRICE = range(6)

# Entries of `Trace.shape`. FLOOR is the boundary that the surface follows instead of cutting it.
START, END, CENTRE_X, CENTRE_Y, RADIUS, FLOOR, VERTICES = range(7)

# Rows of `Slices.table`, by what fills them: slicing; loading; the soil; and the forces that solvers read
X, Y, WIDTH, LENGTH, SIN, COS, TOP, HEAD, MOMENT_ARM = range(9)
POND, LOAD_DOWN, LOAD_FORWARD, LOAD_MOMENT, SUPPORT_DOWN, SUPPORT_FORWARD, SUPPORT_MOMENT = range(9, 16)
WEIGHT, WEIGHT_MOMENT, USES_RU, PORE_PRESSURE, EFFECTIVE_OVERBURDEN = range(16, 21)
DOWN, FORWARD, MOMENT, ADHESION = range(21, 25)
# LOAD_MOMENT includes SUPPORT_MOMENT

# Rows that `simplified` fills: a slice resists with CAPACITY / (F + FRICTION_TILT), and the latter is
# tan φ tan α
CAPACITY, FRICTION_TILT = range(25, 27)
# Rows that `resolve_along_bases` fills: the forces along a base if its slice stood alone, and the
# interslice function f
OWN_DRIVE, OWN_RESISTANCE, SHAPE = range(27, 30)
ROWS = 30

# Rows of `Slices.breaks`. SWEEP is the angle that an arc subtends.
BREAK_X, STRIP, SEGMENT, BASE_LENGTH, SWEEP = range(5)

# Rows of `Slices.base`, and the first rows of the arrays in `Soil`; a row for each layer's weight follows
COHESION, FRICTION, STRENGTH_RATIO, RU, ARTESIAN_FACTOR, HEAD_RESIDUAL = range(6)
BASE_PROPERTIES = 6

# Columns that stand in for an input that is not given
ZERO, ONE = 0, 1

# Lines of `Profile` after the ground and the layer tops, counted from the end
BASE, PIEZOMETRIC, SURCHARGE = -3, -2, -1

UNSOLVED = np.nan
UNDRIVEN = np.inf


@by_address
class Profile(NamedTuple):
    """The section in vertical strips, within each of which every line is straight."""

    x: Array
    """Strip edges."""
    level: Array
    """(strip, line): elevation at the strip's left edge."""
    rise: Array
    """(strip, line): gradient."""
    supports: Array
    """A row for each pile or anchor: head x, y; end x, y; force forward, down."""
    water_unit_weight: float
    ponded: bool
    least_pore_pressure: float
    kh: float
    crack_depth: float
    crack_water: float
    tolerance: float
    """A length that counts as nothing."""


class Trace(NamedTuple):
    """A trial surface: a circle if `shape[RADIUS]` is positive, else `shape[VERTICES]` points."""

    shape: Array
    x: Array
    y: Array


@by_address
class Soil(NamedTuple):
    """Where each input is found among the columns of a realisation.

    An input has a column for each cell along x. Its value is `values[column] + gradients[column] × distance`.
    """

    first: Indices
    """(property, layer): first column."""
    last: Indices
    edge: Array
    """x at which each column's cell ends."""
    lever: Array
    """(column, 3): the trend's distance is lever · (1, x, y)."""
    trending: Indices
    """For each property, whether any layer gives it a trend. Friction without one comes as a tangent."""
    lattices: Array = np.empty((0, 0))
    """A row for each random field and layer that a search must see; as in `lattice`."""


@by_address
class Slices(NamedTuple):
    """Working space for one surface. The slice is always the last axis."""

    table: Array
    base: Array
    layer: Indices
    """At the base."""
    area: Array
    """(layer, slice)"""
    centroid: Array
    """(layer, slice): elevation."""
    column: Indices
    """(property, slice)"""
    distance: Array
    edge: Array
    """(2, slice + 1): x and y of the base at the sides of the slices."""
    breaks: Array
    """(5, any): the breaks between which every line is straight, and the interval that follows each."""


def layer_count(profile: Profile) -> int:
    return profile.level.shape[1] - 3


def new_trace(vertices: int = 2) -> Trace:
    return Trace(np.zeros(VERTICES + 1), np.zeros(vertices), np.zeros(vertices))


def new_slices(profile: Profile, slices: int, vertices: int = 2) -> Slices:
    """Room for any surface of that many vertices."""
    layers = layer_count(profile)
    # A circle or a segment crosses each straight piece of a line at most twice
    breaks = (profile.x.size + vertices) * (2 * layers + 5)
    room, properties = slices + breaks, BASE_PROPERTIES + layers
    return Slices(
        np.zeros((ROWS, room)),
        np.zeros((BASE_PROPERTIES, room)),
        np.zeros(room, dtype=np.int64),
        np.zeros((layers, room)),
        np.zeros((layers, room)),
        np.zeros((properties, room), dtype=np.int64),
        np.zeros((properties, room)),
        np.zeros((2, room + 1)),
        np.zeros((SWEEP + 1, breaks)),
    )
