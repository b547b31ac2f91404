"""Warnings about where a study's materials come from."""

from collections.abc import Iterator

from ...models.materials.rule_sets import MATERIAL_SETS, library_in, rule_sets_of
from ..study.stock import stock_inputs
from ..study.study import Study
from ..variables.declarations import ALLOY

_THICKNESSES = {"plate_material": ("plate_thickness",), ALLOY: ("web_thickness", "flange_thickness")}


def material_cautions(study: Study, rule_set: str) -> Iterator[str]:
    sets = {name: found for name, material in study.used_materials().items() if (found := rule_sets_of(material))}
    if sets and not set.intersection(*map(set, sets.values())):
        sources = ", ".join(
            f"{name} from {rule_set if rule_set in found else found[0]}" for name, found in sets.items()
        )
        whole = [name for name, other in MATERIAL_SETS.items() if sets.keys() <= other.strengths.keys()]
        remedy = f'material_set = "{whole[0]}" has them all' if whole else "give your own in [materials]"
        yield f"the welded strengths are from different rule sets ({sources}), and so do not compare fairly; {remedy}"
    yield from _too_thick(study, rule_set)
    yield from _alloys_of_profiles(study)


def _too_thick(study: Study, rule_set: str) -> Iterator[str]:
    library, passed = library_in(rule_set), {}
    for keys in study.panels.values():
        for key, sizes in _THICKNESSES.items():
            thickest = max((max(study.offered(keys[size])) for size in sizes if size in keys), default=0.0)
            for name in study.offered(keys[key]) if key in keys else ():
                entry = library.get(name)
                if entry and entry.material == study.materials[name] and thickest > entry.thickest:
                    passed[name] = entry.thickest
    for name, limit in passed.items():
        yield f"{rule_set} gives {name} its strengths only up to {limit:g} mm, and the study offers thicker metal"


def _alloys_of_profiles(study: Study) -> Iterator[str]:
    replaced = {}
    for name, stock in stock_inputs(study):
        for item, alloy in stock.alloys().items():
            if item in study.inputs[name].values and (alloy,) != study.inputs[stock.alloy_input].values:
                replaced[alloy] = item
    if replaced:
        examples = ", ".join(f"{item} is {alloy}" for alloy, item in replaced.items())
        yield f"a profile is of its catalogue's alloy, and not of stiffener_material: {examples}"
