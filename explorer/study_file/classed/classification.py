"""Settles a study's class rule, and checks that its locations, frames and alloys suit it."""

from collections.abc import Iterator, Mapping
from typing import Any

from ....models.class_rules.registry import RULES
from ....models.codes.vessel import MissingParticular
from ....models.materials.library import is_steel
from ....models.materials.rule_sets import RuleStrengths
from ...errors import Problem
from ...structures.class_scope import class_gaps
from ...structures.places import drawn_parts, offered_pressures
from ...study.catalogue_items import stock_inputs
from ...study.classification import Classification
from ...study.particulars import CLASS_RULES, Rules, read_particulars, rule_of
from ...study.plugins import plugin_errors
from ...study.study import Section, Structure, Study
from ...variables.declarations import ALLOY, LIGHTEST
from ...variables.inputs import RULE_STRENGTHS
from ...variables.keys import refuse_key
from ...variables.values import Setting
from ..checks import place_of
from .drawn_particulars import lines_of

Tables = Mapping[str, Mapping[str, Any]]


def read_classification(
    vessel: Any, rules: Rules, inputs: Mapping[str, Setting], panels: Tables, structure: Structure, materials: Tables
) -> Classification | None:
    """None for a study without `[vessel]`, or whose panels have no location."""
    if vessel is None:
        return None
    rule = rule_of(vessel, rules)
    particulars = read_particulars(vessel, rule)
    if not rule.locations:
        raise refuse_key(("vessel", "rule"), f"gives no location a pressure; use one of: {', '.join(CLASS_RULES)}")
    lines, depth = None, 0.0
    if isinstance(structure, Section):
        sides = [
            panel for panel, keys in panels.items() if "location" in keys and "side" in inputs[keys["location"]].values
        ]
        depth = max(part.high for panel in sides or panels for part in drawn_parts(structure.layout, panel))
        lines = lines_of(structure.strakes, structure.symmetric)
    alloys = {name: _rule_strengths(name, materials, rule.alloys) for name in {**rule.alloys, **materials}}
    return Classification(rule, particulars, lines, depth, {name: alloy for name, alloy in alloys.items() if alloy})


def _rule_strengths(name: str, materials: Tables, listed: Mapping[str, RuleStrengths]) -> RuleStrengths | None:
    """Those of the alloy that it is like, lowered to any proof stress that the user gives; or else the user's own."""
    given = materials.get(name, {})
    like = given.get("like", name)
    start = listed.get(name) if like == name else _rule_strengths(like, materials, listed)
    values = start._asdict() if start else {}
    for field, key in (("proof", "proof_stress"), ("welded", "haz_proof_stress"), ("thick_welded", "haz_proof_stress")):
        if key in given and (start or field != "thick_welded"):
            values[field] = min(values.get(field, given[key]), given[key])
    for field, declared in zip(RuleStrengths._fields, RULE_STRENGTHS, strict=True):
        values |= {field: given[declared.name]} if declared.name in given else {}
    if not values.keys() >= set(RuleStrengths._fields[:3]):
        return None
    return RuleStrengths._make(map(float, RuleStrengths(**values | {"welded": min(values["welded"], values["proof"])})))


def check_classification(study: Study) -> list[Problem]:
    problems = [problem for panel in study.panels for problem in _of_panel(study, panel)]
    if study.classification and not problems and not study.lacks_its_rule:
        problems += _of_alloys(study, study.classification)
        problems += [problem for panel in study.panels for problem in _of_particulars(study, panel)]
    return problems


def check_gaps(study: Study) -> list[Problem]:
    return [(gap.key, f"is needed to check {gap.unchecked}; {gap.remedy}") for gap in class_gaps(study)]


def _of_panel(study: Study, panel: str) -> Iterator[Problem]:
    keys = study.panels[panel]
    needs = dict.fromkeys(("head", "cargo_load", "elevation", "slope"), "location")
    needs |= dict.fromkeys(("frame_span", "frame_material", "wheel_track"), "frame_profile")
    for key, needed in needs.items():
        sharing = [others for others in study.panels.values() if key in keys and others.get(key) == keys[key]]
        if sharing and not any(needed in others for others in sharing):
            yield place_of(study, keys[key]), f"has no effect without a {needed}; add one, or remove this"
    if "frame_profile" in keys and "frame_span" not in keys and not study.structure.has_named_panels:
        yield ("panel", "frame_span"), "is missing; give the distance between the frame's supports"
    if "location" not in keys:
        return
    place = place_of(study, keys["location"])
    if not study.classification:
        yield place, "takes its pressures from the vessel's particulars; add a [vessel] table"
    elif unknown := set(study.inputs[keys["location"]].values) - set(study.classification.rule.locations):
        others = " or ".join(name for name, rule in RULES.items() if min(unknown) in rule.locations)
        yield place, f"{study.classification.rule.title} has no {min(unknown)}; use {others} for that"


def _of_particulars(study: Study, panel: str) -> Iterator[Problem]:
    with plugin_errors(study.rule):
        try:
            if "location" in study.panels[panel]:
                offered_pressures(study, panel)
        except MissingParticular as missing:
            yield ("vessel", missing.args[0]), "is missing, and the panel's pressure depends on it; add it"


def checked_materials(study: Study) -> dict[str, str]:
    """Each material that the rule will be asked about, with an input that offers it."""
    found = {}
    for keys in study.panels.values():
        names = [
            keys[key]
            for key in ("plate_material", ALLOY)
            if key in keys and ("location" in keys or study.checks_hull_girder)
        ]
        if {"location", "frame_profile"} <= keys.keys():
            names += [keys["frame_material"]] if "frame_material" in keys else []
            offered = [name for name in study.inputs[keys["frame_profile"]].values if name != LIGHTEST]
            frames = [study.stock.names["frame_profile"][name] for name in offered]
            found |= {frame[ALLOY]: keys["frame_profile"] for frame in frames if ALLOY in frame}
        for name in names:
            found |= dict.fromkeys(_as_built(study, name) | {study.baseline.get(name)} - {None}, name)
    return found


def _as_built(study: Study, name: str) -> set[str]:
    """The materials that an input takes, without one that every profile on offer replaces by its own."""
    for _, stock in stock_inputs(study):
        alloys, offered = stock.alloys(), study.inputs[stock.name].values
        if stock.alloy_input == name and alloys.keys() >= set(offered):
            return {alloys[item] for item in offered}
    return study.offered(name)


def _of_alloys(study: Study, classification: Classification) -> Iterator[Problem]:
    for material, name in sorted(checked_materials(study).items()):
        if is_steel(study.stock.materials[material].elastic_modulus):
            yield place_of(study, name), f"{material} is a steel, and only the rule's clauses for aluminium are checked"
        elif material not in classification.alloys:
            yield place_of(study, name), classification.lack_of(material)
