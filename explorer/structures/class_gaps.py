"""The checks of a study's rule that cannot be made for want of a key. A study file that has any is refused."""

from collections.abc import Iterator
from typing import NamedTuple

from ...models.class_checks.rules import ISO
from ..errors import KeyPath
from ..study.classing import Classing
from ..study.study import Study
from ..variables.declarations import ALLOY
from .section.cross_deck import box_panels

_LONGEST_WATERLINE = 21.6  # m: 0.9 of ISO's 24 m, since a hull is about a tenth longer than its waterline
_THICKNESSES = {"plate_material": ("plate_thickness",), ALLOY: ("web_thickness", "flange_thickness")}


class Gap(NamedTuple):
    key: KeyPath
    unchecked: str
    remedy: str


def class_gaps(study: Study) -> Iterator[Gap]:
    if not (classing := study.classing):
        return
    for panel in (panel for panel, keys in study.panels.items() if "location" not in keys):
        yield Gap(("panels", panel, "location"), panel, f"add one of: {', '.join(classing.rule.locations)}")
    particulars = classing.particulars
    if classing.rule_name == ISO and classing.craft.length > _LONGEST_WATERLINE and "hull_length" not in particulars:
        yield Gap(("vessel", "hull_length"), "the standard's limit of 24 m, which is on the hull's length", "add it")
    if study.checks_hull_girder and classing.craft.hull_spacing:
        yield from _of_cross_structure(study, particulars.get("cross_beams"))
    for name, thickness in _too_thick(study, classing).items():
        alloy = f"{thickness:g} mm of {name}, whose strengths end at {classing.alloys[name].thickest:g} mm"
        yield Gap(("materials", name, "rule_thick_haz_proof_stress"), alloy, "add it, or offer thinner metal")


def _of_cross_structure(study: Study, beams: float | None) -> Iterator[Gap]:
    key, waiver = ("vessel", "cross_beams"), "or set it to 0 if you check that yourself"
    if beams != 0 and not box_panels(study):
        remedy = f"draw a wet deck with a deck above it across the centreline, {waiver}"
        yield Gap(key, "the cross structure (3-2-1/3)", remedy)
    elif beams is None:
        remedy = f"add it with cross_web_thickness, {waiver}"
        yield Gap(key, "the cross structure in shear and torsion (3-2-1/3)", remedy)


def offered_thicknesses(study: Study) -> dict[str, float]:
    """The thickest plate or stiffener wall that is on offer in each material."""
    thickest: dict[str, float] = {}
    for keys in study.panels.values():
        for key, sizes in _THICKNESSES.items():
            for name in study.offered(keys[key]) if key in keys else ():
                offered = (max(study.offered(keys[size])) for size in sizes if size in keys)
                thickest[name] = max(thickest.get(name, 0.0), *offered)
    return thickest


def _too_thick(study: Study, classing: Classing) -> dict[str, float]:
    return {
        name: thickness
        for name, thickness in offered_thicknesses(study).items()
        if (alloy := classing.alloys.get(name)) and thickness > alloy.thickest and not alloy.thick_welded
    }
