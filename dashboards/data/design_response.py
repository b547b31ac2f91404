"""How one design collapses, and how safe it is over its life: what the design view and the report both show."""

import math
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from ...explorer.analysis.design_details import in_governing_case, inputs_of, load_shortening, panel_modes
from ...explorer.analysis.design_points import explained, indices_over_time
from ...explorer.analysis.moment_curvature import HOGGING, SAGGING, SectionResponse
from ...explorer.errors import RunError
from ...explorer.evaluation.designs import Design, one_design
from ...explorer.study.study import Study

Line = tuple[str, Any, Any]


@dataclass
class Collapse:
    lines: list[Line] = field(default_factory=list)
    modes: dict[str, float] = field(default_factory=dict)  # of a panel
    direction: str = ""  # sagging or hogging, whichever has the lower index, or else the lower moment
    failing: list[str] = field(default_factory=list)  # a section's panels, in their order of failure in that direction


@dataclass
class Safety:
    lines: list[Line] = field(default_factory=list)
    drivers: dict[str, pd.DataFrame] = field(default_factory=dict)  # for the limit states that govern
    warnings: list[str] = field(default_factory=list)


def _has_numbers(study: Study, design: Any) -> bool:
    return study.can_be_evaluated and not math.isnan(design["mass"])


def collapse_of(study: Study, design: Any) -> Collapse:
    if not _has_numbers(study, design):
        return Collapse()
    inputs = in_governing_case(study, inputs_of(study, design))
    return {"panel": _panel_collapse, "section": _section_collapse}[study.structure.table](study, design, inputs)


def _panel_collapse(study: Study, design: Any, inputs: dict[str, Any]) -> Collapse:
    settled = one_design(study, inputs)
    curve = load_shortening(settled, design["ultimate_strength"])
    stress = curve["stress"] * study.outputs["ultimate_strength"].shown.factor
    return Collapse([("Panel", 100 * curve["strain"], stress)], panel_modes(settled))


def moment_line(study: Study, label: str, curve: pd.DataFrame) -> Line:
    """A curve of moment against curvature, in the units of `curvature_plot`."""
    length, moment = (study.outputs[name].shown.factor for name in ("neutral_axis", "moment_sagging"))
    return label, 1e3 / length * curve["curvature"], moment * curve["moment"]


def _section_collapse(study: Study, design: Any, inputs: dict[str, Any]) -> Collapse:
    section_response = SectionResponse(study, inputs)
    curves = {"sagging": section_response(SAGGING), "hogging": section_response(HOGGING)}
    direction = min(
        curves, key=lambda direction: design[f"beta_{direction}" if study.has_loads else f"moment_{direction}"]
    )
    lines = [moment_line(study, name.capitalize(), curve) for name, curve in curves.items()]
    return Collapse(
        lines, direction=direction, failing=[panel for step in curves[direction]["failing"] for panel in step.split()]
    )


def safety_of(study: Study, design: Any) -> Safety:
    """What a solver cannot find is left out with a warning: the design's own indices stand without it."""
    safety = Safety()
    if not ((study.has_loads or study.modes) and _has_numbers(study, design)):
        return safety
    settled = one_design(study, in_governing_case(study, inputs_of(study, design)))
    try:
        points, safety.warnings, _ = explained(settled)
        safety.drivers = _drivers(points)
    except RunError as error:
        safety.warnings.append(f"what drives the indices is not shown ({error})")
    try:
        safety.lines = _over_the_years(settled) if study.has_loads else []
    except RunError as error:
        safety.warnings.append(f"the indices against years are not shown ({error})")
    return safety


def _drivers(points: pd.DataFrame) -> dict[str, pd.DataFrame]:
    points = points.loc[points["limit_state"] != "system"]
    governing = points.groupby(points["limit_state"].str.startswith("fatigue"))["beta"].idxmin()
    states = points.loc[governing, "limit_state"] if "importance" in points else []
    return {state: points.loc[points["limit_state"] == state].dropna(subset="importance") for state in states}


def _over_the_years(design: Design) -> list[Line]:
    years, _ = indices_over_time(design, None)
    return [(label, years["years"], years[f"beta_{label.lower()}"]) for label in ("Ultimate", "Fatigue")]
