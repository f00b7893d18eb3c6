"""Where a pile or anchor leaves the sliding mass, and its force on the slices there."""

import math

from slopecore.arrays import Array
from slopecore.compilation.decorators import compiled, inlined
from slopecore.equilibrium import layout as at
from slopecore.equilibrium.crossings import line_at, strip_at
from slopecore.equilibrium.layout import Profile, Slices

# Entries of a row of `Profile.supports`
_HEAD_X, _HEAD_Y, _END_X, _END_Y, _FORWARD, _DOWN = range(6)


@inlined
def _apply(support: Array, share: float, x: float, y: float, table: Array, i: int) -> None:
    forward, down = share * support[_FORWARD], share * support[_DOWN]
    table[at.SUPPORT_FORWARD, i] += forward
    table[at.SUPPORT_DOWN, i] += down
    moment = (table[at.X, i] - x) * down + (table[at.Y, i] - y) * forward
    table[at.SUPPORT_MOMENT, i] += moment
    table[at.LOAD_MOMENT, i] += moment


@inlined
def _share_out(support: Array, x: float, y: float, slices: Slices, i: int, count: int) -> None:
    """Within a layer the two nearest bases share the force, so that it does not jump at a slice's side."""
    table = slices.table
    other, share = i + 1 if x > table[at.X, i] else i - 1, 0.0
    if 0 <= other < count and slices.layer[other] == slices.layer[i]:
        share = (x - table[at.X, i]) / (table[at.X, other] - table[at.X, i])
        _apply(support, share, x, y, table, other)
    _apply(support, 1 - share, x, y, table, i)


@compiled
def load_support(profile: Profile, support: Array, slices: Slices, count: int) -> None:
    """Apply the force where the support, followed from its head, leaves the mass by a base or the crack.

    Each corner of the mass is put on one side of the support or the other, once, so that a support through
    a corner cannot slip between two slices.
    """
    edge, head_x, head_y = slices.edge, support[_HEAD_X], support[_HEAD_Y]
    length = math.hypot(support[_END_X] - head_x, support[_END_Y] - head_y)
    along_x, along_y = (support[_END_X] - head_x) / length, (support[_END_Y] - head_y) / length
    nothing = 10 * profile.tolerance
    x = edge[0, 0]
    y = max(line_at(profile, 0, strip_at(profile.x, slices.table[at.X, 0]), x), edge[1, 0])
    off = along_x * (y - head_y) - along_y * (x - head_x) - nothing
    for corner in range(count + 1):
        last_x, last_y, last_off = x, y, off
        x, y = edge[0, corner], edge[1, corner]
        off = along_x * (y - head_y) - along_y * (x - head_x) - nothing
        if not last_off <= 0 < off:
            continue
        way = last_off / (last_off - off)
        cross_x, cross_y = last_x + way * (x - last_x), last_y + way * (y - last_y)
        if nothing < along_x * (cross_x - head_x) + along_y * (cross_y - head_y) < length - nothing:
            _share_out(support, cross_x, cross_y, slices, max(corner - 1, 0), count)
            return
