"""The design axes of a study as genes, and the repair of designs so that they lie on those axes."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...explorer.evaluation.constraints import PROFILE_KEYS
from ...explorer.study.batch import encoded, fixed_columns
from ...explorer.study.catalogue_items import with_sizes
from ...explorer.study.study import Study
from ...explorer.variables.declarations import StockChoice, encode
from ...models.array_types import Floats
from ...models.declarations import Choice
from ...models.panels.geometry import EXTRUDED
from ...models.panels.shapes import CLOSED_SHAPES, SHAPE_SIZES, codes_with


class ProfileLimit:
    """Keeps designs to the number of different profiles that a rule allows, which random designs would seldom meet."""

    def __init__(self, study: Study, space: "SearchSpace") -> None:
        self._space = space
        self._panels = [keys for keys in study.panels.values() if "stiffener_height" in keys]
        limits = [math.floor(rule.most_profiles) for rule in study.goals.rules if rule.most_profiles is not None]
        self._most = max(min(limits, default=len(self._panels)), 1)

    def repair(self, genes: Floats) -> Floats:
        """Merge each design's two most similar profiles, until few enough are left."""
        for _ in range(len(self._panels) - self._most):
            genes = self._merge_once(genes)
        return genes

    def _merge_once(self, genes: Floats) -> Floats:
        space, rows = self._space, np.arange(len(genes))
        columns = {name: np.broadcast_to(column, len(genes)) for name, column in space.columns(genes).items()}
        sizes = np.log1p([[columns[keys[key]] for key in PROFILE_KEYS] for keys in self._panels]).transpose(2, 0, 1)
        gaps = np.abs(sizes[:, :, None] - sizes[:, None]).sum(axis=3)  # [design, panel, panel]
        users = (gaps == 0).sum(axis=2)
        too_many = (1 / users).sum(axis=1) > self._most + 1e-9
        of_pairs = np.where(gaps > 0, gaps, np.inf).reshape(len(genes), len(self._panels) ** 2)
        one, other = np.divmod(of_pairs.argmin(axis=1), len(self._panels))
        # The rarer profile wins, so that a step in one panel takes its whole group along. Of equals, the larger.
        precedence = sizes.sum(axis=2) - 1e3 * users
        winner, loser = np.where(precedence[rows, one] >= precedence[rows, other], (one, other), (other, one))
        for number, keys in enumerate(self._panels):
            changed = np.flatnonzero(too_many & (gaps[rows, loser, number] == 0))
            for key in (key for key in ("profile", *PROFILE_KEYS) if keys.get(key) in space.place):
                offered = np.array([columns[donor.get(key, keys[key])][changed] for donor in self._panels])
                wanted = offered[winner[changed], range(len(changed))]
                genes[changed, space.place[keys[key]]] = space.nearest(keys[key], wanted)
        return genes


class Gene(NamedTuple):
    """One axis, or several that a rule ties together."""

    names: tuple[str, ...]
    values: Floats  # in order, or the ends of a continuous range
    continuous: bool


class SearchSpace:
    """The genes of one scenario. A continuous gene holds its value; any other holds the position of its value.

    Attributes:
        stepped, stock, unordered: masks of the genes that are discrete, catalogue items, and other names.
        uses: for each panel, a mask of the genes that it depends on.
        shared: a mask of the genes that several panels use.
        exclusive: for each panel of a section that has any, a mask of the genes that no other panel uses.
    """

    def __init__(self, study: Study, conditions: Mapping[str, Any]) -> None:
        self._study = study
        self._fixed = fixed_columns(study) | encoded(study, conditions)
        self.genes = _tied(study, [_gene_of(study, name) for name in study.design_axes])
        self.place = {name: place for place, gene in enumerate(self.genes) for name in gene.names}
        kinds = [study.inputs[gene.names[0]].declared for gene in self.genes]
        self.stepped = np.array([not gene.continuous for gene in self.genes], dtype=bool)
        self.stock = np.array([isinstance(kind, StockChoice) for kind in kinds], dtype=bool)
        self.unordered = np.array([isinstance(kind, Choice) for kind in kinds], dtype=bool) & ~self.stock
        # Half a step to each side gives the end values their full share after rounding.
        self.lower = np.array([gene.values[0] if gene.continuous else -0.499 for gene in self.genes])
        self.upper = np.array([gene.values[1] if gene.continuous else len(gene.values) - 0.501 for gene in self.genes])
        self.size = math.prod(len(gene.values) for gene in self.genes) if self.stepped.all() else math.inf

        self.uses = {
            panel: np.isin(range(len(self.genes)), [self.place[name] for name in keys.values() if name in self.place])
            for panel, keys in study.panels.items()
        }
        self.shared = np.sum(list(self.uses.values()), axis=0) > 1
        unshared = {panel: used & ~self.shared for panel, used in self.uses.items()}
        is_section = study.structure.has_named_panels
        self.exclusive = {panel: mask for panel, mask in unshared.items() if is_section and mask.any()}
        self._limit = ProfileLimit(study, self)

    def snap(self, genes: Floats) -> Floats:
        """The nearest designs that are on the axes, with the rules on profiles kept where that is possible."""
        genes = np.clip(genes, self.lower, self.upper)
        genes = self._limit.repair(np.where(self.stepped, np.rint(genes) + 0.0, genes))  # minus zero has other bytes
        for place, unused in self._unused_sizes(genes).items():
            genes[unused, place] = self.lower[place] if self.genes[place].continuous else 0.0
        return genes

    def _unused_sizes(self, genes: Floats) -> dict[int, Any]:
        """For each gene that only some shapes or only planks have, the designs in which it makes no difference."""
        unused = {}
        for keys in self._study.panels.values():
            shapes = self.column(genes, keys["stiffener_shape"])
            idle = {key: ~np.isin(shapes, codes_with(key)) for key in SHAPE_SIZES}
            idle |= dict.fromkeys(("plank_width", "weld_process"), self.column(genes, keys["construction"]) != EXTRUDED)
            for key, is_idle in idle.items():
                if (place := self.place.get(keys.get(key, ""))) is not None and len(self.genes[place].names) == 1:
                    unused[place] = unused.get(place, True) & is_idle
        return unused

    def random(self, count: int, generator: np.random.Generator) -> Floats:
        return self.snap(generator.uniform(self.lower, self.upper, (count, len(self.genes))))

    def column(self, genes: Floats, name: str) -> Floats:
        if name not in self.place:
            return np.broadcast_to(self._fixed[name], len(genes))
        gene, chosen = self.genes[self.place[name]], genes[:, self.place[name]]
        return np.ascontiguousarray(chosen) if gene.continuous else gene.values[chosen.astype(np.intp)]

    def nearest(self, name: str, values: Floats) -> Floats:
        """The gene that comes closest to each value."""
        gene = self.genes[self.place[name]]
        if gene.continuous:
            return np.clip(values, *gene.values)
        return np.abs(values[:, None] - gene.values).argmin(axis=1).astype(np.float64)

    def columns(self, genes: Floats) -> dict[str, Floats]:
        """The designs as a batch for the evaluator."""
        return with_sizes(self._study, self._fixed | {name: self.column(genes, name) for name in self.place})

    def distances(self, one: Floats, others: Floats, among: NDArray[np.bool_]) -> Floats:
        """The city-block distance from each of `one` to each of `others`, in shares of the `among` axes' lengths."""
        gaps = np.abs(one[:, None, among] - others[None, :, among]) / (self.upper - self.lower)[among]
        return np.where(self.unordered[among], gaps > 0, gaps).sum(axis=2)


def _gene_of(study: Study, name: str) -> Gene:
    """The gene of one axis. A catalogue's items are sorted by size, so that a step leads to a similar one."""
    setting = study.inputs[name]
    values = setting.values
    if isinstance(stock := setting.declared, StockChoice):
        values = sorted(values, key=lambda item: _stock_size(stock.items[item]))
    return Gene((name,), encode(setting.declared, values), setting.continuous)


def _stock_size(item: Mapping[str, Any]) -> float:
    """A plate's thickness, or a profile's area."""
    if "plate_thickness" in item:
        return item["plate_thickness"]
    flange = max(item["flange_width"] - item["web_thickness"], 0) * item["flange_thickness"]
    return item["stiffener_height"] * item["web_thickness"] * (1 + (item["stiffener_shape"] in CLOSED_SHAPES)) + flange


def _tied(study: Study, genes: list[Gene]) -> list[Gene]:
    """Merge the axes that a rule makes equal into one gene, with the values that they have in common."""
    for pair in filter(None, (rule.tie for rule in study.goals.rules)):
        names = {
            variable.key if variable.panel is None else study.panels[variable.panel].get(variable.key)
            for variable in pair
        }
        both = [gene for gene in genes if names & set(gene.names)]
        if len(both) == 2 and (common := _common(*sorted(both, key=lambda gene: gene.continuous))):
            genes = [common if gene is both[0] else gene for gene in genes if gene is not both[1]]
    return genes


def _common(one: Gene, other: Gene) -> Gene | None:
    if one.continuous:
        values = np.array([max(one.values[0], other.values[0]), min(one.values[1], other.values[1])])
        return Gene(one.names + other.names, values, True) if values[0] < values[1] else None
    if other.continuous:
        values = one.values[(other.values[0] <= one.values) & (one.values <= other.values[1])]
    else:
        values = one.values[np.isin(one.values, other.values)]
    return Gene(one.names + other.names, values, False) if len(values) else None
