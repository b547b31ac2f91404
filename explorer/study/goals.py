"""What a study asks of its designs."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .yard_rules import Rule

GOALS = {"minimize": 1, "maximize": -1}


@dataclass(frozen=True)
class Goals:
    objectives: Mapping[str, int]  # 1 to minimise, -1 to maximise
    constraints: Mapping[str, Mapping[str, float]]  # "min", "max" or both
    allow_extrapolation: bool
    rules: tuple[Rule, ...]
    worst_case: bool  # one front, of designs that hold in every scenario

    @property
    def outputs(self) -> set[str]:
        """Those that an objective or a constraint names."""
        return {*self.objectives, *self.constraints}

    def greatest_allowed(self, utilization: str) -> float:
        """The limit that the constraints put on a utilization, or else 1."""
        return self.constraints.get(utilization, {}).get("max", 1.0)

    def to_document(self) -> dict[str, Any]:
        objectives = {
            goal: [name for name, its in self.objectives.items() if its == sign] for goal, sign in GOALS.items()
        }
        rules = list(dict.fromkeys(rule.text for rule in self.rules))
        return {
            "objectives": objectives | {"worst_case": self.worst_case},
            "constraints": {**self.constraints, "allow_extrapolation": self.allow_extrapolation, "rules": rules},
        }
