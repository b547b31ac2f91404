"""The defaults of a study file that follow from its other keys."""

from typing import Any

from ..study.particulars import Rules, rule_of
from ..variables.declarations import LIGHTEST
from ..variables.inputs import BUCKLING_LOADS, MATERIAL_SET
from .catalogues import input_tables


def fill_defaults(document: dict[str, Any], rules: Rules) -> None:
    """To follow `fill_loads`, which keeps `[vessel]` only if a panel has a location."""
    if "vessel" in document and (rule := rule_of(document["vessel"], rules)).locations:
        document.setdefault(MATERIAL_SET.name, rule.material_set)
        tables = dict(input_tables(document))
        is_unframed = any(place[0] == "panels" and "frame_profile" not in table for place, table in tables.items())
        if is_unframed and ("section",) in tables:
            tables["section",].setdefault("frame_profile", LIGHTEST)
    panel, loads = document.get("panel"), document.get("loads")
    if isinstance(panel, dict) and isinstance(loads, dict) and any(loads.get(name) for name in BUCKLING_LOADS):
        panel.setdefault("plate_buckling", "forbid")  # the one check that counts these loads
