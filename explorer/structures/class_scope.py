"""What a study puts before its rule, and the checks that lack a key. A study file that has any such is refused."""

from collections.abc import Iterator

from ...models.class_rules.rule import Gap, Scope
from ..study.classification import Classification
from ..study.study import Section, Study
from ..variables.declarations import ALLOY
from .section.cross_deck import box_panels

_THICKNESSES = {"plate_material": ("plate_thickness",), ALLOY: ("web_thickness", "flange_thickness")}


def scope_of(study: Study, classification: Classification) -> Scope:
    return Scope(
        classification.particulars,
        classification.vessel,
        classification.cases,
        study.values_in_panels("location"),
        is_section=isinstance(study.structure, Section),
        has_loads=study.has_loads,
        has_cross_deck=bool(box_panels(study)),
        least_spacing=min(study.values_in_panels("spacing"), default=1e4),
    )


def class_gaps(study: Study) -> Iterator[Gap]:
    if not (classification := study.classification):
        return
    for panel in (panel for panel, keys in study.panels.items() if "location" not in keys):
        yield Gap(("panels", panel, "location"), panel, f"add one of: {', '.join(classification.rule.locations)}")
    yield from classification.rule.gaps(scope_of(study, classification))
    for name, thickness in _too_thick(study, classification).items():
        alloy = f"{thickness:g} mm of {name}, whose strengths end at {classification.alloys[name].thickest:g} mm"
        yield Gap(("materials", name, "rule_thick_haz_proof_stress"), alloy, "add it, or offer thinner metal")


def offered_thicknesses(study: Study) -> dict[str, float]:
    """The thickest plate or stiffener wall that is on offer in each material."""
    thickest: dict[str, float] = {}
    for keys in study.panels.values():
        for key, sizes in _THICKNESSES.items():
            for name in study.offered(keys[key]) if key in keys else ():
                offered = (max(study.offered(keys[size])) for size in sizes if size in keys)
                thickest[name] = max(thickest.get(name, 0.0), *offered)
    return thickest


def _too_thick(study: Study, classification: Classification) -> dict[str, float]:
    return {
        name: thickness
        for name, thickness in offered_thicknesses(study).items()
        if (alloy := classification.alloys.get(name)) and thickness > alloy.thickest and not alloy.thick_welded
    }
