"""The `fields` settings."""

from pydantic import Field

from casedb.format.base import Block, Samples


class FieldSettings(Block):
    """The rows that the fields stage adds to the comparison. A design's own model has its own keys."""

    least_depth: float = Field(0.2, ge=0, lt=1)
    """The least slide that counts as a failure of the whole slope: its greatest thickness over the slope's
    height. A search's own minimum_depth stands instead."""
    surface_samples: Samples = 40_000
    """Of a field on one surface, by subset simulation. The study's `samples` if that is fewer."""
    slope_samples: Samples = 4_000
    """Likewise, of a whole slope; half as many for non-circular surfaces."""
    points_per_scale: float = Field(5.0, ge=1, le=50)
    """Nodes of a field in a scale of fluctuation."""
    training: int = Field(120, ge=10, le=10_000)
    """Realisations whose critical surfaces are learnt before the simulation."""
    checks: int = Field(4, ge=2, le=10_000)
    """Realisations that are searched afresh, to measure the gap; five times as many for circles."""
    element_solves: int = Field(24, ge=8, le=10_000)
    """The most realisations that finite elements judge, to correct non-circular surfaces."""
