"""What every class result says of itself: its rule, and what was not checked."""

from collections.abc import Iterator

from ...models.materials.rule_sets import MATERIAL_SETS
from ..errors import InputError
from ..structures.class_scope import class_gaps, scope_of
from ..study.classification import Classification
from ..study.study import Study
from ..variables.outputs import Output
from .us_units import in_units_of
from .wording import with_unit


def classification_of(study: Study) -> Classification:
    if not study.classification:
        raise InputError(f"{study.source}: has no class rule to check; add [vessel], and give each panel a location")
    return study.classification


def not_checked(study: Study) -> list[str]:
    """What this study leaves out, and then what Scantling leaves out of its rule."""
    return [*_of_this_study(study, classification := classification_of(study)), *classification.rule.left_out]


def scope_of_class(study: Study) -> str:
    """The rule, the length that it covers, `not_checked` and any `borrowed_strengths`, as sentences."""
    scope = f"Class is by {classification_of(study).rule.title}, {describe_position(study)}."
    borrowed = "".join(f" T{words[1:]}." for words in borrowed_strengths(study))
    return f"{scope} Not checked: {'; '.join(not_checked(study))}.{borrowed}"


def assumed(study: Study) -> list[str]:
    """What this study has left to a default, and then where its rule was not seen."""
    return [*_defaults(study, classification := classification_of(study)), *classification.rule.assumed]


def describe_passing(study: Study) -> str:
    """How a sentence begins that says a design passes."""
    return "Passes" if study.has_frames else "The panel, without its frames, passes"


def describe_position(study: Study) -> str:
    position = classification_of(study).particulars.get("position")
    return "from 0.3 L to 0.7 L" if position is None else f"at {position:g} L"


def _of_this_study(study: Study, classification: Classification) -> Iterator[str]:
    """Only a store from an earlier release can have gaps, or a section without frames."""
    yield from (f"{gap.unchecked}, for want of {gap.key[-1]}" for gap in class_gaps(study))
    if unframed := [panel for panel, keys in study.panels.items() if "frame_profile" not in keys]:
        yield f"the frames{' of ' * any(unframed)}{', '.join(unframed)}, for want of a frame_profile"
    yield from classification.rule.not_checked(scope_of(study, classification))


def _defaults(study: Study, classification: Classification) -> Iterator[str]:
    length = in_units_of(study, Output("length", "", "m", ""))
    full = [case for case in classification.cases if case.displacement == classification.vessel.displacement]
    for name in ("draught", "waterline_beam"):
        if len(ends := sorted({getattr(case, name) for case in full})) > 1:
            low, high = (with_unit(length, end) for end in (ends[0], ends[-1]))
            yield f"the {name} is whichever is worse of {low} and {high}, unless [vessel] gives it"
    yield from classification.rule.assumptions(scope_of(study, classification))
    yield from borrowed_strengths(study)


def borrowed_strengths(study: Study) -> Iterator[str]:
    """Of the alloys that the study's rule was not found to list."""
    classification = classification_of(study)
    listed = MATERIAL_SETS.get(classification.rule.material_set)
    for name in study.used_materials():
        if listed and name in listed.borrowed and classification.alloys[name] == listed.strengths[name]:
            stress = in_units_of(study, Output("stress", "", "MPa", "", 0))
            welded = with_unit(stress, classification.alloys[name].welded)
            yield f"the rule gives {name} no welded strength, so it has the lowest of the other rules', {welded}"
