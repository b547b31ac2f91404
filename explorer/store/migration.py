"""Brings the study of an earlier format up to this one, so that it means what it meant when it was written."""

import copy
import re
from typing import Any

from ...models.materials.library import FAMILIES
from ..variables.paths import key_of

_SHARP_KNEE = 18.0  # the Ramberg-Osgood exponent above which formats 1 and 2 took an alloy as heat-treated


_RENAMED_METHODS = {"eurocode9": "eurocode9-1998", "eurocode9-2007": "eurocode9"}  # since format 3


def migrated_values(name: str, values: Any, format_version: int) -> Any:
    """An input's stored value, or a list or an array of them."""
    if format_version >= 3 or key_of(name) != "strength_method":
        return values
    if isinstance(values, str):
        return _RENAMED_METHODS.get(values, values)
    return [_RENAMED_METHODS.get(value, value) for value in values]


def migrated_study(document: dict[str, Any], format_version: int) -> dict[str, Any]:
    if format_version >= 3:
        return document
    document = copy.deepcopy(document)
    for table in (document.get("panel", {}), document.get("section", {}), *document.get("panels", {}).values()):
        table |= {key: migrated_values(key, values, format_version) for key, values in table.items()}
    document["constraints"]["rules"] = [
        re.sub(r"(?<=['\"])eurocode9(-2007)?(?=['\"])", lambda found: _RENAMED_METHODS[found[0]], rule)
        for rule in document["constraints"].get("rules", ())
    ]
    for strake in document.get("strakes", ()):
        strake["stiffener_side"] = "left"
    for material in document["materials"].values():
        if material["exponent"] != "inf":
            material["family"] = FAMILIES[1 + (material["exponent"] > _SHARP_KNEE)]
    return document
