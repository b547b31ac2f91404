"""A rule whose checks of a member are one compiled formula, which is what makes a sweep quick."""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Protocol

import numpy as np

from ..clauses import Clause, ClauseResult, Comparison
from ..codes.vessel import Vessel
from ..compiler import over_rows
from ..records import rows_of, stacked
from .members import VARYING, Member, MemberCheck, Place, PlacedMembers, has_usual_panel
from .particulars import MIDSHIP_BODY
from .rule import ClassRule


class Formulas(Protocol):
    """The module that has a rule's formulas for plating, stiffeners and frames."""

    CLAUSES: tuple[Clause, ...]  # of the comparisons
    design_pressures: Callable[[Sequence[Vessel], Place], Any]  # a record of the worst over the cases
    comparisons: Callable[[Member, Any], tuple[Comparison, ...]]  # given that record
    check: Callable[[Member, Any], MemberCheck]


class CompiledRule(ClassRule):
    formulas: Formulas
    positions = MIDSHIP_BODY  # a built-in rule is worst at one end of it

    def greatest_pressure(self, cases: tuple[Vessel, ...], place: Place) -> float:
        return _design_pressures(self, cases, place).greatest

    def _loaded(self, cases: tuple[Vessel, ...], members: PlacedMembers) -> tuple[Any, Any]:
        at_places = [_design_pressures(self, cases, place) for place in members.places]
        return members.member, stacked(at_places, members.of_member)

    def check(self, cases: tuple[Vessel, ...], members: PlacedMembers) -> tuple[Any, Sequence[Clause]]:
        loaded = self._loaded(cases, members)
        return over_rows(self.formulas.check, loaded, VARYING, has_usual_panel), self.formulas.CLAUSES

    def clause_results(self, cases: tuple[Vessel, ...], members: PlacedMembers) -> Iterator[ClauseResult]:
        """One design has few members, so they are not worth a compiled loop."""
        member, design = self._loaded(cases, members)
        count = len(member.panel.spacing)
        found = np.array(
            [self.formulas.comparisons(rows_of(member, row), rows_of(design, row)) for row in range(count)]
        )
        for clause, comparison in zip(self.formulas.CLAUSES, found.transpose(1, 2, 0), strict=True):
            yield ClauseResult(clause, *comparison)


@functools.lru_cache(maxsize=4096)
def _design_pressures(rule: CompiledRule, cases: tuple[Vessel, ...], place: Place) -> Any:
    return rule.formulas.design_pressures(cases, place)
