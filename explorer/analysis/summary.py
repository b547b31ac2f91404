"""What is said first of a design, in the same words in the terminal, the dashboard, the report and the workbook."""

import math
from collections.abc import Iterator

from ..display.wording import describe_class_check, describe_governing_mode, with_unit
from ..study.study import Study
from .active_constraints import Design, broken_limits
from .class_minimum import INDICES
from .findings import ScenarioFindings
from .targets import Target, published_target

_LOWEST_TARGET = "jcss-minor"  # of the published ones against collapse
_FIRST_WORDS = {
    "a",
    "an",
    "the",
    "no",
    "not",
    "nothing",
    "one",
    "its",
    "where",
    "cost",
    "welding",
    "frames",
    "strengths",
}


def key_figures(study: Study, design: Design, baseline: Design | None) -> dict[str, str]:
    """Mass, cost, class and safety, each under its label. Empty for a design that cannot be built."""
    if design["status"] == "invalid":
        return {}
    figures = {"Mass": _mass(study, design, baseline)}
    if shows_cost(study):
        figures["Cost"] = with_unit(study.outputs["cost"], design["cost"])
    if study.classing:
        verdict = "Passes the checked clauses of" if design["class_utilization"] <= 1 else "FAILS"
        figures["Class"] = f"{verdict} {study.classing.rule.title}"
        figures["Highest check"] = describe_class_check(study, design)
    governed = f", governed by {describe_governing_mode(study, design)}"
    if index := study.safety_index:
        figures["Safety index"] = f"{design[index]:.2f} ({_short(index)}){governed}"
    else:
        strengths = (study.outputs[name] for name in study.structure.strength_outputs)
        described = (f"{output.label.lower()} {with_unit(output, design[output.name])}" for output in strengths)
        figures["Strength"] = ", ".join(described) + governed
    if others := [name for name in ("beta_system", *INDICES) if name in study.outputs and name != index]:
        figures["Other indices"] = ", ".join(f"{_short(name)} {design[name]:.2f}" for name in others)
    return figures


def shows_cost(study: Study) -> bool:
    return bool(study.currency) or "cost" in (*study.objectives, *study.constraints)


def _short(index: str) -> str:
    return index.removeprefix("beta_")


def _mass(study: Study, design: Design, baseline: Design | None) -> str:
    mass = study.outputs["mass"]
    if baseline is None or math.isnan(baseline["mass"]):
        return with_unit(mass, design["mass"])
    saving = 1 - float(design["mass"]) / float(baseline["mass"])
    comparison = f"{abs(saving):.1%} {'less' if saving >= 0 else 'more'} than the baseline's"
    return f"{with_unit(mass, design['mass'])}, {comparison} {with_unit(mass, baseline['mass'])}"


def disqualifications(study: Study, design: Design) -> Iterator[str]:
    if design["status"] == "extrapolated":
        outside = f"This design is outside its method's range of validity ({design['limit']})"
        yield f"{outside}, so its numbers are not to be relied on."
    if not design["feasible"] and (broken := broken_limits(study, design, with_amounts=True)):
        yield f"Ruled out by: {'; '.join(broken)}."


def design_warnings(study: Study, scenario: ScenarioFindings, design: Design, target: Target | None) -> Iterator[str]:
    """Sentences on what its numbers alone show. A weakness that the study itself limits is left out."""
    yield from disqualifications(study, design)
    if target and design[study.safety_index] < target.beta:
        yield f"Its safety index of {design[study.safety_index]:.2f} misses the target of {target}."
    index = "beta_system" if "beta_system" in study.outputs else study.safety_index
    is_unguarded = index and index not in study.constraints and not (target and index == study.safety_index)
    if is_unguarded and design[index] < (lowest := published_target(study, scenario, _LOWEST_TARGET).beta):
        remedy = "Choose a target" if index == study.safety_index else f"Constrain {index}"
        yield (
            f"Its {_short(index)} safety index of {design[index]:.2f} is below {lowest:.2f}, the lowest published "
            f"target against collapse ({_LOWEST_TARGET}). {remedy} before you build."
        )
    if study.has_loads and not {"fatigue_life", "beta_fatigue"} & study.constraints.keys():
        years = design.get("service_years", max(study.inputs["service_years"].values))
        if design.get("fatigue_life", math.inf) < years:
            yield f"Its fatigue life is {design['fatigue_life']:.1f} years, under the {years:g} of its service."


def as_sentence(words: str) -> str:
    """A warning as a page shows it. One that starts with a key, a value or a file's name keeps its case."""
    is_prose = words.partition(" ")[0] in _FIRST_WORDS
    return (words[0].upper() + words[1:] if is_prose else words).rstrip(".") + "."
