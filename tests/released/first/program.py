"""A program written against the first release. Do not bring it up to date: it must run as it is."""

import json
import sys

from casedb.analyse import analyse_case
from casedb.assessment import assess, sampling_for, with_model
from casedb.build import build_slope
from casedb.calibrate import calibrate
from casedb.stages.result import StageResult
from casedb.surfaces import candidates

from casedb.reading import read_case
from casedb.settings import Settings
from slopecore.approximate import form, fosm
from slopecore.equilibrium import Circle, factor_of_safety
from slopecore.fem import Convergence, Discretisation, Model
from slopecore.fields import Correlation
from slopecore.reliability import Field, Segments, SurfaceModel, monte_carlo
from slopecore.reliability.sampling import Sampling
from slopecore.risk import risk_class
from slopecore.search import Limits, critical_circle, hassan_wolff_circle
from slopecore.section import Layer, Material, Polyline, Section, Slope
from slopecore.uncertainty import Lognormal
from slopecore.whole_slope import Accuracy, Slides, whole_slope

section = Section(Polyline([(0, 10), (10, 10), (20, 5), (30, 5)]), Polyline.level(0), (Layer("clay"),))
slope = Slope(section, {"clay": Material(unit_weight=20, cohesion=Lognormal(23, 6.9))})
surface = critical_circle(slope, "bishop", 50, Limits(minimum_depth=2))
model = SurfaceModel(slope, surface)
whole = whole_slope(
    slope, None, [Slides("circular")], "bishop", 30, Sampling(2000), False, Accuracy(5, 10, 2, 0, 0)
)
found = {
    "circle": factor_of_safety(slope, Circle(15, 14, 13), "spencer").fs,
    "search": surface.fs,
    "least reliable": hassan_wolff_circle(slope, "bishop", 30).fs,
    "segments": monte_carlo(slope, surface, Segments(5), 20_000, 1).sd_fs,
    "field": monte_carlo(slope, surface, spatial=Field(Correlation(40, 4)), samples=20_000).sd_fs,
    "form": form(model.variables, model.fs).beta,
    "fosm": fosm(model.variables, model.fs).beta,
    "whole slope": whole.reliability.pf,
    "elements": Model(slope, Discretisation(0.6)).solve(limits=Convergence(0.001)).fs,
    "class": risk_class(0.02, 4),
}

settings = Settings(samples=20_000)
case, calibration = calibrate(read_case(sys.argv[1]), settings, figures=False)
design = with_model(case.design(), "none")
found |= {
    "calibrated": isinstance(calibration, StageResult),
    "case": candidates(design, build_slope(design))[0].fs,
    "assessed": assess(case, design, sampling_for(case, design, settings)).reliability.pf,
    "analysed": analyse_case(case, settings)["beta"],
}
print(json.dumps(found, indent=1))
