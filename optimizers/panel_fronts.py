"""The front of each panel of a section, found without bending the section: the strongest panel for each mass.

A section is nearly the sum of its panels, so its best designs are made mostly of these.
"""

import itertools
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..explorer.evaluation.constraints import rule_violation
from ..explorer.fronts.pareto import non_dominated
from ..explorer.structures.section.analysis import SectionAnalysis
from ..explorer.structures.section.local_modes import SlotsUnderPressure
from ..explorer.study.batch import Batch, combinations, encoded
from ..explorer.study.study import Study, section_of
from ..models.array_types import Floats
from ..models.hull.curves.methods import DEFAULT_COLLAPSE_METHOD
from .evolutionary.space import SearchSpace

LOCAL_OUTPUTS = tuple(
    f"{kind}_utilization" for kind in ("plate", "stiffener", "wheel", "die", "class", "frame", "grillage")
)
"""Outputs whose value for a section is that of its worst panel."""

_AMPLE_RESERVE = 16.0  # against pressure: an index of about 8
_MOST_SETTINGS = 24
_CONTINUOUS_LEVELS = 6


class PanelFront(NamedTuple):
    """One panel's best designs, lightest first: a front for each setting of the shared genes and each material."""

    genes: Floats  # [design, gene]; the genes of other panels are to be ignored
    mass: Floats


def shared_settings(space: SearchSpace, generator: np.random.Generator) -> Floats:
    """One design for each setting of the genes that panels share, or for a sample if there are too many."""
    genes = space.random(50 * _MOST_SETTINGS, generator)
    level = (space.upper - space.lower) / (_CONTINUOUS_LEVELS - 1)
    genes = np.where(space.stepped, genes, space.lower + level * np.rint((genes - space.lower) / level))
    return genes[np.sort(np.unique(genes[:, space.shared], axis=0, return_index=True)[1])[:_MOST_SETTINGS]]


def build_panel_front(
    study: Study, space: SearchSpace, panel: str, settings: Floats, allowance: int, generator: np.random.Generator
) -> tuple[PanelFront, int]:
    """One panel's front, and the number of designs evaluated to find it.

    Every design is tried if `allowance` covers them; otherwise a random sample is, and then steps from its best.
    """
    exclusive, used = space.exclusive[panel], space.uses[panel]
    settings = settings[np.unique(settings[:, used & ~exclusive], axis=0, return_index=True)[1]]
    lengths = [len(gene.values) for gene in itertools.compress(space.genes, exclusive)]
    is_exhaustive = space.stepped[exclusive].all() and len(settings) * math.prod(lengths) <= allowance
    if is_exhaustive:
        tried = np.repeat(settings, math.prod(lengths), axis=0)
        tried[:, exclusive] = np.tile(np.indices(lengths).reshape(len(lengths), -1).T, (len(settings), 1))
    else:
        count = max(allowance // 3, 1)
        tried = np.where(exclusive, space.random(count, generator), settings[np.arange(count) % len(settings)])
    genes, costs, spent = tried[:0], np.empty((0, 4)), 0
    analysis = SectionAnalysis(study)
    seen: set[bytes] = set()
    while len(tried):
        spent += len(tried)
        genes = np.vstack([genes, tried])
        costs = np.vstack([costs, _costs(study, analysis, panel, space.columns(tried))])
        kept = _best(costs, genes[:, used & (space.unordered | space.shared)])
        genes, costs = genes[kept], costs[kept]
        if is_exhaustive or not len(genes):
            break
        seen.update(row.tobytes() for row in tried[:, used])
        steps = _steps_from(space, genes, exclusive, generator)
        new = {key: row for row, key in enumerate(map(bytes, steps[:, used].copy())) if key not in seen}
        tried = steps[list(new.values())[: min(allowance - spent, max(allowance // 8, 1))]]
    order = np.argsort(costs[:, 0], kind="stable")
    return PanelFront(genes[order], costs[order, 0]), spent


def _best(costs: Floats, kinds: Floats) -> NDArray[np.intp]:
    """The rows on the front of each distinct row of `kinds`; or, if none is feasible, the ten of least violation."""
    usable = np.flatnonzero(costs[:, -1] == 0)
    if not len(usable):
        finite = np.flatnonzero(np.isfinite(costs).all(axis=1))
        return finite[np.argsort(costs[finite, -1], kind="stable")[:10]]
    kind = np.zeros(len(usable), np.intp)
    for column in kinds[usable].T:
        values, codes = np.unique(column, return_inverse=True)
        kind = kind * len(values) + codes
    return usable[non_dominated(costs[usable, :-1], kind)]


def _steps_from(
    space: SearchSpace, genes: Floats, exclusive: NDArray[np.bool_], generator: np.random.Generator
) -> Floats:
    """Random neighbours of each design, which differ from it in about two of the `exclusive` genes."""
    starts = generator.permutation(np.repeat(genes, 20, axis=0))
    moving = exclusive & (generator.random(starts.shape) < 2 / exclusive.sum())
    length = np.where(space.stepped, 1.0, 0.1 * generator.random(starts.shape) * (space.upper - space.lower))
    return np.where(exclusive, space.snap(starts + moving * length * generator.choice([-1, 1], starts.shape)), starts)


def _costs(study: Study, analysis: SectionAnalysis, panel: str, columns: Batch) -> Floats:
    """For each design of one panel: its mass, minus its two strengths, and its violation of local limits.

    The strengths are in compression and under pressure, and are 0 where no goal depends on them.
    Each is the worst over the enveloped conditions.
    """
    rules = [rule for rule in study.goals.rules if {variable.panel for variable in rule.variables} == {panel}]
    plate_fields = {
        plate_field: copies
        for plate_field, copies in section_of(study).layout.standing_for_all().items()
        if any(part.panel == panel for part in plate_field.parts)
    }
    limits = {
        name: study.goals.constraints[name].get("max", np.inf)
        for name in LOCAL_OUTPUTS
        if name in study.goals.constraints
    }
    goals = study.goals.outputs
    minds_pressure = "pressure" in study.modes and goals & {"beta_pressure", "beta_system"}
    if study.classification or study.has_frames:
        limits["grillage_utilization"] = study.goals.greatest_allowed("grillage_utilization")
    each = []
    for conditions in combinations(study.enveloped_axes):
        case = {**columns, **encoded(study, conditions | {"collapse_method": DEFAULT_COLLAPSE_METHOD})}
        local = analysis.locally(case, plate_fields)
        panels, layouts = local.panels, local.panels.layouts
        excess = sum(np.maximum(local.utilizations(name) - limit, 0.0) for name, limit in limits.items())
        excess = excess + ~(panels.of_slots("in_range") | study.goals.allow_extrapolation)
        slots = (
            -layouts.girths * panels.of_slots("collapse_load"),
            np.where(panels.of_slots("buildable"), excess * (layouts.girths + layouts.stiffeners > 0), np.nan),
        )
        in_panel = layouts.panel_numbers == list(study.panels).index(panel)
        load, violations = np.sum(slots, axis=2, where=in_panel)
        mass, reserve = local.bill.of_part(panel).mass, np.zeros(len(load))
        if minds_pressure:
            pressed = SlotsUnderPressure(local, np.zeros(in_panel.shape))
            reserve = np.min(pressed.reserves, axis=1, where=in_panel, initial=_AMPLE_RESERVE)
        minds_load = study.has_loads or goals & {*study.structure.strength_outputs} or not minds_pressure
        each.append(
            np.column_stack([mass, load * bool(minds_load), -reserve, violations + rule_violation(study, case, rules)])
        )
    return np.max(each, axis=0)


def near_setting(space: SearchSpace, panel_front: PanelFront, panel: str, design: Floats) -> PanelFront:
    """The part of a panel front whose shared genes are nearest to those of `design`."""
    gaps = space.distances(design[None], panel_front.genes, space.uses[panel] & space.shared)[0]
    return PanelFront(*(column[gaps == gaps.min()] for column in panel_front))
