"""Makes a study from its tables."""

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...models.class_rules.registry import RULES
from ...models.limit_states.uncertainty import DEFAULT_UNCERTAINTY
from ...models.materials.library import LIBRARY
from ...models.panels.shapes import SHAPE_SIZES
from ..errors import InvalidStudy, Problem, quote
from ..structures.panel.structure import PanelStructure
from ..structures.parts.kinds import outputs_of
from ..structures.section.builder import check_paths, section_geometry, section_inputs
from ..study.goals import GOALS, Goals
from ..study.particulars import Rules
from ..study.parts import PANELS, Part
from ..study.plugins import AbsentRule, plugins_of_kind
from ..study.stock import Stock
from ..study.study import Study
from ..study.yard_rules import Rule, RuleReader
from ..variables.declarations import CUSTOM, Names, with_names
from ..variables.inputs import LONE_PLACE, MATERIAL_SET, PANEL, STILL_WATER_BY_DIRECTION, STOCK, VALIDATED
from ..variables.outputs import PANEL_OUTPUTS, Output
from ..variables.paths import key_of, name_in, split_name
from ..variables.values import Setting
from .catalogues import settle_frames, settle_stock
from .checks import check_baseline, check_constraints, check_flanges, check_safety_inputs
from .classed.classification import check_classification, read_classification
from .materials import complete_materials, priced_materials
from .offered_outputs import NEEDS_LOADS, with_outputs
from .planks import check_planks
from .schema import has_loads, parts_of, tables_of, validate


def material_names(document: Mapping[str, Any]) -> Names:
    defined = document.get("materials")
    return {"materials": dict.fromkeys([*LIBRARY, *(defined if isinstance(defined, Mapping) else ())])}


def build_study(given: Mapping[str, Any], source: str, rules: Rules = RULES) -> Study:
    """Validate a study's tables, and build it. Raises InvalidStudy with all the problems that it can find at once.

    A store's study is built by this alone, so a default or a refusal that a later release adds belongs to the reader.
    """
    document = copy.deepcopy(dict(given))
    if problems := check_paths(parts_of(document) or ()):
        raise InvalidStudy(problems)
    methods = plugins_of_kind(document, "strength")
    plugin_outputs = {
        name: Output(
            name,
            name.replace("_", " ").capitalize(),
            plugin["unit"],
            "From a plugin",
            3,
            less_is_better=name.endswith("_utilization"),
        )
        for name, plugin in plugins_of_kind(document, "output").items()
    }
    absent = {name: AbsentRule(name, described) for name, described in plugins_of_kind(document, "rule").items()}
    class_rules = {**absent, **rules}
    plugins = document.pop("plugins", {})
    vessel = document.pop("vessel", None)
    is_validated = _take_validated(document)
    _default_still_water(document)
    names = settle_frames(document, settle_stock(document, {**material_names(document), "methods": methods}))
    tables, problems = validate(document, names, tuple(plugin_outputs.values()))
    if problems:
        raise InvalidStudy(problems)

    currency = tables["cost"].pop("currency", "")
    materials = complete_materials(tables.get("materials", {}), tables.get(MATERIAL_SET.name, ""), problems)
    names, part_list, loaded = {**names, "materials": materials}, parts_of(document), has_loads(document)
    inputs = {
        declared.name: tables[table].get(declared.name) or Setting(declared, (declared.default,))
        for table, declarations in tables_of(part_list, loaded).items()
        for declared in declarations
        if declared.name in tables[table] or declared.default is not None
    }
    stated = {name for table in tables_of(part_list) for name in tables[table]}
    stated |= {name_in(path, key) for path, kind in part_list or () for key in tables[kind][path]}
    if part_list is None:
        parts = {"": Part(PANELS, {key.name: key.name for key in (*STOCK, *PANEL, *LONE_PLACE) if key.name in inputs})}
        structure, outputs = PanelStructure(), PANEL_OUTPUTS
    else:
        inputs, parts = section_inputs(tables, inputs, problems)
        structure, outputs = section_geometry(tables, problems), outputs_of(part_list)
    panels = {path: part.inputs for path, part in parts.items() if part.kind == PANELS}
    if problems or structure is None:
        raise InvalidStudy(problems)

    constraints = tables.get("constraints", {})
    allow_extrapolation = constraints.pop("allow_extrapolation", False)
    inputs = {name: replace(setting, declared=with_names(setting.declared, names)) for name, setting in inputs.items()}
    reader = RuleReader(inputs, {path: part.inputs for path, part in parts.items()})
    yard_rules = _read_rules(constraints.pop("rules", []), reader, problems)
    worst_case = tables.get("objectives", {}).pop("worst_case", False)
    classification = read_classification(vessel, class_rules, inputs, panels, structure, tables.get("materials", {}))
    objectives = _objectives(tables["objectives"], problems) if tables.get("objectives") else {}
    checks_buckling = "plate_buckling" in inputs and _checks_buckling(inputs["plate_buckling"], problems)
    if checks_buckling and not loaded:
        problems.append((("panel", "plate_buckling"), NEEDS_LOADS))
    elif checks_buckling:
        constraints.setdefault("buckling_utilization", {"max": 1.0})
    study = Study(
        name=tables.get("name", ""),
        source=source,
        inputs=inputs,
        parts=parts,
        structure=structure,
        classification=classification,
        stock=Stock(materials, names, currency, priced_materials(tables.get("materials", {}))),
        goals=Goals(objectives, constraints, allow_extrapolation, yard_rules, worst_case),
        uncertainty={
            name: replace(default, **tables["uncertainty"].get(name, {}))
            for name, default in DEFAULT_UNCERTAINTY.items()
        },
        baseline=_baseline_with_sizes(tables.get("baseline", {}), inputs, names, problems),
        load_source=tables.get("load_source", {}),
        outputs={},
        is_validated=is_validated,
        plugins=plugins,
        stated=frozenset(stated & inputs.keys()),
    )
    study = with_outputs(study, outputs, plugin_outputs, checks_buckling, problems)
    if not tables.get("objectives"):
        study = study.with_goals(objectives={"mass": 1} | dict.fromkeys(study.safety_measures, -1))
    for check in (check_constraints, check_baseline, check_safety_inputs, check_classification):
        problems += check(study)
    problems += [problem for keys in panels.values() for problem in check_flanges(study, keys)]
    problems += dict.fromkeys(check_planks(study))
    if problems:
        raise InvalidStudy(problems)
    return study


def _take_validated(document: dict[str, Any]) -> bool:
    table = document.get("uncertainty")
    if not (isinstance(table, dict) and isinstance(word := table.get("strength_model"), str)):
        return False
    if word.strip().casefold() != VALIDATED:
        message = f'is "{VALIDATED}", or a table such as {{ cov = 0.1 }}; not {quote(word)}'
        raise InvalidStudy([(("uncertainty", "strength_model"), message)])
    del table["strength_model"]
    return True


def _default_still_water(document: dict[str, Any]) -> None:
    """Default a section's other still-water moments to zero, if it gives one for sagging or hogging."""
    loads = document.get("loads")
    if "section" in document and isinstance(loads, dict) and loads.keys() & STILL_WATER_BY_DIRECTION:
        for key in ("still_water", *STILL_WATER_BY_DIRECTION):
            loads.setdefault(key, 0.0)


def _read_rules(texts: list[str], reader: RuleReader, problems: list[Problem]) -> tuple[Rule, ...]:
    rules = []
    for number, text in enumerate(texts):
        try:
            rules += reader.read(text)
        except ValueError as problem:
            problems.append((("constraints", "rules", number), f"{quote(text)}: {problem}"))
    return tuple(rules)


def _baseline_with_sizes(
    given: Mapping[str, Any], inputs: Mapping[str, Setting], names: Names, problems: list[Problem]
) -> dict[str, Any]:
    """The baseline in the study's inputs. It may name an item where the study gives sizes, or the other way round."""
    baseline = dict(given)
    for declared in STOCK if given else ():
        for name in {name for name in (*given, *inputs) if key_of(name) == declared.name}:
            stock = with_names(replace(declared, name=name, path=split_name(name)[0]), names)
            sizes = stock.input_names()
            if (item := given.get(name, CUSTOM)) != CUSTOM:
                item_sizes = stock.set_by(item)
                if clashes := [size for size, value in item_sizes.items() if given.get(size, value) != value]:
                    problems.append((("baseline", name), f"stands for {', '.join(clashes)}; remove it or them"))
                baseline |= {size: item_sizes[size] for size in sizes.values()}
            elif given.keys() & sizes.values():
                baseline = {name: CUSTOM} | {sizes[key]: 0.0 for key in SHAPE_SIZES if key in sizes} | baseline
                if missing := [size for size in sizes.values() if size not in baseline]:
                    problems.append((("baseline",), f"lacks {', '.join(missing)}; give them, or {name} instead"))
            if name not in inputs:
                baseline.pop(name, None)
    return baseline


def _objectives(table: Mapping[str, list[str]], problems: list[Problem]) -> dict[str, int]:
    listed = [(name, sign) for goal, sign in GOALS.items() for name in table.get(goal, [])]
    if not listed:
        problems.append((("objectives",), "names no output; list at least one"))
    if len(dict(listed)) < len(listed):
        problems.append((("objectives",), "names an output twice; remove one"))
    return dict(listed)


def _checks_buckling(setting: Setting, problems: list[Problem]) -> bool:
    if setting.is_axis and "unchecked" in setting.values:
        problems.append(
            (("panel", "plate_buckling"), "constraints hold in every scenario, so unchecked must stand alone")
        )
    return "unchecked" not in setting.values
