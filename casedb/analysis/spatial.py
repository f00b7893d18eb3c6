"""From a design's `spatial` block to a model of spatial variability."""

import math
from dataclasses import replace

from casedb.format import Case, Design
from casedb.format.spatial import Spatial as SpatialBlock
from casedb.measurements import located
from slopecore.errors import InputError
from slopecore.fields import Correlation
from slopecore.reliability import Field, Segments, Uniform
from slopecore.reliability.spatial import Spatial
from slopecore.section import Slope


def build_correlation(spatial: SpatialBlock) -> Correlation:
    if spatial.scales is None:
        raise InputError("a random field needs a scale_of_fluctuation or an autocorrelation_distance")
    return Correlation(*spatial.scales, spatial.kernel, spatial.dip, spatial.dip_axis or "y")


def autocorrelation_distance(design: Design) -> float | None:
    """The isotropic equivalent, √(horizontal × vertical) (El-Ramly 2001, Eq. 5-6)."""
    scales = design.spatial.scales
    return math.sqrt(scales[0] * scales[1]) / 2 if scales else None


def with_model(design: Design, model: str) -> Design:
    """The design on its own surfaces under another spatial model, with the same scales."""
    spatial = design.spatial.document() | {"model": model}
    return design.patched({"spatial": spatial, "analysis": {"failure": "surface"}})


def model_name(design: Design) -> str:
    """Its label in tables: the spatial model, and for a whole slope the shape of its surfaces."""
    if design.analysis.failure == "surface":
        return design.spatial.model
    return slope_model_name(design)


def slope_model_name(design: Design) -> str:
    """The label of its whole slope. Finite elements find surfaces of any shape."""
    analysis = design.analysis
    any_shape = analysis.method == "fem" or any(each.search == "noncircular" for each in analysis.surfaces)
    spatial = "none" if design.spatial.model == "none" else "field"
    return f"{spatial}-slope-{'noncircular' if any_shape else 'circular'}"


def field_of(case: Case, design: Design, slope: Slope) -> Field:
    """The random fields that the design's scales describe, whatever its own model."""
    free = Field(build_correlation(design.spatial))
    if not design.spatial.conditioned:
        return free
    found = located(case, design)
    known = {name: found[name] for name in free.inputs(slope) if name in found}
    if not known:
        raise InputError(
            "spatial.conditioned needs a parameter that comes `from:` measurements with an x and an "
            "elevation, and there is none; give the table those columns, or remove the key"
        )
    return replace(free, measurements=known)


def spatial_of(case: Case, design: Design, slope: Slope) -> Spatial:
    distance = autocorrelation_distance(design)
    if design.spatial.model == "none" or distance is None:
        return Uniform()
    return Segments(distance) if design.spatial.model == "segments" else field_of(case, design, slope)
