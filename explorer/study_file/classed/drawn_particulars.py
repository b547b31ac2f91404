"""Takes the particulars that `[vessel]` lacks from the section, and refuses those that the section contradicts."""

from collections.abc import Iterator, Sequence
from typing import Any

from ....models.charts import held
from ....models.class_rules.rule import ClassRule
from ....models.hull.layout.strakes import Strake, drawn_segments
from ....models.hull.lines import SectionLines
from ...errors import InvalidStudy, Problem
from ...structures.places import located_parts
from ...study.particulars import PARTICULARS, Rules, rule_of, rules_for_catamarans
from ...study.study import Section, Study
from ...study.vessel_cases import drawn_draughts, is_at_fullest, likely_draughts, narrowest_beam, prism_area
from ...variables.keys import read_keys
from ..schema import read_points

# By how much a section near amidships may differ from the whole hull. These are assumptions.
_SIZE_TOLERANCE = 0.1
_NARROWER = 0.8  # of a beam that slams, which is on the safe side when it is too small
_FLATTER, _STEEPER = 4.0, 10.0  # degrees: a bottom steepens quickly towards the bow
_DEADRISE_RANGE = (10.0, 30.0)  # degrees, between which the built-in rules hold it
_PRISMATIC_LIMITS = (0.35, 1.05)
_USUAL_PRISMATIC = 0.7


def lines_of(strakes: Sequence[Strake], symmetric: bool) -> SectionLines:
    return SectionLines(drawn.segment for drawn in drawn_segments(strakes, symmetric))


def _waterline(particulars: dict[str, Any], lines: SectionLines) -> float:
    """About where the section floats, whatever the draught is said to be."""
    return lines.draught_for(prism_area(particulars) / _USUAL_PRISMATIC)


def fill_particulars(document: dict[str, Any], rules: Rules) -> None:
    """The depth is left to `read_classification`, since it depends on the panels' locations."""
    vessel, section = document.get("vessel"), document.get("section")
    if not (isinstance(vessel, dict) and isinstance(section, dict)):
        return
    sizes = [PARTICULARS[name] for name in ("length", "displacement", "position")]
    try:
        rule, given = rule_of(vessel, rules), read_keys(("vessel",), vessel, sizes, vessel)
        strakes = [Strake("", read_points(strake["points"])) for strake in document["strakes"]]
        lines = lines_of(strakes, section.get("symmetric") is True)
    except (InvalidStudy, KeyError, TypeError, ValueError):
        return  # the fault is told when its table is read in full
    if (waterline := _waterline(given, lines)) >= lines.top:
        return
    if "hull_spacing" in rule.declarations and lines.hulls_at(waterline) == 2:
        vessel.setdefault("hull_spacing", round(lines.hull_spacing(waterline), 2))
    if is_at_fullest({key: value for key, value in given.items() if value is not None}):
        beam = lines.chine_breadth(waterline) if rule.beam_is_at_chine else lines.greatest_breadth(waterline)
        vessel.setdefault("beam", round(beam, 2))
        if "deadrise" in rule.declarations:
            vessel.setdefault("deadrise", round(2 * lines.deadrise(waterline)) / 2)


def contradictions(study: Study) -> list[Problem]:
    if not (isinstance(section := study.structure, Section) and study.particulars):
        return []
    particulars, rule = dict(study.particulars), study.rule
    lines = (study.classification and study.classification.lines) or lines_of(section.strakes, section.symmetric)
    if found := _of_scale(particulars, section):
        return [(("vessel",), found)]
    waterline = _waterline(particulars, lines)
    if waterline >= lines.top and is_at_fullest(particulars):
        floated = particulars["displacement"] * _USUAL_PRISMATIC * lines.area_below(lines.top) / prism_area(particulars)
        words = f"is {particulars['displacement']:g} t, but the hull as drawn sinks at about {floated:,.0f} t"
        return [(("vessel", "displacement"), f"{words}; correct one of them, or set symmetric = true for a half")]
    waterline = waterline if is_at_fullest(particulars) else min(rule.vessel(particulars).draught, lines.top)
    found = [*_of_hulls(rule, particulars, lines, waterline), *_of_heights(study, particulars, lines)]
    found += _of_breadths(rule, particulars, lines, waterline)
    found += _of_deadrise(particulars, lines.deadrise(waterline)) if "deadrise" in particulars else ()
    return [(("vessel", key), words) for key, words in found]


def _of_scale(particulars: dict[str, Any], section: Section) -> str:
    """Nowhere along a hull is a section much lower than its depth, or wider than its length."""
    size = 1e-3 * (section.layout.high - section.layout.low)
    least = max(particulars.get("depth", 0), particulars.get("beam", 0) * is_at_fullest(particulars)) / 2.5
    if max(least, particulars["length"] / 30) < max(size.real, size.imag) < particulars["length"]:
        return ""
    given = ", ".join(f"{key} {particulars[key]:g} m" for key in ("length", "beam", "depth") if key in particulars)
    drawn = f"the section is drawn {size.real:.3g} m wide and {size.imag:.3g} m high"
    return f"has {given}, but {drawn}; if it is drawn to a scale, make it full size or set drawing_units"


def _differs(particulars: dict[str, Any], key: str, drawn: str, unit: str = " m") -> tuple[str, str]:
    return key, f"is {particulars[key]:g}{unit}, but {drawn}; correct one of them"


def _of_hulls(
    rule: ClassRule, particulars: dict[str, Any], lines: SectionLines, waterline: float
) -> Iterator[tuple[str, str]]:
    if not rule.locations:
        return
    hulls = lines.hulls_at(waterline)
    if hulls > 2:
        yield (
            "rule",
            f"is for one hull or two in Scantling, and the section is drawn with {hulls}; give [loads] instead",
        )
    elif hulls == 2 and "hull_spacing" not in rule.declarations:
        yield (
            "rule",
            f"{rule.title} is for monohulls, and the section is drawn with two hulls; use {rules_for_catamarans()}",
        )
    elif hulls == 2:
        drawn = lines.hull_spacing(waterline)
        if "hull_spacing" not in particulars:
            yield "hull_spacing", f"is missing, and two hulls are drawn {drawn:.3g} m apart; add it"
        elif abs(particulars["hull_spacing"] - drawn) > _SIZE_TOLERANCE * drawn:
            yield _differs(particulars, "hull_spacing", f"the hulls are drawn {drawn:.3g} m apart")
    elif "hull_spacing" in particulars:
        yield _differs(particulars, "hull_spacing", "the section is drawn with one hull")


def _of_breadths(
    rule: ClassRule, particulars: dict[str, Any], lines: SectionLines, waterline: float
) -> Iterator[tuple[str, str]]:
    """Towards the ends a section may be any amount narrower than the hull."""
    together = (
        "the hulls as drawn are {:.3g} m together"
        if lines.hulls_at(waterline) == 2
        else "the hull is drawn {:.3g} m wide"
    )
    if rule.beam_is_at_chine:
        chine = lines.chine_breadth(waterline)
        ranges = {"beam": (_NARROWER * chine, chine, f"{together} at the chine")}
    else:
        afloat, greatest = lines.breadth_at(waterline), lines.greatest_breadth(waterline)
        ranges = {
            "beam": ((1 - _SIZE_TOLERANCE) * afloat, greatest, together),
            "waterline_beam": (_NARROWER * narrowest_beam(lines, waterline), afloat, f"{together} at the waterline"),
        }
    for key, (least, drawn, words) in ranges.items():
        given = particulars.get(key, 0.0)
        if 0 < given < least or (is_at_fullest(particulars) and given > (1 + _SIZE_TOLERANCE) * drawn):
            yield _differs(particulars, key, words.format(drawn))


def _of_deadrise(particulars: dict[str, Any], drawn: float) -> Iterator[tuple[str, str]]:
    """Aft the bottom may be any amount flatter, and forward steeper."""
    steeper = held(drawn, *_DEADRISE_RANGE) - held(particulars["deadrise"], *_DEADRISE_RANGE)
    position = particulars.get("position", 0.5)
    if (steeper < -_FLATTER and position >= 0.3) or (steeper > _STEEPER and position <= 0.6):
        yield _differs(particulars, "deadrise", f"the bottom is drawn at {drawn:.3g}°", "°")


def _of_heights(study: Study, particulars: dict[str, Any], lines: SectionLines) -> Iterator[tuple[str, str]]:
    """The depth may be that to the top of the side, or to any deck."""
    is_fullest, sides = is_at_fullest(particulars), located_parts(study, "side")
    at_side = max((part.high for part in sides), default=lines.top)
    decks = [part.low for location in ("strength-deck", "deck") for part in located_parts(study, location)]
    depth = particulars.get("depth")
    if depth and is_fullest and all(abs(depth - drawn) > _SIZE_TOLERANCE * drawn for drawn in (at_side, *decks)):
        yield _differs(particulars, "depth", f"the side is drawn {at_side:.3g} m deep")
    if (draught := particulars["draught"]) >= (depth or at_side):
        yield _differs(particulars, "draught", f"the side is drawn {at_side:.3g} m deep")
    elif draught and is_fullest:
        area, (least, most) = lines.area_below(draught), _PRISMATIC_LIMITS
        if not least * area <= prism_area(particulars) <= most * area:
            low, high = drawn_draughts(particulars, lines)
            drawn = f"the hull as drawn floats its {particulars['displacement']:g} t at about {low:.2f} to {high:.2f} m"
            yield _differs(particulars, "draught", drawn)
    if (height := particulars.get("wet_deck_height")) and (wet_decks := located_parts(study, "wet-deck")):
        least_draught = likely_draughts(study.rule, particulars, lines if is_fullest else None)[0]
        clearance = min(part.low for part in wet_decks) - least_draught
        if height > (1 + _SIZE_TOLERANCE) * clearance:
            drawn = f"the wet deck is drawn {clearance:.3g} m above the waterline"
            yield _differs(particulars, "wet_deck_height", drawn)
