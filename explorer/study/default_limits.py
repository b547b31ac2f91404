"""What a feasible design must meet, where a study's constraints do not name the output."""

from collections.abc import Iterable

from .study import Study

_UNDER_PRESSURE = ("plate_utilization", "stiffener_utilization")


def with_default_limits(study: Study) -> Study:
    """For a study that is read from its file. A stored one has the limits that its results were judged by."""
    panels = study.panels.values()
    applies = {
        "class_utilization": study.classification,
        "frame_utilization": any("frame_profile" in keys and "location" not in keys for keys in panels),
        "wheel_utilization": any("wheel_load" in keys for keys in panels),
        "die_utilization": "extruded" in study.values_in_panels("construction"),
        "fatigue_utilization": "fatigue_life" in study.outputs and "fatigue_life" not in study.goals.constraints,
    }
    applies |= {name: True for name, output in study.outputs.items() if output.path and name.endswith("_utilization")}
    study = _limited(study, (name for name, does in applies.items() if does))
    return with_pressure_limits(study) if any(study.values_in_panels("pressure")) else study


def with_pressure_limits(study: Study) -> Study:
    """Under a rule, its clauses take their place."""
    return study if study.classification else _limited(study, _UNDER_PRESSURE)


def _limited(study: Study, utilizations: Iterable[str]) -> Study:
    added = {name: {"max": 1.0} for name in utilizations if name not in study.goals.constraints}
    return study.with_goals(constraints={**study.goals.constraints, **added})
