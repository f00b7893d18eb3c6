"""Doubts about pore pressure and free water."""

from collections.abc import Iterator

import numpy as np

from casedb.reading.doubts import usual
from casedb.reading.doubts.lengths import ELEVATION, as_depth
from casedb.reading.doubts.site import Doubt, Site
from slopecore.arrays import Array, Indices

_LINE = ("water", "piezometric_line")
# As shares of the slope's height. A line that is drawn along the face strays a little above it.
_SHALLOWEST_POND, _LEVEL = 0.02, 0.02
_DEEP_POND = 0.1
_LEAST_OF_THE_LINE = 0.75  # the share of the line's pressure below which an ru has cancelled it


def weight_of_water(site: Site) -> Iterator[Doubt]:
    if text := usual.WATER_WEIGHT[site.design.units].doubt(site.slope.water.unit_weight):
        yield ("water", "unit_weight"), text


def line_level(site: Site) -> Iterator[Doubt]:
    water = site.slope.water
    if water.piezometric_line is None:
        return
    level = water.piezometric_line.at(site.x)
    if (level < site.bounds[-1]).all():
        mend = as_depth(site, site.design.water.piezometric_line)
        yield _LINE, f"the line lies wholly below the base, so the slope is dry; {mend}"
    elif not water.ponded and (level > site.ground + _SHALLOWEST_POND * site.height).all():
        yield _LINE, f"the line lies wholly above the ground; {ELEVATION}; for free water add ponded: true"
    elif not water.ponded:
        for pond in _flooded(site, level):
            depth = (level - site.ground)[pond].max()
            if np.ptp(level[pond]) == 0 and depth > _DEEP_POND * site.height:
                yield (
                    _LINE,
                    f"the line lies level and {site.length(depth)} above the ground {_span(site, pond)}, but "
                    "that water has no weight; unless it is artesian, add ponded: true",
                )
                return


def ponds(site: Site) -> Iterator[Doubt]:
    water = site.slope.water
    if not water.ponded or water.piezometric_line is None:
        return
    level = water.piezometric_line.at(site.x)
    flooded = _flooded(site, level)
    mend = "where the ground is dry, bring the line down to it"
    sloping = [pond for pond in flooded if np.ptp(level[pond]) > _LEVEL * site.height]
    if sloping:
        pond = max(sloping, key=lambda pond: np.ptp(level[pond]))
        yield (
            ("water", "ponded"),
            f"the pond {_span(site, pond)} slopes by {site.length(np.ptp(level[pond]))}, which free water "
            f"cannot, and its weight may hold the slope up; {mend}",
        )
    elif len(flooded) > 1 and np.ptp(level) == 0:
        places = " and ".join(_span(site, pond) for pond in (flooded[0], flooded[-1]))
        yield ("water", "ponded"), f"the level line floods both sides, {places}; {mend}"


def _flooded(site: Site, level: Array) -> list[Indices]:
    """Each run of verticals on which the line stands above the ground."""
    wet = np.flatnonzero(level - site.ground > _SHALLOWEST_POND * site.height)
    return np.split(wet, np.flatnonzero(np.diff(wet) > 1) + 1) if wet.size else []


def _span(site: Site, pond: Indices) -> str:
    return f"from x = {site.x[pond[0]]:.0f} to {site.x[pond[-1]]:.0f}"


def ru_for_line(site: Site) -> Iterator[Doubt]:
    """A material's ru replaces the line's pressure; it is easily taken to add to it."""
    water = site.slope.water
    for ru in site.inputs.values():
        if ru.kind != "ru" or ru.owner == "water" or site.is_undrained(ru.owner):
            continue
        head = site.head_at(ru.x, ru.y)
        if water.ponded:  # the pond's own pressure counts under either
            head = head - site.head_at(ru.x, site.slope.section.ground.at(ru.x))
        below = head > 0
        from_line = water.unit_weight * head[below].sum()
        from_ru = (ru.means * site.overburden_at(ru.x, ru.y))[below].sum()
        if below.any() and from_ru < _LEAST_OF_THE_LINE * from_line:
            yield (
                ru.keys,
                "ru replaces the water line in this material, and gives "
                f"{max(from_ru, 0) / from_line:.0%} of the line's pore pressure; remove it to use the line",
            )
