"""A study's frames as the compiled code takes them: sorted by mass, for each material that they may be made of."""

import functools
import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...models.buckling.grillage import load_share_table
from ...models.class_rules.frames import FRAME, LIGHTEST, FrameLimits, FrameStock, frame_record
from ...models.materials.library import Material
from ...models.materials.rule_sets import RuleStrengths
from ...models.panels.geometry import CrossSection, example_panel, section_as_built
from ...models.panels.profiles import Profile
from ...models.panels.shapes import SHAPES
from ..study.study import Study
from ..variables.declarations import ALLOY

UNLISTED = RuleStrengths(math.nan, math.nan, math.nan)

LimitsOf = Callable[[RuleStrengths, float, CrossSection], FrameLimits]
_Metal = tuple[Material, RuleStrengths]


class SortedFrames(NamedTuple):
    stock: FrameStock
    codes: NDArray[np.uint16]  # [material, place in the stock]: the frame's among the options of `frame_profile`
    materials: NDArray[np.int64]  # [material, place]: the code of the one that it is made of
    places: NDArray[np.int64]  # [material, code]: the inverse of `codes`


def sorted_frames(study: Study, frame_limits: LimitsOf, alloys: Mapping[str, RuleStrengths]) -> SortedFrames:
    """A frame whose catalogue gives its alloy is of that, whatever the material."""
    metals = tuple((material, alloys.get(name, UNLISTED)) for name, material in study.stock.materials.items())
    codes = {name: code for code, name in enumerate(study.stock.materials)}
    items = study.stock.names["frame_profile"].values()
    frames = tuple((Profile(*(item[key] for key in Profile._fields)), codes.get(item.get(ALLOY))) for item in items)
    return _sorted(frame_limits, frames, metals)


_load_shares = functools.cache(load_share_table)


@functools.lru_cache(maxsize=16)
def _sorted(
    frame_limits: LimitsOf, frames: tuple[tuple[Profile, int | None], ...], metals: tuple[_Metal, ...]
) -> SortedFrames:
    records = np.empty((len(metals), len(frames)), FRAME)
    materials = np.empty(records.shape, np.int64)
    for number, (profile, code) in enumerate(frames):
        shape = list(SHAPES).index(profile.stiffener_shape)
        cross_section = section_as_built(example_panel(**profile._asdict() | {"stiffener_shape": shape}))
        materials[:, number] = range(len(metals)) if code is None else code
        records[:, number] = [
            frame_record(cross_section, material, frame_limits(alloy, shape, cross_section))
            for material, alloy in (metals[code] for code in materials[:, number])
        ]
    is_usable = np.isfinite(records["strength"])
    order = np.argsort(np.where(is_usable, records["mass"], np.inf), axis=1, kind="stable")
    records, materials = np.take_along_axis(records, order, axis=1), np.take_along_axis(materials, order, axis=1)
    with_plate = records["inertia"] + records["area"] * records["centroid"] ** 2
    strongest = np.nan_to_num(records["strength"] * with_plate / records["depth"]).argmax(axis=1)
    stock = FrameStock(records, is_usable.sum(axis=1, dtype=np.int64), strongest.astype(np.int64), _load_shares())
    places = np.pad(np.argsort(order, axis=1), ((0, 0), (1, 0)), constant_values=LIGHTEST)
    return SortedFrames(stock, (1 + order).astype(np.uint16), materials, places.astype(np.int64))
