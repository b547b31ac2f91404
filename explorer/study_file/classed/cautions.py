"""Warnings about a study's class rule, its frames, and panels that get no pressure."""

from collections.abc import Iterable, Iterator

from ....models.class_checks.rules import ABS
from ....models.codes.abs_hsc_2022.pressures import area_factor
from ...structures.exposures import offered_pressures
from ...study.classing import Classing
from ...study.study import Study
from ..loads.vessel import IACS, of_another_rule

_WHERE_IT_ACTS = {"head": {"bulkhead", "collision-bulkhead", "tank"}, "cargo_load": {"strength-deck", "deck"}}


def class_cautions(study: Study) -> Iterator[str]:
    yield from _of_pressures(study)
    yield from _of_frames(study)
    if study.classing:
        yield from _of_the_rule(study, study.classing)


def _named(panels: Iterable[str]) -> str:
    return ", ".join(panels) or "the panel"


def _values(study: Study, panel: str, key: str) -> tuple[float, ...]:
    keys = study.panels[panel]
    return study.inputs[keys[key]].values if key in keys else ()


def _of_pressures(study: Study) -> Iterator[str]:
    if not (vessel := study.load_source.get("vessel") or (study.classing and study.classing.particulars)):
        return
    idle = [panel for panel in study.panels if not any(_values(study, panel, "pressure"))]
    if unplaced := [panel for panel in idle if "location" not in study.panels[panel]]:
        remedy = "a pressure" if vessel["rule"] == IACS else "a location, such as side or deck, or a pressure"
        yield f"no pressure acts on {_named(unplaced)}, so only the hull girder sizes it; give it {remedy}"
    located = [panel for panel in idle if _values(study, panel, "location") not in ((), ("internal",))]
    if dry := [panel for panel in located if min(offered_pressures(study, panel)) < 1]:
        yield f"the rule puts next to no pressure on {_named(dry)} at this height; give it a pressure or a head"
    for key, locations in _WHERE_IT_ACTS.items():
        having = [panel for panel, keys in study.panels.items() if key in keys]
        if having and not any(locations & set(_values(study, panel, "location")) for panel in having):
            yield f"{key} will have no effect but on a {' or a '.join(sorted(locations))}"


def _of_frames(study: Study) -> Iterator[str]:
    framed = [panel for panel, keys in study.panels.items() if "frame_profile" in keys]
    weighed = [panel for panel in study.panels if any(_values(study, panel, "frame_mass"))]
    if both := [panel for panel in framed if panel in weighed]:
        yield f"frame_mass will have no effect on {_named(both)}, since frame_profile gives the frames their mass"
    spans = {keys["span"] for keys in study.panels.values()} & study.design_axes.keys()
    free = spans - {study.panels[panel]["span"] for panel in (*framed, *weighed)}
    if free and (study.classing or "vessel" in study.load_source):
        yield f'frames weigh nothing here, so the shortest {min(free)} will win; add frame_profile = "lightest"'
    if framed and study.greatest_allowed("grillage_utilization") > 1:
        yield "strengths and indices are for rigid frames, and are too high where grillage_utilization is above 1"


def _of_the_rule(study: Study, classing: Classing) -> Iterator[str]:
    craft = classing.craft
    if idle := of_another_rule(dict(classing.particulars)):
        yield f"{classing.rule.title} does not use {', '.join(idle)}"
    if craft.acceleration:
        yield "the class checks rest on vessel.acceleration, and not on the rule's; the society must accept it"
    if classing.rule_name == ABS:
        if craft.speed < craft.hull_speed:
            yield f"ABS's rules are for craft of at least 2.36 √L, here {craft.hull_speed:.1f} knots"
        closest = min(
            (min(values) for panel in study.panels if (values := _values(study, panel, "spacing"))), default=1e4
        )
        if 0 < craft.area_factor < (least := area_factor(1.0, closest, craft.length)):
            yield f"area_factor is used as given, although ABS has at least {least:.2f} for this craft and spacing"
