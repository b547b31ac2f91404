"""Warnings about where a study's materials come from."""

from collections.abc import Iterator

from ...models.materials.rule_sets import MATERIAL_SETS, library_in, rule_sets_of
from ..structures.class_scope import offered_thicknesses
from ..study.catalogue_items import stock_inputs
from ..study.study import Study


def material_warnings(study: Study, rule_set: str) -> Iterator[str]:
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
    """Under the set's own rule, thicker metal is either refused or given its lower strength."""
    if study.classification and study.classification.rule.material_set == rule_set:
        return
    library, materials = library_in(rule_set), study.stock.materials
    for name, thickness in offered_thicknesses(study).items():
        if (entry := library.get(name)) and entry.material == materials[name] and thickness > entry.thickest:
            limit = f"only up to {entry.thickest:g} mm"
            yield f"{rule_set} gives {name} its strengths {limit}, and the study offers thicker metal"


def _alloys_of_profiles(study: Study) -> Iterator[str]:
    replaced = {}
    for name, stock in stock_inputs(study):
        for item, alloy in stock.alloys().items():
            if item in study.inputs[name].values and (alloy,) != study.inputs[stock.alloy_input].values:
                replaced[alloy] = item
    if replaced:
        examples = ", ".join(f"{item} is {alloy}" for alloy, item in replaced.items())
        yield f"a profile is of its catalogue's alloy, and not of stiffener_material: {examples}"
