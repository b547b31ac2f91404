"""Brings the study of an earlier format up to this one, so that it means what it meant when it was written."""

import copy
from typing import Any

from ...models.materials.library import FAMILIES

_SHARP_KNEE = 18.0  # the Ramberg-Osgood exponent above which formats 1 and 2 took an alloy as heat-treated


def migrated_study(document: dict[str, Any], format_version: int) -> dict[str, Any]:
    if format_version >= 3:
        return document
    document = copy.deepcopy(document)
    for strake in document.get("strakes", ()):
        strake["stiffener_side"] = "left"
    for material in document["materials"].values():
        if material["exponent"] != "inf":
            material["family"] = FAMILIES[1 + (material["exponent"] > _SHARP_KNEE)]
    return document
