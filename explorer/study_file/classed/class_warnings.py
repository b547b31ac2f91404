"""Warnings about a study's class rule, its frames, and panels that get no pressure."""

from collections.abc import Iterable, Iterator

from ....models.class_rules.members import DECKS
from ...structures.class_scope import scope_of
from ...structures.places import offered_pressures
from ...study.classification import Classification
from ...study.particulars import unused_particulars
from ...study.study import Study

_WHERE_IT_ACTS = {"head": {"bulkhead", "collision-bulkhead", "tank"}, "cargo_load": {*DECKS}}


def class_warnings(study: Study) -> Iterator[str]:
    yield from _of_pressures(study)
    yield from _of_frames(study)
    if study.classification and not study.lacks_its_rule:
        yield from _of_the_rule(study, study.classification)


def _named(panels: Iterable[str]) -> str:
    return ", ".join(panels) or "the panel"


def _values(study: Study, panel: str, key: str) -> tuple[float, ...]:
    keys = study.panels[panel]
    return study.inputs[keys[key]].values if key in keys else ()


def _of_pressures(study: Study) -> Iterator[str]:
    if not study.particulars or study.lacks_its_rule:
        return
    slam, _ = study.load_source.get("figures", {}).get("slamming_pressure", (0.0, ""))
    if not study.classification and max(study.values_in_panels("pressure")) < 0.99 * slam:
        yield f'no panel bears the slamming pressure of {slam:.0f} kPa; give the bottom location = "bottom"'
    idle = [panel for panel in study.panels if not any(_values(study, panel, "pressure"))]
    if unplaced := [panel for panel in idle if "location" not in study.panels[panel]]:
        remedy = "a location, such as side or deck, or a pressure" if study.rule.locations else "a pressure"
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
    if free and study.particulars:
        yield f'frames weigh nothing here, so the shortest {min(free)} will win; add frame_profile = "lightest"'
    if framed and study.goals.greatest_allowed("grillage_utilization") > 1:
        yield "strengths and indices are for rigid frames, and are too high where grillage_utilization is above 1"


def _of_the_rule(study: Study, classification: Classification) -> Iterator[str]:
    if idle := unused_particulars(classification.particulars, classification.rule):
        yield f"{classification.rule.title} does not use {', '.join(idle)}"
    if classification.vessel.acceleration:
        yield "the class checks rest on vessel.acceleration, and not on the rule's; the society must accept it"
    yield from classification.rule.warnings(scope_of(study, classification))
