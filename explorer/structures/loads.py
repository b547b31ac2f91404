"""The loads that a rule gives a vessel."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...models.class_rules.rule import ClassRule
from ...models.codes.iacs_ur_s11 import WaveMoments
from ...models.loads.from_rules import rule_wave_loads
from ..study.plugins import plugin_errors


class VesselLoads(NamedTuple):
    of_girder: dict[str, float]  # keys of a section's [loads]; none if the rule gives none
    figures: dict[str, tuple[float, str]]  # found on the way, with their units
    warning: str = ""

    @property
    def of_lone_panel(self) -> dict[str, float]:
        """The pressure on a panel that has no location."""
        return {"pressure": self.figures["slamming_pressure"][0]} if "slamming_pressure" in self.figures else {}


def vessel_loads(rule: ClassRule, particulars: Mapping[str, Any], wave_shape: float = 1.0) -> VesselLoads:
    vessel = rule.vessel(particulars)
    with plugin_errors(rule):
        figures, found = {"block_coefficient": (vessel.block, "")} | rule.figures(vessel), rule.global_loads(vessel)
    if found is None:
        return VesselLoads({}, figures)
    figures |= {"wave_hogging": (found.wave_hogging, "kN·m"), "wave_sagging": (found.wave_sagging, "kN·m")}
    loads = {
        key: load for key in ("still_water", "slamming", "shear_force") if (load := getattr(found, key)) is not None
    }
    loads |= rule_wave_loads(WaveMoments(found.wave_hogging, found.wave_sagging), wave_shape)
    return VesselLoads(loads, figures, found.warning)
