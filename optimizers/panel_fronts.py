"""Each panel's own front, found without bending the section: the strongest panel for each mass.

A section is nearly the sum of its panels, so its best designs are made mostly of these.
"""

import itertools
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..explorer.evaluation.constraints import rule_violation
from ..explorer.fronts.pareto import non_dominated
from ..explorer.structures.section.framings import Framings
from ..explorer.structures.section.platings import Platings
from ..explorer.study.batch import Batch, combinations, encoded
from ..explorer.study.study import Study
from ..models.array_types import Floats
from ..models.hull.curves.methods import DEFAULT_COLLAPSE_METHOD
from .space import SearchSpace

LOCAL_OUTPUTS = ("plate_utilization", "stiffener_utilization")
"""A section's is that of its worst panel."""

_MOST_SETTINGS = 24
_CONTINUOUS_LEVELS = 6


class PanelFront(NamedTuple):
    """Lightest first, with a front for each setting of the shared genes and each choice of materials."""

    genes: Floats  # only the panel's own and the shared ones mean anything
    mass: Floats


def shared_settings(space: SearchSpace, generator: np.random.Generator) -> Floats:
    """Designs that differ in the genes which panels share: all there are, or a sample."""
    genes = space.random(50 * _MOST_SETTINGS, generator)
    level = (space.upper - space.lower) / (_CONTINUOUS_LEVELS - 1)
    genes = np.where(space.stepped, genes, space.lower + level * np.rint((genes - space.lower) / level))
    return genes[np.sort(np.unique(genes[:, space.shared], axis=0, return_index=True)[1])[:_MOST_SETTINGS]]


def build_panel_front(
    study: Study, space: SearchSpace, panel: str, settings: Floats, allowance: int, generator: np.random.Generator
) -> tuple[PanelFront, int]:
    """The ladder, and how many designs of the panel were evaluated: all, or a sample and then steps from its best."""
    own, used = space.own[panel], space.uses[panel]
    settings = settings[np.unique(settings[:, used & ~own], axis=0, return_index=True)[1]]
    lengths = [len(gene.values) for gene in itertools.compress(space.genes, own)]
    whole = space.stepped[own].all() and len(settings) * math.prod(lengths) <= allowance
    if whole:
        tried = np.repeat(settings, math.prod(lengths), axis=0)
        tried[:, own] = np.tile(np.indices(lengths).reshape(len(lengths), -1).T, (len(settings), 1))
    else:
        count = max(allowance // 3, 1)
        tried = np.where(own, space.random(count, generator), settings[np.arange(count) % len(settings)])
    genes, costs, spent = tried[:0], np.empty((0, 3)), 0
    seen: set[bytes] = set()
    while len(tried):
        spent += len(tried)
        genes, costs = np.vstack([genes, tried]), np.vstack([costs, _costs(study, panel, space.columns(tried))])
        kept = _best(costs, genes[:, used & (space.unordered | space.shared)])
        genes, costs = genes[kept], costs[kept]
        if whole or not len(genes):
            break
        seen.update(row.tobytes() for row in tried[:, used])
        steps = _steps_from(space, genes, own, generator)
        new = {key: row for row, key in enumerate(map(bytes, steps[:, used].copy())) if key not in seen}
        tried = steps[list(new.values())[: min(allowance - spent, max(allowance // 8, 1))]]
    order = np.argsort(costs[:, 0], kind="stable")
    return PanelFront(genes[order], costs[order, 0]), spent


def _best(costs: Floats, kinds: Floats) -> NDArray[np.intp]:
    """Each kind's front; where nothing is fit for use, the few that come nearest."""
    usable = np.flatnonzero(costs[:, 2] == 0)
    if not len(usable):
        finite = np.flatnonzero(np.isfinite(costs).all(axis=1))
        return finite[np.argsort(costs[finite, 2], kind="stable")[:10]]
    kind = np.zeros(len(usable), np.intp)
    for column in kinds[usable].T:
        values, codes = np.unique(column, return_inverse=True)
        kind = kind * len(values) + codes
    return usable[non_dominated(costs[usable, :2], kind)]


def _steps_from(space: SearchSpace, genes: Floats, own: NDArray[np.bool_], generator: np.random.Generator) -> Floats:
    starts = generator.permutation(np.repeat(genes, 20, axis=0))
    moving = own & (generator.random(starts.shape) < 2 / own.sum())
    length = np.where(space.stepped, 1.0, 0.1 * generator.random(starts.shape) * (space.upper - space.lower))
    return np.where(own, space.snap(starts + moving * length * generator.choice([-1, 1], starts.shape)), starts)


def _costs(study: Study, panel: str, columns: Batch) -> Floats:
    """[design]: the mass, minus the load borne in compression, and the violation of what the panel alone decides."""
    assert study.section
    rules = [rule for rule in study.rules if {variable.panel for variable in rule.variables} == {panel}]
    stretches = {
        stretch: copies
        for stretch, copies in study.section.layout.standing_for_all().items()
        if any(part.panel == panel for part in stretch.parts)
    }
    limits = {name: study.constraints[name].get("max", np.inf) for name in LOCAL_OUTPUTS if name in study.constraints}
    each = []
    for conditions in combinations(study.enveloped_axes):
        case = {**columns, **encoded(study, conditions)}
        framings = Framings(study, stretches, case)
        platings = Platings(study, framings, case, DEFAULT_COLLAPSE_METHOD)
        excess = sum(np.maximum(platings.of_slots(name) - limit, 0.0) for name, limit in limits.items())
        excess = excess + ~(platings.of_slots("in_range") | study.allow_extrapolation)
        slots = (
            np.add(*platings.masses()),
            -framings.girths * platings.of_slots("load_per_width"),
            np.where(platings.of_slots("buildable"), excess * (framings.girths + framings.stiffeners > 0), np.nan),
        )
        in_panel = framings.panel_numbers == list(study.panels).index(panel)
        mass, load, missed = np.sum(slots, axis=2, where=in_panel)
        each.append(np.column_stack([mass, load, missed + rule_violation(study, case, rules)]))
    return np.max(each, axis=0)


def near_setting(space: SearchSpace, ladder: PanelFront, panel: str, design: Floats) -> PanelFront:
    """The rungs that were found for the shared genes most like a design's."""
    gaps = space.distances(design[None], ladder.genes, space.uses[panel] & space.shared)[0]
    return PanelFront(*(column[gaps == gaps.min()] for column in ladder))
