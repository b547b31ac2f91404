"""What a sweep keeps besides its front, its counts and its statistics."""

from collections.abc import Iterable
from numbers import Real
from typing import NamedTuple, Self

from ..errors import InputError, quote, suggest
from ..study.study import Study


class Kept(NamedTuple):
    outputs: tuple[str, ...] = ()  # that have an array of every design
    near_front: float = 0.0  # the share of the first objective within which designs are listed; 0 lists none

    @classmethod
    def asked(
        cls, study: Study, front_only: bool = False, keep: Iterable[str] | None = None, near_front: float | None = None
    ) -> Self:
        if front_only + (keep is not None) + (near_front is not None) > 1:
            raise InputError("--keep, --near-front and --front-only each say what a sweep keeps; give one of them")
        if near_front is not None and not (isinstance(near_front, Real) and 0 < near_front < 1):
            raise InputError(f"--near-front: must be a share between 0 and 1, as 0.02 is 2%, not {quote(near_front)}")
        if front_only or near_front:
            return cls((), float(near_front or 0))
        wanted = set(study.outputs if keep is None else [keep] if isinstance(keep, str) else keep)
        for name in wanted - study.outputs.keys():
            raise InputError(f"--keep: {quote(name)} is no output of this study; {suggest(str(name), study.outputs)}")
        wanted |= behind_the_front(study)
        return cls(tuple(name for name in study.outputs if name in wanted))

    def added_to(self, held: "Kept") -> "Kept":
        """A store never loses an array by being asked for fewer."""
        return Kept(tuple(dict.fromkeys([*held.outputs, *self.outputs])), self.near_front or held.near_front)

    def covers(self, other: "Kept") -> bool:
        return {*other.outputs} <= {*self.outputs} and other.near_front <= self.near_front


def behind_the_front(study: Study) -> set[str]:
    """Without these, a front could not be plotted, nor found again under a filter."""
    judged = {"status", "feasible", "rule_violation", "class_utilization", "beta_system", *study.goals.constraints}
    return {"mass", *study.goals.objectives, *study.safety_measures[:1], *judged}
