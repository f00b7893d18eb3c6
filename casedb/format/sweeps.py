"""The `sweeps` block."""

from typing import Literal

from pydantic import Field

from casedb.format.base import Block, Identifier, Number, Positive


class Sweep(Block):
    """Redraw the slope's face over a range of angles or heights."""

    vary: Literal["angle", "height"]
    values: list[Positive] = Field(min_length=2, max_length=50)
    """Overall angles in degrees, or heights."""
    design: Identifier | None = None
    """The first design unless given."""
    face: tuple[Number, Number] | None = None
    """x of the crest and the toe; found from the ground unless given."""
    target_pf: float | None = Field(None, gt=0, lt=1)
    """The configuration's unless given."""
