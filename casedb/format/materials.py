"""The `materials` and `water` blocks."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from casedb.format.base import Block, Number, Positive
from casedb.format.measurements import Measured
from casedb.format.quantity import BackAnalysed, Stated
from casedb.format.scatter import shape_of
from casedb.format.section import Line


def _kind(value: Any) -> str:
    source = value.get("from") if isinstance(value, dict) else getattr(value, "source", None)
    if source is None:
        return shape_of(value)
    return "<back analysis>" if source == "back_analysis" else "<measured>"


Quantity = Annotated[
    Annotated[Number, Tag("<number>")]
    | Annotated[Stated, Tag("<mapping>")]
    | Annotated[Measured, Tag("<measured>")]
    | Annotated[BackAnalysed, Tag("<back analysis>")],
    Discriminator(_kind, custom_error_type="shape", custom_error_message="give a number or a distribution"),
]


def _mean_within(low: float, high: float, wording: str, back_analysed: bool = False) -> AfterValidator:
    def check(value: Any) -> Any:
        if isinstance(value, BackAnalysed) and not back_analysed:
            raise ValueError("only ru can come from the back analysis")
        if isinstance(value, Measured | BackAnalysed) or (isinstance(value, Stated) and value.gradient):
            return value  # a datum may lie outside the layer; the slope checks a trend where it applies
        mean = value.as_distribution().mean if isinstance(value, Stated) else value
        if not low <= mean <= high:
            raise ValueError(f"{mean:g} is impossible; it must be {wording}")
        return value

    return AfterValidator(check)


Ru = Annotated[Quantity, _mean_within(0, 1, "between 0 and 1", back_analysed=True)]


class Material(Block):
    """A Mohr–Coulomb soil."""

    unit_weight: Annotated[Quantity, _mean_within(1e-9, 1e9, "above zero")]
    cohesion: Annotated[Quantity, _mean_within(0, 1e12, "zero or more")] = 0.0
    """With no friction, the undrained strength."""
    friction_angle: Annotated[Quantity, _mean_within(0, 85, "between 0 and 85 degrees")] = 0.0
    strength_ratio: Annotated[Quantity, _mean_within(0, 10, "between 0 and 10")] | None = None
    """Undrained strength over effective overburden; adds to the cohesion."""
    ru: Ru | None = None
    """Replaces the case's water in this material."""
    youngs_modulus: Positive | None = None
    """Finite elements only; 100,000 kPa unless given."""
    poissons_ratio: Number = Field(0.3, lt=0.5)
    dilation_angle: Number = 0.0

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        if not {"cohesion", "friction_angle", "strength_ratio"} & self.model_fields_set:
            raise ValueError("give the material a cohesion, a friction_angle or a strength_ratio")
        if self.strength_ratio is not None and self.friction_angle != 0:
            raise ValueError("strength_ratio gives an undrained strength, so friction_angle must be 0")
        return self


class Water(Block):
    """Pore pressure, from a piezometric line or from r_u."""

    piezometric_line: Line | None = None
    """Pressure comes from the vertical head."""
    ponded: bool = False
    """Water above the ground loads it."""
    ru: Ru | None = None
    artesian_factor: Annotated[Quantity, _mean_within(0, 5, "between 0 and 5")] | None = None
    """Multiplies the head below the line."""
    head_residual: Annotated[Quantity, _mean_within(-1e3, 1e3, "a head of at most 1,000")] | None = None
    """Adds to the head below the line."""
    unit_weight: Positive | None = None
    """9.81 kN/m³ or 62.4 pcf unless given."""
