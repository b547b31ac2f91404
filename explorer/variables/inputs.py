"""Every input of a study, declared once. Validation, labels, store attributes and the manual come from here."""

from collections.abc import Mapping
from dataclasses import replace

from ...models.buckling.plates import PLATE_EDGES
from ...models.class_rules.members import LOCATIONS
from ...models.declarations import Choice, Input, Number
from ...models.fatigue.details import DETAILS, WORST_DETAIL
from ...models.fatigue.sn_curves import CUSTOM_CURVE, SN_CURVES
from ...models.hull.curves.methods import COLLAPSE_METHODS, DEFAULT_COLLAPSE_METHOD
from ...models.hull.layout.joints import KNUCKLE_ANGLE
from ...models.hull.layout.strakes import SIDES
from ...models.limit_states.fatigue import FATIGUE_METHODS
from ...models.limit_states.pressure import USUAL_EXCEEDANCE, USUAL_IMPACTS
from ...models.materials.library import FAMILIES
from ...models.materials.rule_sets import MATERIAL_SETS
from ...models.panels.design_load_checks import PLATE_BUCKLING
from ...models.panels.geometry import CONSTRUCTIONS, TRANSVERSE_WELDS
from ...models.panels.planks import WELD_PROCESSES
from ...models.panels.shapes import SHAPE_SIZES, SHAPES, shapes_needing
from ...models.probability.solvers import RELIABILITY_METHODS
from ...models.strength.methods import STRENGTH_METHODS
from ...models.wheels.axles import USUAL_TRACK
from .declarations import FrameChoice, MaterialChoice, MethodChoice, StockChoice

CURVE_BY_MATERIAL = "by-material"
VALIDATED = "validated"
USUAL_YEARS = 20.0


def _size(name: str, label: str, meaning: str, low: float, high: float) -> Number:
    return Number(name, label, "mm", meaning, low, high, design=True, likely_wrong_units=("m", "in"))


def _size_or_zero(name: str, label: str, meaning: str, low: float, high: float, is_rare: bool = False) -> Number:
    return replace(_size(name, label, meaning, low, high), default=0.0, may_be_zero=True, is_rare=is_rare)


def _material(name: str, label: str) -> MaterialChoice:
    return MaterialChoice(name, label, "", "A library material, or one from [materials]", (), design=True)


def _imperfection(name: str, label: str, meaning: str, high: float, default: float) -> Number:
    return Number(name, label, "", meaning, 0.0, high, default, likely_wrong_units=("%",))


_SHAPE_ALIASES = {alias: name for name, shape in SHAPES.items() for alias in shape.aliases}

_OF_FLANGES = "Ignored for a flat bar. For a bulb, that of its equivalent angle, or 0 for the standard one"

PLANK: tuple[Input, ...] = (
    Choice(
        "construction",
        "Construction",
        "",
        "Stiffeners welded on one by one; or planks of one alloy, welded only along their edges",
        CONSTRUCTIONS,
        "welded",
        design=True,
        is_rare=True,
    ),
    _size_or_zero(
        "plank_width",
        "Plank width",
        "The width of one plank; 0 takes as many spacings as fit press_circle",
        10,
        20_000,
        True,
    ),
    Choice(
        "weld_process",
        "Weld process",
        "",
        "The welding process for the seams between planks",
        WELD_PROCESSES,
        "mig",
        design=True,
        aliases={"fsw": "friction-stir"},
        is_rare=True,
    ),
    Number(
        "stir_haz_width",
        "Friction-stir HAZ width",
        "mm",
        "The HAZ width on each side of a friction-stir seam; by default haz_width",
        0.2,
        1000,
        may_be_zero=True,
        likely_wrong_units=("m",),
        optional=True,
    ),
    Number(
        "stir_proof_stress",
        "Friction-stir proof stress",
        "MPa",
        "The proof stress in the HAZ of a friction-stir seam; by default the alloy's haz_proof_stress",
        10,
        3000,
        likely_wrong_units=("Pa", "kPa", "psi"),
        optional=True,
    ),
)

WHEEL: tuple[Input, ...] = (
    Number(
        "wheel_load",
        "Wheel load",
        "kN",
        "On one tyre print, with any allowance for the craft's acceleration",
        0,
        5000,
        likely_wrong_units=("N",),
        optional=True,
    ),
    *(
        Number(f"print_{name}", f"Print {name}", "mm", meaning, 20, 3000, likely_wrong_units=("m", "in"), optional=True)
        for name, meaning in (
            ("length", "The length of the tyre's contact patch, along the stiffeners"),
            ("width", "The width of the tyre's contact patch, across the stiffeners"),
        )
    ),
)

PANEL: tuple[Input, ...] = (
    _size("span", "Span", "Between frames", 20, 100_000),
    _size("spacing", "Spacing", "Between stiffeners", 10, 20_000),
    _size("plate_thickness", "Plate thickness", "As built", 0.2, 500),
    _material("plate_material", "Plate material"),
    Choice(
        "stiffener_shape",
        "Stiffener shape",
        "",
        "The shape of the stiffener",
        tuple(SHAPES),
        design=True,
        aliases=_SHAPE_ALIASES,
    ),
    _size("stiffener_height", "Stiffener height", "From the plate's surface to the top of the flange", 2, 10_000),
    _size("web_thickness", "Web thickness", "As built", 0.2, 500),
    _size_or_zero(
        "flange_width",
        "Flange width",
        f"For a hat, the width of its crown. Ignored for a double skin. {_OF_FLANGES}",
        1,
        10_000,
    ),
    _size_or_zero(
        "flange_thickness",
        "Flange thickness",
        f"For a double skin, the thickness of its second skin. {_OF_FLANGES}",
        0.2,
        500,
    ),
    _size_or_zero(
        "foot_width", "Foot width", "The distance between the mid-planes of a hat's webs, at the plate", 1, 10_000, True
    ),
    _material("stiffener_material", "Stiffener material"),
    *PLANK,
    Number(
        "haz_width",
        "HAZ width",
        "mm",
        "Heat-affected zone, to each side of a weld and up the web; no effect on steel",
        0.2,
        1000,
        25.0,
        may_be_zero=True,
        likely_wrong_units=("m",),
    ),
    Choice("transverse_weld", "Transverse weld", "", "Where a weld crosses the whole panel", TRANSVERSE_WELDS, "ends"),
    Number("pressure", "Pressure", "kPa", "Lateral, on the plate side", 0, 5000, 0.0, likely_wrong_units=("Pa",)),
    *WHEEL,
    Number(
        "wheel_track",
        "Wheel track",
        "mm",
        f"Between the two wheels that a frame carries; by default {USUAL_TRACK:,.0f}",
        100,
        100_000,
        likely_wrong_units=("m",),
        optional=True,
    ),
    _imperfection(
        "plate_deflection", "Plate deflection", "The plate's initial deflection, divided by the spacing", 0.1, 0.005
    ),
    _imperfection(
        "stiffener_bow",
        "Stiffener bow",
        "The stiffener's initial deflection normal to the plate, divided by the span",
        0.05,
        0.001,
    ),
    _imperfection(
        "stiffener_sway",
        "Stiffener sway",
        "The stiffener's initial deflection sideways, divided by the span",
        0.05,
        0.001,
    ),
    _imperfection(
        "residual_stress",
        "Residual stress",
        "The compressive residual stress in the plate, divided by the proof stress",
        0.9,
        0.1,
    ),
    Number("corrosion", "Corrosion", "mm", "Lost from each thickness; lowers strength, not mass", 0, 100, 0.0),
    Number(
        "frame_mass",
        "Frame mass",
        "kg/m",
        "The mass of a metre of frame, so that a shorter span adds mass",
        0,
        1e4,
        0.0,
    ),
    MethodChoice(
        "strength_method",
        "Strength method",
        "",
        "How the collapse load is found",
        tuple(STRENGTH_METHODS),
        "multi-mode",
        aliases={"eurocode92007": "eurocode9"},
    ),
    Choice(
        "location", "Location", "", "With [vessel], it gives the rule's pressures and checks", LOCATIONS, optional=True
    ),
    Number(
        "head",
        "Head",
        "m",
        "Of liquid above the lower edge of a bulkhead or a tank; by default, up to the vessel's depth",
        0,
        100,
        likely_wrong_units=("mm",),
        optional=True,
    ),
    Number("cargo_load", "Cargo load", "kPa", "On a deck, at rest", 0, 1000, likely_wrong_units=("Pa",), optional=True),
    FrameChoice(
        "frame_profile",
        "Frame profile",
        "",
        "A frame from a catalogue, or lightest for the lightest that passes, which is a classed section's default",
        (),
        design=True,
        optional=True,
    ),
    Number(
        "frame_span",
        "Frame span",
        "mm",
        "The distance between the frame's supports; in a section, by default the girth of the plate field",
        100,
        100_000,
        likely_wrong_units=("m",),
        optional=True,
    ),
    MaterialChoice(
        "frame_material", "Frame material", "", "By default the stiffener's material", (), design=True, optional=True
    ),
)

LONE_PLACE: tuple[Input, ...] = (
    Number(
        "elevation",
        "Elevation",
        "m",
        "Above the base line. By default a side is at the chine (ABS) or the waterline (ISO), and a bulkhead at 0",
        0,
        100,
        likely_wrong_units=("mm",),
        optional=True,
    ),
    Number(
        "slope",
        "Slope",
        "degree",
        "From the horizontal. By default a bottom has the vessel's deadrise, and a side is upright",
        0,
        90,
        optional=True,
    ),
)
"""Where a lone panel is. A section's strakes say that of its panels."""

THICKNESSES = ("plate_thickness", "web_thickness", "flange_thickness")
FLANGE_SIZES = ("flange_width", "flange_thickness")
STIFFENER_KEYS = (
    "spacing",
    "stiffener_height",
    "web_thickness",
    "flange_width",
    "flange_thickness",
    "foot_width",
    "stiffener_material",
)


def must_be_positive(size: str) -> str:
    """The problem with one of `SHAPE_SIZES` that a shape needs, and that is 0."""
    *others, last = (f"a{'n' * (name[0] in 'aeiou')} {name.replace('-', ' ')}" for name in shapes_needing(size))
    return f"must be positive for {', '.join(others)}{' or ' * bool(others)}{last}; give its size"


STOCK = (
    StockChoice(
        "profile",
        "Profile",
        "",
        "From a catalogue, in place of the stiffener's shape and its sizes",
        (),
        design=True,
        stands_for=("stiffener_shape", "stiffener_height", "web_thickness", *SHAPE_SIZES),
        optional=True,
        catalogue="profiles",
    ),
    StockChoice(
        "plate",
        "Plate",
        "",
        "From the study's plate stock, in place of the plate's material and thickness",
        (),
        design=True,
        stands_for=("plate_material", "plate_thickness"),
        optional=True,
        catalogue="plates",
    ),
)

FRAME_STOCK = replace(STOCK[0], catalogue="frames")
CATALOGUES = (*STOCK, FRAME_STOCK)

PLATE_CHECKS: tuple[Input, ...] = (
    Choice(
        "plate_buckling",
        "Plate buckling",
        "",
        "With forbid or accept, buckling_utilization must not exceed 1. A load for this check makes the default forbid",
        PLATE_BUCKLING,
        "unchecked",
    ),
    Choice(
        "plate_edges",
        "Plate edges",
        "",
        "The support of the plate's edges, for the buckling checks only",
        PLATE_EDGES,
        "pinned",
    ),
)

UNSTIFFENED = "none"
_IN_A_SECTION = {
    "stiffener_shape": {"options": (*SHAPES, UNSTIFFENED)},
    "spacing": {"meaning": "Between stiffeners, at most: the bays between two supports are made equal"},
}
SECTION_PANEL: tuple[Input, ...] = tuple(
    replace(declared, **_IN_A_SECTION.get(declared.name, {})) for declared in PANEL
)
KNUCKLE = Number(
    "knuckle_angle",
    "Knuckle angle",
    "degree",
    "A turn of the plating that is sharper than this counts as a support",
    1,
    179,
    KNUCKLE_ANGLE,
    likely_wrong_units=("rad",),
)
STIFFENER_SIDE = Choice(
    "stiffener_side",
    "Stiffener side",
    "",
    "Of the hull; or of the strake, going from its first point to its last",
    ("inside", "outside", *SIDES),
    "inside",
)
DRAWING_UNITS = {"mm": 1.0, "cm": 10.0, "dm": 100.0, "m": 1000.0, "in": 25.4, "ft": 304.8}  # in mm
DRAWING_UNIT = Choice("drawing_units", "Drawing units", "", "In place of the DXF file's own", tuple(DRAWING_UNITS))
DRAWING_KEYS = ("drawing", DRAWING_UNIT.name, "layers")  # of [section]; the strakes that are read replace them
STIFFENER_LAYER = "STIFFENERS"
COLLAPSE_METHOD = Choice(
    "collapse_method",
    "Collapse method",
    "",
    "The load-shortening curves for the hull girder's collapse",
    tuple(COLLAPSE_METHODS),
    DEFAULT_COLLAPSE_METHOD,
)


def _loads(unit: str, most: float, sign: str, slip: str) -> tuple[Input, ...]:
    return (
        Number("still_water", "Still-water load", unit, sign, -most, most, likely_wrong_units=(slip,)),
        Number(
            "wave_scale",
            "Wave load scale",
            unit,
            "The scale of the long-term Weibull distribution of the wave load's amplitude",
            1e-6,
            most,
        ),
        Number("wave_shape", "Wave load shape", "", "The shape of the long-term Weibull distribution", 0.3, 10),
        Number("wave_cycles", "Wave cycles", "", "In the whole service life", 10, 1e12),
        Number(
            "service_years", "Service life", "year", "The time in which those cycles occur", 1e-3, 1000, USUAL_YEARS
        ),
        Number("slamming", "Slamming load", unit, "Mean of what a slam adds to the largest wave load", 0, most, 0.0),
    )


def _still_water(way: str) -> Number:
    meaning = (
        f"The greatest in {way}, as a positive number. If this key is given, still water relieves neither direction"
    )
    return Number(
        f"still_water_{way}",
        f"Still water, {way}",
        "kN·m",
        meaning,
        0,
        1e9,
        likely_wrong_units=("N·mm",),
        optional=True,
    )


STILL_WATER_BY_DIRECTION = ("still_water_sagging", "still_water_hogging")
SECTION_LOADS: tuple[Input, ...] = (
    *_loads("kN·m", 1e9, "Bending moment, hogging positive", "N·mm"),
    *map(_still_water, ("sagging", "hogging")),
    Number("sagging_factor", "Sagging factor", "", "On the wave load in sagging; not in fatigue", 0.1, 10, 1.0),
    Number("hogging_factor", "Hogging factor", "", "On the wave load in hogging; not in fatigue", 0.1, 10, 1.0),
    Number(
        "shear_force",
        "Shear force",
        "kN",
        "Mean of the largest in the service life, still water included; ABS gives it",
        1e-3,
        1e7,
        likely_wrong_units=("N",),
        optional=True,
    ),
)
PANEL_LOADS: tuple[Input, ...] = (
    *_loads("kN/m", 1e5, "Per metre of breadth, compression positive", "N/m"),
    Number(
        "secondary_stress",
        "Secondary stress",
        "MPa",
        "From the bending of girders; for the buckling checks only",
        -1e3,
        1e3,
        0.0,
    ),
    Number(
        "transverse_load",
        "Transverse load",
        "kN/m",
        "Across the stiffeners; for the buckling checks only",
        -1e5,
        1e5,
        0.0,
    ),
    Number("shear_load", "Shear load", "kN/m", "In the plate; for the buckling checks only", -1e5, 1e5, 0.0),
)

BUCKLING_LOADS = ("secondary_stress", "transverse_load", "shear_load")

CUSTOM_CURVE_INPUTS: tuple[Input, ...] = (
    Number(
        "sn_range",
        "Own curve's range",
        "MPa",
        "The range at 2e6 cycles on the design curve",
        1,
        1e3,
        0.0,
        may_be_zero=True,
    ),
    Number("sn_slope", "Own curve's slope", "", "The slope of your own S-N curve, up to its knee", 1, 15, 3.0),
    Number(
        "sn_knee_cycles",
        "Own curve's knee",
        "",
        "The cycles at the knee of your own S-N curve; 0 for no knee",
        1e4,
        1e12,
        0.0,
        may_be_zero=True,
    ),
    Number(
        "sn_second_slope",
        "Own curve's second slope",
        "",
        "The slope of your own S-N curve, beyond its knee",
        1,
        25,
        5.0,
    ),
    Number("sn_log_deviation", "Own curve's scatter", "", "Standard deviation of log10 N", 0, 0.6, 0.2),
    Number(
        "sn_thickness_exponent",
        "Own curve's thickness exponent",
        "",
        "The exponent of the thickness correction, for plate above 25 mm",
        0,
        1,
        0.0,
    ),
)

FATIGUE: tuple[Input, ...] = (
    Choice(
        "fatigue_detail",
        "Fatigue detail",
        "",
        "The weld that cracks first. A stress_concentration or an sn_curve replaces it",
        tuple(DETAILS),
        WORST_DETAIL,
    ),
    Number(
        "stress_concentration",
        "Stress concentration",
        "",
        "Hot-spot stress over nominal stress; 0 leaves it to the detail",
        0.01,
        100,
        0.0,
        may_be_zero=True,
    ),
    Choice(
        "sn_curve",
        "S-N curve",
        "",
        "By default the detail's, or with a stress_concentration the hot-spot curve of the plate's metal",
        (CURVE_BY_MATERIAL, CUSTOM_CURVE, *SN_CURVES),
        CURVE_BY_MATERIAL,
    ),
    Number("misalignment", "Misalignment", "mm", "Offset of the plates at a butt weld", 0, 100, 0.0),
    Choice("fatigue_method", "Fatigue method", "", "The fatigue limit state", tuple(FATIGUE_METHODS), "jensen"),
    Number(
        "tensile_strength",
        "Tensile strength",
        "MPa",
        "The welded tensile strength, for Goodman's correction; 0 for no correction",
        50,
        3000,
        0.0,
        may_be_zero=True,
    ),
    Number("weld_angle", "Weld angle", "degree", "The weld's flank angle, for initiation-propagation", 5, 85, 30.0),
    Number(
        "notch_mean_stress",
        "Notch mean stress",
        "MPa",
        "At the weld's toe, for initiation-propagation",
        -300,
        400,
        125.0,
    ),
    *CUSTOM_CURVE_INPUTS,
)

COST: tuple[Input, ...] = (
    Number("weld_price", "Weld price", "", "Per metre of stiffener, and of a frame_profile", 0, 1e9, 0.0),
    Number(
        "seam_price", "Seam price", "", "Per metre of seam between planks; by default weld_price", 0, 1e9, optional=True
    ),
)

PRESS: tuple[Input, ...] = tuple(
    Number(name, label, unit, f"{meaning}; the default is an assumption", low, high, default, is_rare=True)
    for name, label, unit, meaning, low, high, default in (
        ("press_circle", "Press circle", "mm", "The greatest circle round a plank", 50, 20_000, 800.0),
        ("least_wall", "Least wall", "mm", "The thinnest wall of a plank", 0.2, 50, 2.0),
        ("wall_ratio", "Wall ratio", "", "The greatest ratio of two walls that meet", 1, 100, 4.0),
    )
)

UNCERTAINTY: tuple[Input, ...] = (
    Choice("reliability_method", "Reliability method", "", "How a safety index is found", RELIABILITY_METHODS, "form"),
    Number(
        "samples", "Samples", "", "The number of samples for each index, with a sampling method", 1000, 1e8, 100_000.0
    ),
    Number("sampling_seed", "Sampling seed", "", "The same seed gives the same indices", 0, 2**32, 0.0),
    Number(
        "impacts",
        "Impacts",
        "",
        f"The slams in the service life. If given, they count in fatigue too; if not, {USUAL_IMPACTS:,.0f} are assumed",
        10,
        1e10,
        optional=True,
    ),
    Number(
        "impact_exceedance",
        "Impact exceedance",
        "",
        "The share of the impacts that exceeds their design pressure",
        1e-12,
        0.9,
        USUAL_EXCEEDANCE,
        likely_wrong_units=("%",),
    ),
    Number("impact_shape", "Impact shape", "", "Of the impacts' Weibull distribution; 1 is an assumption", 0.5, 5, 1.0),
    Number(
        "companion_load",
        "Companion load",
        "",
        "The share of the mean extreme wave and slam loads that acts with the largest pressure; an assumption",
        0,
        1,
        0.5,
        likely_wrong_units=("%",),
    ),
)

Tables = Mapping[str, tuple[Input, ...]]
_COMMON: Tables = {"fatigue": FATIGUE, "cost": COST, "press": PRESS, "uncertainty": UNCERTAINTY}
PANEL_TABLES: Tables = {"panel": (*STOCK, *PANEL, *LONE_PLACE, *PLATE_CHECKS), "loads": PANEL_LOADS, **_COMMON}
SECTION_TABLES: Tables = {"section": (COLLAPSE_METHOD, *STOCK, *SECTION_PANEL), "loads": SECTION_LOADS, **_COMMON}


def _stress(name: str, label: str, meaning: str) -> Number:
    return Number(name, label, "MPa", meaning, 10, 3000, likely_wrong_units=("Pa", "kPa", "psi", "GPa"))


MATERIAL_SET = Choice(
    "material_set",
    "Material set",
    "",
    "The rule book whose proof stresses the library's alloys take, where it has them; under a rule, by default its own",
    ("library", *MATERIAL_SETS),
    "library",
)
MATERIAL_PROPERTIES: tuple[Number, ...] = (
    Number(
        "elastic_modulus",
        "Elastic modulus",
        "MPa",
        "Above 150,000 the material counts as steel",
        2e4,
        5e5,
        likely_wrong_units=("GPa", "Pa", "ksi", "psi"),
    ),
    _stress("proof_stress", "Proof stress", "In tension, at 0.2% plastic strain"),
    _stress(
        "compressive_proof_stress", "Compressive proof stress", "The proof stress used for strength in compression"
    ),
    _stress("haz_proof_stress", "HAZ proof stress", "In the heat-affected zone"),
    Number("exponent", "Exponent", "", "Ramberg-Osgood's n; inf for a sharp yield", 3, float("inf")),
    Number("haz_exponent", "HAZ exponent", "", "The same, in the heat-affected zone", 3, float("inf")),
    Number("elongation", "Elongation", "", "Strain at fracture", 0.005, 0.9, likely_wrong_units=("%",)),
    Number("density", "Density", "kg/m³", "Of the metal", 500, 25_000, likely_wrong_units=("g/cm³", "t/mm³", "lb/in³")),
    Number("price", "Price", "", "Per kg, in any one currency", 0, 1e9),
)

FAMILY = Choice(
    "family",
    "Family",
    "",
    "The family of an aluminium alloy; by default it follows from like, or from the alloy number in the name",
    FAMILIES[1:],
    aliases={"5000": FAMILIES[1], "5xxx": FAMILIES[1], "6000": FAMILIES[2], "6xxx": FAMILIES[2]},
    optional=True,
)

RULE_STRENGTHS: tuple[Number, ...] = (
    _stress("rule_proof_stress", "Rule's proof stress", "The unwelded proof stress, for the class checks only"),
    _stress(
        "rule_haz_proof_stress", "Rule's welded proof stress", "The welded proof stress, for the class checks only"
    ),
    _stress(
        "rule_haz_tensile_strength",
        "Rule's welded tensile strength",
        "The welded tensile strength, for the class checks only",
    ),
    Number(
        "rule_thickest",
        "Rule's greatest thickness",
        "mm",
        "The greatest thickness for which the rule's strengths hold",
        1,
        500,
    ),
    _stress(
        "rule_thick_haz_proof_stress",
        "Rule's welded proof stress if thicker",
        "The welded proof stress from rule_thickest upwards",
    ),
)
"""The fields of `RuleStrengths`, in order."""

UNCERTAIN_VARIABLES: Mapping[str, str] = {
    "strength_model": f"Error of the strength method; or {VALIDATED} to take the method's measured error",
    "strength": "Scatter of material and workmanship",
    "still_water": "Still-water load",
    "wave_model": "Error of the wave load's prediction",
    "wave": "Largest wave load of the service life; its COV follows from [loads]",
    "slamming": "Largest slam of the service life",
    "shear_model": "Error of the shear capacity",
    "resistance_model": "Error of the resistance to pressure",
    "pressure_model": "Error of the design pressure",
    "lifetime_pressure": "Largest pressure of the service life; its COV follows from the impacts",
    "miner_sum": "Damage at which the joint fails",
    "sn_constant": "A in N = A / S^m; its COV is the S-N curve's",
    "stress_scale": "Weibull scale of the hot-spot stress",
    "stress_shape": "Weibull shape of the hot-spot stress; in jensen and initiation-propagation",
    "stress_model": "Error of the stress analysis; in de-souza-ayyub and wirsching",
}
