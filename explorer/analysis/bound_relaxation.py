"""Where no design is feasible: finds the bounds to relax, by trying sizes that the study does not offer."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...models.array_types import Floats
from ...models.declarations import Number
from ..display.wording import with_unit
from ..evaluation.constraints import violation
from ..evaluation.evaluator import Evaluator
from ..study.batch import columns_of
from ..study.catalogue_items import with_sizes
from ..study.study import Study
from ..variables.declarations import StockChoice, encode
from .active_constraints import Design

_FACTORS = (1.1, 1.25, 1.5, 2.0, 3.0)  # on an axis's end
_MOST_STEPS, _MOST_VALUES, _MOST_ITEMS = 16, 12, 300
_LEAST_GAIN = 0.02  # of the violation, for a step to be taken


class _Change(NamedTuple):
    name: str
    value: Any
    reach: float  # the factor by which it is past its axis's end; 0 if it is on offer, and 1 for a catalogue's item

    @property
    def is_offered(self) -> bool:
        return not self.reach


class _Trials:
    def __init__(self, study: Study) -> None:
        self._study, self._evaluator = study, Evaluator(study)

    def of_one(self, columns: dict[str, Floats]) -> float:
        return violation(self._study.goals, self._evaluator(with_sizes(self._study, columns))).item()

    def __call__(self, columns: dict[str, Floats], changes: list[_Change]) -> tuple[Floats, Floats]:
        """The violation and the mass after each change."""
        results = self._evaluator(with_sizes(self._study, _each_changed(self._study, columns, changes)))
        misses, mass = violation(self._study.goals, results), results["mass"]
        return np.broadcast_to(misses, len(changes)), np.broadcast_to(mass, len(changes))


def advice_on_bounds(study: Study, nearest: Design) -> str:
    """A sentence. One input is changed at a time: to a value on offer while that helps, then past an axis's ends.

    An input that the study fixes is the last to be changed.
    """
    if str(nearest.get("class_check")).startswith("frame") or nearest.get("frame_utilization", 0) > 1:
        return 'Offer stronger frames, such as frames = "usual-frames" under [catalogues], or a shorter frame_span.'
    if not study.can_be_evaluated or not (changes := list(_changes(study))):
        return "Offer other sizes, or relax the constraints."
    trials, made = _Trials(study), {}
    starts = [columns_of(study, design) for design in (_stoutest(study, nearest), nearest)]
    left, columns = min(((trials.of_one(start), start) for start in starts), key=lambda pair: round(pair[0], 3))
    reach = np.array([change.reach for change in changes])
    is_fixed = [not study.inputs[change.name].is_axis for change in changes]
    for _ in range(_MOST_STEPS):
        if not left:
            break
        misses, mass = trials(columns, changes)
        is_idle, still_missed = misses > (1 - _LEAST_GAIN) * left, np.ceil(10 * misses / left)
        best = np.lexsort(np.array([is_idle, reach > 0, is_fixed, still_missed, reach, mass])[::-1])[0]
        if is_idle[best]:
            break
        made[changes[best].name] = changes[best]
        columns, left = _each_changed(study, columns, [changes[best]]), misses[best]
    for name in list(made):  # a later step may have made an earlier one needless
        offered = [change for change in changes if change.name == name and change.is_offered]
        if offered and (misses := trials(columns, offered)[0]).min() <= left:
            made[name] = offered[misses.argmin()]
            columns = _each_changed(study, columns, [made[name]])
    steps = ", and ".join(_describe(study, change) for change in made.values() if not change.is_offered)
    if not steps and not left:
        return "The study's own sizes do give a feasible design. Search again, with more evaluations."
    if not steps:
        return "Wider ranges of sizes do not help. Relax that constraint, or offer other shapes or alloys."
    outcome = "That helps, but you may have to relax the constraint too" if left else "A design is then feasible"
    return f"{steps[0].upper()}{steps[1:]}. {outcome}."


def _stoutest(study: Study, nearest: Design) -> dict[str, Any]:
    """The nearest design is as light as its worst panel lets it be, so that mending one panel would gain nothing."""
    ends = {
        name: axis.values[0 if name.endswith(("span", "spacing")) else -1]
        for name, axis in study.design_axes.items()
        if isinstance(axis.declared, Number)
    }
    return dict(nearest) | ends


def _changes(study: Study) -> Iterator[_Change]:
    for name, setting in study.inputs.items():
        declared, values = setting.declared, setting.values
        if not declared.design or name in study.set_by_catalogue:
            continue
        some = dict.fromkeys([*values[:: 1 + len(values) // _MOST_VALUES], values[-1]])
        is_stock = isinstance(declared, StockChoice)
        yield from (_Change(name, value, 0.0) for value in (values[:_MOST_ITEMS] if is_stock else some))
        if isinstance(declared, StockChoice):
            yield from [_Change(name, item, 1.0) for item in declared.items if item not in values][:_MOST_ITEMS]
        elif isinstance(declared, Number):
            beyond = ((size, factor) for factor in _FACTORS for size in (values[0] / factor, values[-1] * factor))
            for value, factor in ((float(f"{size:.2g}"), factor) for size, factor in beyond):
                if declared.low <= value <= declared.high and not values[0] <= value <= values[-1]:
                    yield _Change(name, value, factor)


def _each_changed(study: Study, columns: dict[str, Floats], changes: list[_Change]) -> dict[str, Floats]:
    """A batch with a design for each change."""
    batch = columns | {name: np.repeat(columns[name], len(changes)) for name in {change.name for change in changes}}
    for row, (name, value, _) in enumerate(changes):
        batch[name][row] = encode(study.inputs[name].declared, [value]).item()
    return batch


def _describe(study: Study, change: _Change) -> str:
    setting = study.inputs[change.name]
    if isinstance(change.value, str):
        return f"add {change.value} to {change.name}"
    end = "upper" if change.value > setting.values[-1] else "lower"
    return f"relax the {end} bound of {change.name} to {with_unit(setting.declared, change.value)}"
