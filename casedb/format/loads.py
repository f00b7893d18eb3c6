"""The `loads`, `tension_crack` and `reinforcement` blocks."""

from pydantic import Field

from casedb.format.base import Block, NotNegative, Number, Point


class Surcharge(Block):
    x: tuple[Number, Number]
    pressure: tuple[NotNegative, NotNegative]
    """Vertical, at each of the two x."""


class Loads(Block):
    kh: NotNegative = 0.0
    """Pseudo-static coefficient, in the direction of sliding."""
    surcharges: list[Surcharge] = Field(default_factory=list, max_length=100)


class TensionCrack(Block):
    depth: NotNegative
    water_depth: NotNegative = 0.0


class Pile(Block):
    x: Number
    force: NotNegative
    """Horizontal, per unit length of slope."""
    tip: Number | None = None
    """Elevation; without it the pile reaches the base."""


class Anchor(Block):
    head: Point
    end: Point
    force: NotNegative
    """Along the anchor, per unit length of slope."""


class Reinforcement(Block):
    piles: list[Pile] = Field(default_factory=list, max_length=100)
    anchors: list[Anchor] = Field(default_factory=list, max_length=100)
