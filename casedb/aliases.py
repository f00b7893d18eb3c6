"""Import paths of earlier releases, which keep working. New code uses the modules that they lead to."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "analyse": ("analysis.one_case",),
    "assessment": (
        "analysis.assessment",
        "analysis.spatial",
        "analysis.whole_slope.probability",
    ),
    "build": ("format.building",),
    "calibrate": ("analysis.calibration",),
    "checks": ("reading.checks",),
    "correlation": ("analysis.spatial",),
    "field_models": ("analysis.whole_slope.wider_searches",),
    "finite_elements": ("analysis.finite_elements.one_design",),
    "format.studies": (
        "format.sweeps",
        "format.back_analysis",
    ),
    "limiting_friction": ("analysis.weak_layer.limiting_friction",),
    "long_cylinder": ("analysis.length_effect",),
    "observed_slope": ("analysis.updating.observed_slope",),
    "random_elements": ("analysis.finite_elements.realisations",),
    "stages.result": ("format.result",),
    "study_checks": ("reading.block_checks",),
    "surfaces": ("analysis.surfaces",),
    "text_cells": ("format.text_cells",),
    "updating": ("analysis.updating.posterior",),
    "weak_layer": ("analysis.weak_layer.probability",),
}
"""Each former module of `casedb`, and those that hold its names now."""

RENAMED = {"UpdatingStudy": "UpdatingAnalysis", "WeakLayerStudy": "WeakLayerAnalysis"}


class _FormerModules:
    """The finder and loader that Python asks last, once it has found no file of that name."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, former = name.partition(".")
        return ModuleSpec(name, self) if package == "casedb" and former in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        names = vars(module)
        for home in reversed(MOVED[module.__name__.partition(".")[2]]):
            found = vars(import_module(f"casedb.{home}"))
            names |= {name: value for name, value in found.items() if not name.startswith("__")}
        names |= {former: names[name] for former, name in RENAMED.items() if name in names}


def install() -> None:
    sys.meta_path.append(_FormerModules())
