"""`[vessel]`: a vessel's particulars, and the loads that a class rule gives it."""

from dataclasses import replace
from typing import Any

from ....models.class_checks.by_abs import GREATEST_FLARE, USUAL_FLARE
from ....models.class_checks.rules import ABS, ISO
from ....models.codes.abs_hsc_2022 import loads as abs_loads
from ....models.codes.abs_hsc_2022.pressures import BY_LENGTH, SLAM_FORMULAS, slam_at_lcg
from ....models.codes.craft import Craft
from ....models.codes.iacs_ur_s11 import WaveMoments, iacs_wave_moments
from ....models.codes.iso_12215_5_2008 import pressures as iso_pressures
from ....models.loads.from_rules import draught_and_block, rule_wave_loads, slam_beyond_waves
from ...errors import InvalidStudy, Problem
from ...variables.declarations import Choice, Input, Number
from ...variables.keys import read_keys, refuse_key
from .derived import DerivedLoads

IACS = "iacs"
MIDSHIP_BODY = (0.3, 0.7)  # x/L


def _unless_zero(name: str, label: str, meaning: str, high: float) -> Number:
    return Number(name, label, "m", meaning, 0.1, high, 0.0, may_be_zero=True, likely_wrong_units=("mm",))


def _length(name: str, label: str, meaning: str, low: float, high: float) -> Number:
    return Number(name, label, "m", meaning, low, high, likely_wrong_units=("mm",), optional=True)


def _chart(name: str, label: str, symbol: str, high: float) -> Number:
    return Number(name, label, "", f"ABS's {symbol}, in place of its chart", 0.1, high, optional=True)


_RULE = Choice(
    "rule",
    "Rule",
    "",
    "ABS High-Speed Craft (2022), ISO 12215-5:2008, or IACS UR S11, which takes only the next four",
    (ABS, ISO, IACS),
    ABS,
    aliases={"abs": ABS, "iso": ISO, "iso1221552008": ISO},
)
_HULL: tuple[Input, ...] = (
    _RULE,
    Number("length", "Length", "m", "The rule's; for ISO, the waterline's", 2, 500, likely_wrong_units=("mm",)),
    Number(
        "beam",
        "Beam",
        "m",
        "Moulded, and summed over a multihull's hulls; for ISO, the chine's. In a section, by default as drawn",
        0.5,
        100,
        likely_wrong_units=("mm",),
    ),
    Number("displacement", "Displacement", "tonne", "At the design waterline", 0.1, 1e6, likely_wrong_units=("kg",)),
    _unless_zero("draught", "Draught", "Left out, class takes the worst that is likely; iacs needs it", 40),
)
_OF_ABS: tuple[Input, ...] = (
    _length("waterline_length", "Waterline length", "By default the length; ABS only, as are the rest", 2, 500),
    _unless_zero(
        "waterline_beam",
        "Waterline beam",
        "Summed over the hulls; by default the beam, or a section's chines if worse",
        100,
    ),
    Number(
        "lcg_position",
        "LCG position",
        "",
        "Of the centre of gravity: x/L from aft. By default wherever is worst from 0.35 to 0.5",
        0.2,
        0.7,
        likely_wrong_units=("%",),
        optional=True,
    ),
    Number(
        "light_displacement",
        "Light displacement",
        "tonne",
        "A second loading condition; each check takes the worse",
        0.1,
        1e6,
        likely_wrong_units=("kg",),
        optional=True,
    ),
    Number("light_speed", "Light speed", "knot", "In that condition; by default the speed", 1, 100, optional=True),
    Number("wave_height", "Wave height", "m", "Significant; at least that of the service", 0.1, 15, optional=True),
    Choice(
        "service",
        "Service",
        "",
        "The notation, which sets the wave height",
        tuple(abs_loads.WAVE_HEIGHTS),
        optional=True,
    ),
    Number("trim", "Trim", "degree", "Running; taken as at least 4 up to 50 m, and 3 above", 1, 12, 4.0),
    Choice(
        "slam_formula",
        "Slam formula",
        "",
        "Of the bottom: by default by-section, 3-2-2/1.1.1; under 61 m, by-length is the rule's option, 1.1.2",
        SLAM_FORMULAS,
        optional=True,
    ),
    Number(
        "flare",
        "Flare",
        "degree",
        f"Of the side at the fore end, from the vertical; by default that of its slope, or else {USUAL_FLARE:g}",
        0,
        GREATEST_FLARE,
        optional=True,
    ),
    Number(
        "entry_angle",
        "Entry angle",
        "degree",
        "Of the waterline to the centreline at the fore end; by default 45",
        1,
        45,
        optional=True,
    ),
    _chart("area_factor", "Area factor", "FD", 1),
    _chart("acceleration_factor", "Acceleration factor", "Kv", 5),
    _chart("wet_deck_factor", "Wet-deck factor", "F1", 2),
    _chart("shear_factor", "Shear factor", "F1 for the hull girder's shear", 2),
    _length(
        "hull_spacing", "Hull spacing", "Between the centrelines of a catamaran's hulls; by default as drawn", 1, 100
    ),
    _length("wet_deck_height", "Wet-deck height", "Above the waterline; in a section, by default as drawn", 0.01, 20),
    _length("cross_deck_length", "Cross-deck length", "Over which the hulls are joined; by default L/2", 1, 500),
    Number(
        "cross_beams",
        "Cross beams",
        "",
        "Their count, evenly spaced along the cross deck; 0 leaves its shear and torsion unchecked",
        2,
        500,
        may_be_zero=True,
        optional=True,
    ),
    Number(
        "cross_web_thickness", "Cross beam's web", "mm", "From the wet deck to the deck above", 1, 100, optional=True
    ),
)
_OF_ISO: tuple[Input, ...] = (
    Choice("design_category", "Design category", "", "ISO only", tuple(iso_pressures.CATEGORY_FACTORS), optional=True),
    _length("hull_length", "Hull length", "ISO only; needed where it might be above 24 m", 2, 500),
)
VESSEL: tuple[Input, ...] = (
    *_HULL,
    Number("speed", "Speed", "knot", "In the design sea", 1, 100),
    Number("deadrise", "Deadrise", "degree", "At the LCG; for ISO, at 0.4 L. In a section, by default as drawn", 0, 60),
    _length("depth", "Depth", "To the deck at the side; in a section, by default as drawn", 0.2, 60),
    Number(
        "position",
        "Position",
        "",
        "Of the section or the panel: x/L from aft. By default the worst from 0.3 to 0.7",
        0,
        1,
        likely_wrong_units=("%",),
        optional=True,
    ),
    *_OF_ISO,
    Number(
        "acceleration",
        "Acceleration",
        "",
        "In g, from trials or a model, in place of the rule's: at the centre of gravity, the mean of the highest 1%",
        0.05,
        15,
        optional=True,
    ),
    *_OF_ABS,
)
ONLY_WITH_LOCATIONS = (
    *("position", "depth", "area_factor", "acceleration_factor", "wet_deck_factor", "wet_deck_height"),
    *("cross_deck_length", "cross_beams", "lcg_position", "light_displacement", "slam_formula", "flare", "entry_angle"),
)


def rule_of(table: Any) -> str:
    return read_keys(("vessel",), table, [_RULE], table if isinstance(table, dict) else ())["rule"]


def read_particulars(table: Any) -> dict[str, Any]:
    """The keys that were given or have a default. Raises InvalidStudy if they do not suit the rule."""
    rule = rule_of(table)
    declarations = (*_HULL[:-1], replace(_HULL[-1], default=None, may_be_zero=False)) if rule == IACS else VESSEL
    keys = read_keys(("vessel",), table, declarations, ["slammed_panels"])
    keys = {key: value for key, value in keys.items() if value is not None}
    if problems := {ABS: _against_abs, ISO: _against_iso, IACS: _against_iacs}[rule](keys):
        raise InvalidStudy(problems)
    craft = craft_of(keys)
    if not 0.15 <= craft.block <= 1.005:
        raise refuse_key(
            ("vessel",), f"these give a block coefficient of {craft.block:.2f}; check sizes and displacement"
        )
    if 0 < craft.depth <= craft.draught:
        raise refuse_key(("vessel", "depth"), f"is not above the draught of {craft.draught:.3g} m; raise it")
    return keys


def _problems(faults: dict[tuple[str, str], Any]) -> list[Problem]:
    return [(("vessel", key), words) for (key, words), is_at_fault in faults.items() if is_at_fault]


def _against_iacs(keys: dict[str, Any]) -> list[Problem]:
    return _problems({("length", "the iacs rule starts at 90 m; use abs-hsc, or give [loads]"): keys["length"] < 90})


def _against_abs(keys: dict[str, Any]) -> list[Problem]:
    has_beams, has_webs = keys.get("cross_beams"), "cross_web_thickness" in keys
    return _problems(
        {
            ("wave_height", "is missing; add it, or a service"): not keys.keys() & {"wave_height", "service"},
            ("hull_spacing", "is missing, and the cross beams need it; add it"): has_beams
            and "hull_spacing" not in keys,
            ("cross_web_thickness", "is missing, and goes with cross_beams; add it"): has_beams and not has_webs,
            ("cross_beams", "is missing, and goes with cross_web_thickness; add it"): has_webs and not has_beams,
            ("cross_beams", "must be a whole number"): keys.get("cross_beams", 0) % 1,
            ("cross_deck_length", "is longer than the craft"): keys.get("cross_deck_length", 0) > 1.2 * keys["length"],
            ("light_displacement", "is above the displacement"): keys.get("light_displacement", 0)
            > keys["displacement"],
            ("light_displacement", "is missing, and goes with light_speed; add it"): "light_speed" in keys
            and "light_displacement" not in keys,
            ("slam_formula", "by-length is for craft under 61 m; remove it"): keys.get("slam_formula") == BY_LENGTH
            and keys["length"] >= 61,
        }
    )


def _against_iso(keys: dict[str, Any]) -> list[Problem]:
    return _problems(
        {
            ("design_category", "is missing; add A, B, C or D"): "design_category" not in keys,
            ("length", "ISO 12215-5 ends at 24 m; use abs-hsc"): keys["length"] > 24,
            ("hull_length", "ISO 12215-5 ends at 24 m; use abs-hsc"): keys.get("hull_length", 0) > 24,
            ("hull_length", "is less than the waterline's length"): keys.get("hull_length", 24)
            < min(keys["length"], 24),
            ("speed", "ISO 12215-5:2008 ends at 50 knots; use abs-hsc"): keys["speed"] > 50,
            ("hull_spacing", "ISO 12215-5 is for monohulls; use abs-hsc"): "hull_spacing" in keys,
        }
    )


def unused_by(rule: str) -> list[str]:
    return [declared.name for declared in (_OF_ABS if rule == ISO else _OF_ISO)]


def of_another_rule(keys: dict[str, Any]) -> list[str]:
    """The particulars that were given, and that the chosen rule does not use."""
    defaults = {declared.name: declared.default for declared in VESSEL}
    return [name for name in unused_by(keys["rule"]) if keys.get(name) != defaults[name]]


def craft_of(keys: dict[str, Any]) -> Craft:
    given = {key: keys[key] for key in Craft._fields if key in keys and key not in of_another_rule(keys)}
    length, beam = given.get("waterline_length", keys["length"]), given.get("waterline_beam") or keys["beam"]
    draught, block = draught_and_block(length, beam, keys["displacement"], keys["draught"])
    wave_height = max(keys.get("wave_height", 0.0), abs_loads.WAVE_HEIGHTS.get(keys.get("service", ""), 0.0))
    found = {"waterline_length": length, "waterline_beam": beam, "draught": draught, "block": block}
    fields: dict[str, Any] = {"speed": 0.0, "deadrise": 0.0, "position": MIDSHIP_BODY[1]} | given | found
    return Craft(**fields | {"wave_height": wave_height})


def vessel_loads(table: Any, shape: float) -> DerivedLoads:
    keys = read_particulars(table)
    craft = craft_of(keys)
    derived = DerivedLoads({}, keys, {"block_coefficient": (craft.block, "")})
    if keys["rule"] == ISO:
        slam = max(iso_pressures.bottom_pressures(craft))
        derived.figures |= {
            "acceleration": (iso_pressures.dynamic_load_factor(craft), "g"),
            "slamming_pressure": (slam, "kPa"),
        }
        return derived
    is_ship = keys["rule"] == IACS
    moments = iacs_wave_moments(craft.length, craft.beam, craft.block) if is_ship else _by_abs(craft, derived)
    derived.figures |= {"wave_hogging": (moments.hogging, "kN·m"), "wave_sagging": (moments.sagging, "kN·m")}
    derived.loads |= rule_wave_loads(moments, shape)
    return derived


def _by_abs(craft: Craft, derived: DerivedLoads) -> WaveMoments:
    """Add ABS's loads and figures, and return its wave moments."""
    girder = abs_loads.girder_loads(craft)
    derived.loads |= {"still_water": girder.still_water, "slamming": slam_beyond_waves(girder)}
    derived.loads["shear_force"] = abs_loads.shear_force(craft)
    derived.figures |= {
        "acceleration": (abs_loads.acceleration(craft), "g"),
        "slamming_pressure": (slam_at_lcg(craft), "kPa"),
        "slamming_moment": (girder.slamming, "kN·m"),
    }
    if craft.hull_spacing:
        bending, torsion, shear = abs_loads.cross_loads(craft)
        derived.figures |= {
            "transverse_moment": (bending, "kN·m"),
            "torsional_moment": (torsion, "kN·m"),
            "cross_shear": (shear, "kN"),
        }
    if craft.length > 130:
        derived.doubts.append("abs-hsc is a rule for high-speed craft; for a ship of this length, consider iacs")
    return girder.waves
