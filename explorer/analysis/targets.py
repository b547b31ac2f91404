"""A target for the safety index: a number, a published one by name, or that of the class minimum."""

import itertools
import math
from collections.abc import Iterator
from numbers import Real
from typing import NamedTuple

import numpy as np

from ...models.limit_states.targets import TARGETS, over_service_life
from ..errors import InputError, quote
from ..store.near_group import near_designs
from ..store.store import Store
from ..store.sweep_group import layout_of, outputs_with_arrays, read_tally
from ..study.batch import Batch, Results, scenarios
from ..study.grid import Grid
from ..study.study import Study
from ..variables.declarations import encode
from ..variables.inputs import USUAL_YEARS
from ..variables.outputs import OK
from .findings import Findings, ScenarioFindings
from .front import searched_designs

CLASS = "class"
DEFAULT_TARGET = "jcss-minor"  # the lowest of the published ones against collapse
GivenTarget = float | str | None


class Target(NamedTuple):
    beta: float
    output: str  # the index that must reach it
    origin: str = ""  # in words, unless it was given as a number

    def __str__(self) -> str:
        return f"{self.beta:.2f} ({self.origin})" if self.origin else f"{self.beta:g}"

    def is_traded_in(self, study: Study) -> bool:
        """Whether the front is one of mass against this very index. If not, a design off it may be lighter."""
        return study.trades_mass_for_safety and self.output == study.safety_index


def read_target(findings: Findings, scenario: ScenarioFindings, given: GivenTarget) -> Target | None:
    """None only if none is given, and the study has no index."""
    study, index = findings.study, findings.study.safety_index
    if given is None:
        return default_target(study, scenario)
    if not index:
        raise InputError(f"{study.source}: has no loads, so there is no index to aim for; run it with a [loads] table")
    target = _named(findings, scenario, given.strip().casefold()) if isinstance(given, str) else Target(given, index)
    if not isinstance(target.beta, Real) or not math.isfinite(target.beta):
        raise InputError(f"target: must be a safety index, such as 4, not {given}")
    if not study.trades_mass_for_safety and target != default_target(study, scenario):
        raise InputError(
            f"{study.source}: its front is not one of mass against {index}, so it cannot answer for a target; "
            f"run the study with --set constraints.{index}.min={target.beta:.3g}"
        )
    return target


def default_target(study: Study, scenario: ScenarioFindings) -> Target | None:
    has_index = study.safety_index or "beta_system" in scenario.front
    return _published(study, scenario, DEFAULT_TARGET) if has_index else None


def _named(findings: Findings, scenario: ScenarioFindings, name: str) -> Target:
    study = findings.study
    if name == CLASS:
        origin = "that of the lightest design that passes class"
        return Target(_of_class_minimum(findings, scenario), study.safety_index, origin)
    if name in TARGETS:
        return _published(study, scenario, name)
    try:
        return Target(float(name), study.safety_index)
    except ValueError:
        names = ", ".join([CLASS, *TARGETS])
        raise InputError(f"target: must be a safety index, such as 4, or one of {names}; not {quote(name)}") from None


def _published(study: Study, scenario: ScenarioFindings, name: str) -> Target:
    """It is against collapse of any kind, so it is for `beta_system` wherever the front has that."""
    published, lives = TARGETS[name], study.inputs["service_years"].values if study.has_loads else [USUAL_YEARS]
    years = scenario.conditions.get("service_years", min(lives))
    period = f"{published.beta:g} in {published.years:g} year{'s' * (published.years > 1)}"
    index = "beta_system" if "beta_system" in scenario.front else study.safety_index
    return Target(over_service_life(published, years), index, f"{name}: {period}, over {years:g} years")


def _of_class_minimum(findings: Findings, scenario: ScenarioFindings) -> float:
    """The index of the lightest design that passes. Where failing ones are feasible, it may be off the front."""
    study = findings.study
    if not study.classification:
        raise InputError(f"{study.source}: has no class rule to be as safe as; give its panels a location")
    if len(scenario.front) and scenario.front["class_utilization"].to_numpy().max() <= 1:
        return float(scenario.front[study.safety_index].iloc[0])
    names = ("mass", study.safety_index, "class_utilization")
    found = [tuple(design) for design in scenario.front.query("class_utilization <= 1").filter(names).to_numpy()]
    store = findings.store
    listed = searched_designs(store) + near_designs(store)
    for columns, results in itertools.chain(listed, _swept(store, scenario, names)):
        passing = (results["class_utilization"] <= 1) & (results["status"] == OK)
        for name, value in scenario.conditions.items():
            passing &= columns[name] == encode(study.inputs[name].declared, [value])
        passing &= results["mass"] == results["mass"][passing].min(initial=np.inf)
        found += zip(*(results[name][passing] for name in names), strict=True)
    if not found:
        raise InputError(f"{study.source}: holds no design that passes class; offer stronger ones")
    return float(min(found, key=lambda design: (np.float32(design[0]), -design[1]))[1])


def _swept(store: Store, scenario: ScenarioFindings, names: tuple[str, ...]) -> Iterator[tuple[Batch, Results]]:
    """The swept blocks that hold any of a scenario's designs, one at a time, with these outputs and `status`."""
    grid, tally = Grid(store.study), read_tally(store)
    if not (tally and outputs_with_arrays(store)):
        return
    first = list(scenarios(store.study)).index(dict(scenario.conditions)) * grid.scenario_size
    readers = {name: store.reader(f"sweep/{name}") for name in (*names, "status")}
    blocks = layout_of(store, grid).blocks
    for block in (blocks[number] for number in tally.blocks):
        if block.first < first + grid.scenario_size and first < block.first + block.size:
            yield grid.columns(block), {name: read(block.region).ravel() for name, read in readers.items()}
