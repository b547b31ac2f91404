"""Every collapse method, and the idealised units, against hull girders by finite elements."""

import itertools
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from ...models.hull.built_section import HOGGING, SAGGING, BuiltSection
from ...models.isum.collapse import bend
from ..evaluation.designs import evaluate_quietly, one_design
from ..structures.section.built import built_section
from ..study.study import Study
from ..study_file.reader import load_study

Girder = Mapping[str, Any]
"""A row of `finite_element_girders`. It has the sizes of a box or a hard-chine hull, or names a `study`."""

DATA = Path(__file__).parent / "_data"
SENSES = {"sagging": SAGGING, "hogging": HOGGING}
GIRDER_SERIES = {
    "fe-girders": ["fe_girders.csv"],
    "fe-more-girders": ["fe_more_girders.csv"],
    "fe-hulls": ["fe_hulls.csv", "fe_chine_hulls.csv"],
}
_SHARED = "span", "spacing", "plate_material", "stiffener_material", "transverse_weld", "pressure"
_SIZES = {
    "plate_thickness": "plate",
    "stiffener_height": "height",
    "web_thickness": "web",
    "flange_width": "flange_width",
    "flange_thickness": "flange",
    "pressure": "pressure",
}


def finite_element_girders(series: str) -> list[Girder]:
    """One whose solver stopped before the peak has only a lower bound, and is left out."""
    rows = [row for file in GIRDER_SERIES[series] for row in pd.read_csv(DATA / file).to_dict("records")]
    return [row for row in rows if row.get("peak_passed", True)]  # pyright: ignore


def direction_of(girder: Girder) -> str:
    return girder.get("direction", "sagging")


def girder_study(girder: Girder) -> Study:
    if "study" in girder:
        return load_study(DATA / girder["study"])
    half_width, depth = girder["bays_across"] * girder["spacing"] / 2, girder["bays_up"] * girder["spacing"]
    keel = [[0, -half_width * math.tan(math.radians(girder["deadrise"]))]] if "deadrise" in girder else []
    corners = [[-half_width, 0], *keel, [half_width, 0], [half_width, depth], [-half_width, depth], [-half_width, 0]]
    walls = zip(["bottom"] * (1 + len(keel)) + ["side", "deck", "side"], itertools.pairwise(corners), strict=True)
    changes = {f"section.{key}": girder[key] for key in _SHARED if key in girder}
    changes["strakes"] = [{"panel": wall, "points": list(ends)} for wall, ends in walls]
    changes["panels"] = {
        wall: {key: girder[f"{wall}_{column}"] for key, column in _SIZES.items() if f"{wall}_{column}" in girder}
        | {"stiffener_shape": "tee" if girder[f"{wall}_flange"] else "flat"}
        for wall in ("deck", "side", "bottom")
    }
    return load_study(DATA / "fe_girder_study.toml", changes)


def built_girder(girder: Girder) -> BuiltSection:
    return built_section(*one_design(girder_study(girder), {}))


def girders_by_units(series: str) -> pd.DataFrame:
    """As `girder_predictions`, with the method `isum`."""
    rows = []
    for girder in finite_element_girders(series):
        moment = 1e-6 * bend(built_girder(girder), SENSES[direction_of(girder)]).strength
        rows.append({"id": girder["id"], "measured": girder["fe_moment"], "predicted": moment})
    return pd.DataFrame(rows).assign(series=series, method="isum", in_range=True)


def girder_predictions(series: str, methods: Sequence[str]) -> pd.DataFrame:
    """A row for each girder and collapse method, in kN·m."""
    tables = []
    for girder in finite_element_girders(series):
        outputs = evaluate_quietly(girder_study(girder), collapse_method=list(methods))
        known = {"series": series, "id": girder["id"], "measured": girder["fe_moment"]}
        found = {"predicted": outputs[f"moment_{direction_of(girder)}"], "in_range": outputs["status"] == "ok"}
        tables.append(pd.DataFrame(known | {"method": outputs["collapse_method"]} | found))
    return pd.concat(tables, ignore_index=True)
