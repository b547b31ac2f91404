"""What is said first of a design, in the same words in the terminal, the dashboard, the report and the workbook."""

import math
from collections.abc import Iterator

from ..display.class_notes import describe_passing, describe_position
from ..display.wording import describe_class_check, describe_governing_mode, format_value, with_unit
from ..study.study import Study
from .active_constraints import Design, broken_limits
from .class_minimum import INDICES, class_minimum, further_limits
from .findings import ScenarioFindings
from .targets import DEFAULT_TARGET, Target, default_target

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


def key_figures(study: Study, design: Design, scenario: ScenarioFindings) -> dict[str, str]:
    """Mass, cost, class and safety, each under its label. Empty for a design that cannot be built."""
    if design["status"] == "invalid":
        return {}
    figures = {"Mass": _mass(study, design, scenario)}
    if shows_cost(study):
        figures["Cost"] = with_unit(study.outputs["cost"], design["cost"])
    if study.classification:
        verdict = f"{describe_passing(study)} the checked clauses of" if design["class_utilization"] <= 1 else "FAILS"
        figures["Class"] = f"{verdict} {study.classification.rule.title}, {describe_position(study)}"
        figures["Highest check"] = describe_class_check(study, design)
        if (least := class_minimum(study, scenario.front)) is not None:
            figures["Class minimum"] = _beside_class_minimum(study, design, least)
    governed = f", governed by {describe_governing_mode(study, design)}"
    if index := study.safety_index:
        figures["Safety index"] = f"{design[index]:.2f} ({_short(index)}){governed}"
    else:
        strengths = (study.outputs[name] for name in study.structure.strength_outputs)
        described = (f"{output.label.lower()} {with_unit(output, design[output.name])}" for output in strengths)
        figures["Strength"] = ", ".join(described) + governed
    if others := [name for name in ("beta_system", *INDICES) if name in study.outputs and name != index]:
        figures["Other indices"] = ", ".join(f"{_short(name)} {design[name]:.2f}" for name in others)
    if "fatigue_life" in study.outputs:
        figures["Fatigue life"] = f"{format_value(study.outputs['fatigue_life'], design['fatigue_life'])} years"
    return figures


def _beside_class_minimum(study: Study, design: Design, least: Design) -> str:
    """The class minimum, and what this design's further safety costs."""
    if all(math.isclose(design[name], least[name], rel_tol=1e-6) for name in ("mass", study.safety_index)):
        return "This design"
    names = ("mass", "cost") if shows_cost(study) and least["cost"] > 0 else ("mass",)
    amounts = " and ".join(with_unit(study.outputs[name], least[name]) for name in names)
    shares = (float(design[name]) / float(least[name]) - 1 for name in names)
    more = (
        f"{abs(share):.1%} {'less' if share < 0 else 'more'} {name}" for name, share in zip(names, shares, strict=True)
    )
    found = f"{amounts}, at an index of {least[study.safety_index]:.2f}"
    return f"{found}{further_limits(study, ', that also ')}. This design has {' and '.join(more)}"


def shows_cost(study: Study) -> bool:
    return bool(study.stock.currency) or "cost" in (*study.goals.objectives, *study.goals.constraints)


def _short(index: str) -> str:
    return index.removeprefix("beta_")


def _mass(study: Study, design: Design, scenario: ScenarioFindings) -> str:
    mass, baseline, saving = study.outputs["mass"], scenario.baseline, scenario.saving(design)
    if baseline is None or math.isnan(saving):
        return with_unit(mass, design["mass"])
    return f"{with_unit(mass, design['mass'])}, {describe_saving(saving)}'s {with_unit(mass, baseline['mass'])}"


def describe_saving(saving: float) -> str:
    return f"{abs(saving):.1%} {'less' if saving >= 0 else 'more'} than the baseline"


def disqualifications(study: Study, design: Design) -> Iterator[str]:
    if design["status"] == "extrapolated":
        outside = f"This design is outside its method's range of validity ({design['limit']})"
        yield f"{outside}, so its numbers are not to be relied on."
    if not design["feasible"] and (broken := broken_limits(study, design, with_amounts=True)):
        yield f"This design is ruled out by: {'; '.join(broken)}."


def design_warnings(study: Study, scenario: ScenarioFindings, design: Design, target: Target | None) -> Iterator[str]:
    """Sentences on what its numbers alone show. A weakness that the study itself limits is left out."""
    yield from disqualifications(study, design)
    if target and design[target.output] < target.beta:
        least = math.ceil(100 * target.beta) / 100
        remedy = "" if target.is_traded_in(study) else f" Add {target.output} = {{ min = {least:g} }} to [constraints]."
        yield f"Its safety index of {design[target.output]:.2f} misses the target of {target}.{remedy}"
    lowest = default_target(study, scenario)
    if (
        lowest
        and target
        and lowest.output not in (target.output, *study.goals.constraints)
        and design[lowest.output] < lowest.beta
    ):
        yield (
            f"Its {_short(lowest.output)} safety index of {design[lowest.output]:.2f} is below {lowest.beta:.2f}, "
            f"the lowest published target against collapse ({DEFAULT_TARGET}). Constrain {lowest.output}."
        )


def advice_on_objective(study: Study, target: Target | None) -> str:
    """Empty unless the target is for another index than the front's."""
    if not target or target.output == study.safety_index or study.goals.objectives.get(target.output):
        return ""
    return f"A design off this front may reach the target with less mass: maximize {target.output} in [objectives]."


def as_sentence(words: str) -> str:
    """A warning as a page shows it. One that starts with a key, a value or a file's name keeps its case."""
    is_prose = words.partition(" ")[0] in _FIRST_WORDS
    return (words[0].upper() + words[1:] if is_prose else words).rstrip(".") + "."
