"""FORM against plain sampling, on random slopes."""

import numpy as np
import pytest
from scipy.stats import norm

from casedb.analysis.assessment import spatial_of
from casedb.analysis.surfaces import candidates
from casedb.format import Case
from casedb.format.building import build_slope
from slopecore.approximate import form
from slopecore.reliability import SurfaceModel

SHAPES = ("normal", "lognormal", "beta", "triangular", "truncated")
METHODS = ("bishop", "spencer", "janbu", "morgenstern-price", "ordinary")


def uncertain(generator, mean, cov):
    sd, shape = mean * cov, str(generator.choice(SHAPES))
    if shape == "triangular":
        return {"distribution": shape, "minimum": mean - 2 * sd, "mode": mean, "maximum": mean + 3 * sd}
    if shape == "beta":
        return {
            "distribution": shape,
            "mean": mean,
            "sd": sd,
            "minimum": mean - 3 * sd,
            "maximum": mean + 6 * sd,
        }
    if shape == "truncated":
        return {"mean": mean, "sd": sd, "minimum": mean - 3 * sd}
    return {"distribution": shape, "mean": mean, "sd": sd}


def random_case(seed):
    generator = np.random.default_rng(seed)
    between = generator.uniform
    height = between(5, 12)
    toe = 20 + height * between(1.5, 3)
    fill = {
        "unit_weight": uncertain(generator, 19, 0.05),
        "cohesion": uncertain(generator, between(8, 15), between(0.15, 0.3)),
        "friction_angle": uncertain(generator, between(24, 34), between(0.05, 0.12)),
    }
    clay = {"unit_weight": 17, "cohesion": uncertain(generator, height * between(4, 7), between(0.1, 0.3))}
    clay["cohesion"] |= [{}, {"bias": {"mean": 1, "sd": 0.08}}, {"statistical_error": 2}][
        generator.integers(3)
    ]
    line = [[0, height / 2], [toe, 0], [toe + 30, 0]]
    waters = [
        {},
        {"ru": uncertain(generator, 0.2, 0.3)},
        {"piezometric_line": line},
        {"piezometric_line": 2, "ponded": True},
    ]
    loads = [{}, {"kh": 0.08}, {"surcharges": [{"x": [8, 19], "pressure": [20, 20]}]}]
    spatial = [
        {},
        {"model": "segments", "autocorrelation_distance": between(5, 20)},
        {
            "model": "field",
            "scale_of_fluctuation": {"horizontal": between(20, 60), "vertical": between(3, 8)},
        },
    ]
    circle = {"x": (20 + toe) / 2, "y": 1.8 * height, "radius": 2.2 * height}
    return Case.model_validate(
        {
            "format": 1,
            "id": "random",
            "section": {
                "ground": [[-10, height], [20, height], [toe, 0], [toe + 30, 0]],
                "base": -0.6 * height,
                "layers": [{"material": "fill"}, {"material": "clay", "top": between(-1, 2)}],
            },
            "materials": {"fill": fill, "clay": clay},
            "correlations": [["fill.cohesion", "fill.friction_angle", between(-0.6, 0.2)]],
            "water": waters[generator.integers(4)],
            "loads": loads[generator.integers(3)],
            "spatial": spatial[seed % 3],
            "analysis": {
                "method": METHODS[seed % 5],
                "surface": {"search": "circular"} if seed % 2 else {"circle": circle},
                "slices": 25,
            },
        }
    )


def surface_model(case):
    design = case.design()
    slope = build_slope(design)
    return SurfaceModel(slope, candidates(design, slope)[0], spatial_of(case, design, slope))


def both_indices(seed, samples):
    """β by FORM and by sampling, for falling below the factor of safety that 2% of the samples do."""
    model = surface_model(random_case(seed))
    scores = np.random.default_rng(seed).standard_normal((samples, model.variables.dimension))
    limit = np.quantile(model.fs(model.variables.from_normal(scores)), 0.02)
    return form(model.variables, lambda values: model.fs(values) / limit).beta, norm.isf(0.02)


@pytest.mark.parametrize("seed", range(12))
def test_form_agrees_with_sampling(seed):
    """First order costs up to about 0.2 in β, and sampling's own error is 0.03."""
    by_form, by_sampling = both_indices(seed, 10_000)
    assert by_form == pytest.approx(by_sampling, abs=0.25)
