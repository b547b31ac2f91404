"""Keeps a search to the number of different profiles that a rule allows. Chance alone would seldom meet it."""

import math
from typing import TYPE_CHECKING

import numpy as np

from ..explorer._constraints import PROFILE_KEYS
from ..explorer._study import Study
from ..models._compile import Floats

if TYPE_CHECKING:
    from ._space import SearchSpace


class ProfileLimit:
    def __init__(self, study: Study, space: "SearchSpace") -> None:
        self._space = space
        self._panels = [keys for keys in study.panels.values() if "stiffener_height" in keys]
        limits = [math.floor(rule.most_profiles) for rule in study.rules if rule.most_profiles is not None]
        self._most = max(min(limits, default=len(self._panels)), 1)

    def repair(self, genes: Floats) -> Floats:
        """Merges the two most alike until few enough are left."""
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
        one, other = np.divmod(
            np.where(gaps > 0, gaps, np.inf).reshape(len(genes), gaps.shape[1] ** 2).argmin(axis=1), gaps.shape[1]
        )
        # The rarer profile wins, so that a step in one panel takes its whole group along. Of equals, the larger.
        claim = sizes.sum(axis=2) - 1e3 * users
        winner, loser = np.where(claim[rows, one] >= claim[rows, other], (one, other), (other, one))
        for number, keys in enumerate(self._panels):
            changed = np.flatnonzero(too_many & (gaps[rows, loser, number] == 0))
            for key in (key for key in ("profile", *PROFILE_KEYS) if keys.get(key) in space.place):
                offered = np.array([columns[own.get(key, keys[key])][changed] for own in self._panels])
                genes[changed, space.place[keys[key]]] = space.nearest(
                    keys[key], offered[winner[changed], range(len(changed))]
                )
        return genes
