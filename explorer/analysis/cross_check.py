"""Checks recommended designs with the `fibre` method, since an optimiser exploits the errors of a quick one."""

import warnings

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ..display.wording import with_unit
from ..errors import ScantlingWarning
from ..evaluation.evaluator import Evaluator
from ..study.batch import columns_of, encoded
from ..study.study import Study

_SECOND_METHOD = "fibre"
_LEAST_SHARE = 0.95  # the two methods scatter about finite elements by nearly this much
_MOST_NAMED = 3


def shares_by_fibre(study: Study, designs: pd.DataFrame) -> Floats:
    """Each design's strength by `fibre` over its reported strength. For a section, the lower of its two ratios."""
    methods = {keys["strength_method"]: _SECOND_METHOD for keys in study.panels.values()}
    second = Evaluator(study)(columns_of(study, designs) | encoded(study, methods))
    strengths = study.structure.strength_outputs
    return np.min([second[name] / designs[name].to_numpy(float) for name in strengths], axis=0)


def cross_check(study: Study, designs: pd.DataFrame) -> str:
    """A sentence on the feasible designs that `fibre` finds more than 5% weaker. Empty if there are none."""
    feasible = designs.loc[designs["feasible"]].drop_duplicates(
        [name for name in study.inputs if name in designs] or None
    )
    if not len(feasible) or not study.can_be_evaluated:
        return ""
    shares = shares_by_fibre(study, feasible)
    weaker = [row for row in np.argsort(shares) if shares[row] < _LEAST_SHARE]
    if not weaker:
        return ""
    named = [
        f"{with_unit(study.outputs['mass'], feasible['mass'].iloc[row])} by {1 - shares[row]:.0%}"
        for row in weaker[:_MOST_NAMED]
    ]
    which = "this design" if len(feasible) == 1 else f"{len(weaker)} of these {len(feasible)} designs"
    return (
        f"a cross-check by the {_SECOND_METHOD} method finds {which} over {1 - _LEAST_SHARE:.0%} weaker "
        f"({'; '.join(named)}{'; …' * (len(weaker) > _MOST_NAMED)}); "
        "`scantling verify` checks a panel with finite elements"
    )


def warn_of_cross_check(study: Study, designs: pd.DataFrame, scenario: str = "") -> None:
    """Warn of designs that `fibre` finds weaker. Call it directly from a public function, for the stack level."""
    if warning := cross_check(study, designs):
        case = f"for {scenario}, " if scenario else ""
        warnings.warn(f"{study.source}: {case}{warning}", ScantlingWarning, stacklevel=3)
