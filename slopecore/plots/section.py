"""A cross-section with its water, loads and slip surfaces."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from slopecore.arrays import Array
from slopecore.equilibrium import Solution
from slopecore.plots.style import COLOURS, GREY, panels, plain
from slopecore.section import Pile, Slope

_SOILS = ("#E8D9B5", "#C9B38C", "#B9C7B0", "#D9C2B8", "#A9B4C2", "#DCD59A", "#C2B2C9", "#B5A898")
_SURFACES = (COLOURS[1], COLOURS[6], COLOURS[3], COLOURS[2])
_DASHES = ("-", "--", "-.", ":")


def _outlines(slope: Slope) -> tuple[Array, Array]:
    """x, and the layer boundaries on both sides of every vertex, so that vertical faces stay vertical."""
    section = slope.section
    vertices = np.concatenate([line.x for line in (*section.tops, section.base)])
    x = np.unique(
        np.clip(
            np.append(vertices, np.linspace(section.left, section.right, 600)), section.left, section.right
        )
    )
    sides = np.stack([section.boundaries(x, "left"), section.boundaries(x, "right")], axis=-1)
    return np.repeat(x, 2), sides.reshape(len(sides), -1)


def draw_section(axes: Axes, slope: Slope, unit: str = "m", filled: bool = True) -> None:
    """Draw to true scale. Unfilled, only the lines are drawn, to lie over a map."""
    section, (x, bounds) = slope.section, _outlines(slope)
    names = list(dict.fromkeys(layer.material for layer in section.layers))
    for j, layer in enumerate(section.layers):
        if filled:
            first = all(other.material != layer.material for other in section.layers[:j])
            colour = _SOILS[names.index(layer.material) % len(_SOILS)]
            label = plain(layer.material) if first else None
            axes.fill_between(x, bounds[j], bounds[j + 1], color=colour, linewidth=0, label=label)
        axes.plot(x, bounds[j + 1], color=GREY, linewidth=0.4)
    axes.plot(x, bounds[0], color="black", linewidth=1.1)
    extent = float(bounds[0].max() - bounds[-1].min())
    bottom = bounds[-1].min() - 0.06 * extent
    axes.fill_between(
        x, bounds[-1], bottom, facecolor="#EEEEEE", edgecolor="#999999", hatch="////", linewidth=0
    )
    if (line := slope.water.piezometric_line) is not None:
        axes.plot(
            x, line.at(x), color=COLOURS[0], linewidth=1, linestyle=(0, (5, 2)), label="piezometric line"
        )
        if slope.water.ponded:
            axes.fill_between(
                x, np.maximum(line.at(x), bounds[0]), bounds[0], color=COLOURS[5], alpha=0.35, linewidth=0
            )
    _draw_loads(axes, slope, 0.07 * extent)
    axes.set(
        xlim=(section.left, section.right), xlabel=f"x ({unit})", ylabel=f"Elevation ({unit})", aspect="equal"
    )
    axes.set_ylim(bottom=bottom)
    axes.ticklabel_format(useOffset=False, style="plain")


def _draw_loads(axes: Axes, slope: Slope, arrow: float) -> None:
    section = slope.section
    for index, surcharge in enumerate(slope.loads.surcharges):
        x = np.linspace(*surcharge.x, 7)
        y = section.ground.at(x)
        axes.vlines(x, y, y + arrow, color=GREY, linewidth=0.7, label="" if index else "surcharge")
        axes.plot(x, y + arrow / 5, "v", color=GREY, markersize=2.5)
    for index, support in enumerate(slope.reinforcement):
        if isinstance(support, Pile):
            tip = float(section.base.at(support.x)) if support.tip is None else support.tip
            ends = (support.x, float(section.ground.at(support.x))), (support.x, tip)
        else:
            ends = support.head, support.end
        axes.plot(
            *zip(*ends, strict=True), color=GREY, linewidth=2, label=None if index else "pile or anchor"
        )


def draw_surface(axes: Axes, slope: Slope, solution: Solution, label: str, index: int = 0) -> None:
    draw_outline(axes, slope, solution.outline, label, index)


def draw_outline(axes: Axes, slope: Slope, outline: Array, label: str, index: int = 0) -> None:
    x, y = outline.T
    crack = float(slope.section.ground.at(x[0] + 1e-6 * (x[1] - x[0])))
    style = {"color": _SURFACES[index % 4], "linestyle": _DASHES[index % 4]}
    axes.plot([x[0], *x], [max(crack, y[0]), *y], linewidth=1.6, label=label, **style)  # type: ignore[arg-type]


def section_panel(slope: Slope, surfaces: int, unit: str) -> tuple[Figure, Axes]:
    """The section, with room below it for a legend that names so many surfaces."""
    section = slope.section
    bounds = _outlines(slope)[1]
    shape = 1.15 * (bounds[0].max() - bounds[-1].min()) / (section.right - section.left)
    entries = len(slope.materials) + surfaces + 1
    height = min(5.8 * shape, 4.5) + 0.85 + 0.19 * -(-entries // 3)
    figure, (axes,) = panels(height=height)
    draw_section(axes, slope, unit)
    return figure, axes


def section_figure(
    slope: Slope, surfaces: Mapping[str, Solution], unit: str = "m", title: str = ""
) -> Figure:
    figure, axes = section_panel(slope, len(surfaces), unit)
    for index, (label, solution) in enumerate(surfaces.items()):
        draw_surface(axes, slope, solution, plain(label), index)
    axes.set_title(plain(title), fontsize=10)
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=8)
    return figure
