"""The keys of `[vessel]` that the ABS High-Speed Craft rules add."""

from ..codes.abs_hsc_2022 import loads as abs_loads
from ..codes.abs_hsc_2022.pressures import SLAM_FORMULAS
from ..declarations import Choice, Input, Number
from .abs_members import GREATEST_FLARE, USUAL_FLARE
from .particulars import ACCELERATION, optional_size, size_or_zero


def _chart(name: str, label: str, symbol: str, high: float) -> Number:
    return Number(name, label, "", f"ABS's {symbol}, in place of its chart", 0.1, high, optional=True)


ABS_PARTICULARS: tuple[Input, ...] = (
    ACCELERATION,
    optional_size(
        "waterline_length",
        "Waterline length",
        "By default the length. This key and all that follow are for ABS only",
        2,
        500,
    ),
    size_or_zero(
        "waterline_beam",
        "Waterline beam",
        "Summed over the hulls; by default the beam, or the section's breadth at the chines if that is worse",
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
    Number(
        "light_speed", "Light speed", "knot", "The speed at light_displacement; by default speed", 1, 100, optional=True
    ),
    Number("wave_height", "Wave height", "m", "Significant; at least that of the service", 0.1, 15, optional=True),
    Choice(
        "service",
        "Service",
        "",
        "The notation, which sets the wave height",
        tuple(abs_loads.WAVE_HEIGHTS),
        optional=True,
    ),
    Number(
        "trim",
        "Trim",
        "degree",
        "The running trim. It is taken as at least 4° up to a length of 50 m, and 3° above",
        1,
        12,
        4.0,
    ),
    Choice(
        "slam_formula",
        "Slam formula",
        "",
        "The formula for bottom slamming: by-section (3-2-2/1.1.1, the default), or under 61 m by-length (3-2-2/1.1.2)",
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
    optional_size(
        "hull_spacing", "Hull spacing", "Between the centrelines of a catamaran's hulls; by default as drawn", 1, 100
    ),
    optional_size(
        "wet_deck_height", "Wet-deck height", "Above the waterline; in a section, by default as drawn", 0.01, 20
    ),
    optional_size(
        "cross_deck_length", "Cross-deck length", "The length over which the hulls are joined; by default L/2", 1, 500
    ),
    Number(
        "cross_beams",
        "Cross beams",
        "",
        "The number of evenly spaced cross beams; 0 leaves the cross structure's shear and torsion unchecked",
        2,
        500,
        may_be_zero=True,
        optional=True,
    ),
    Number(
        "cross_web_thickness",
        "Cross beam's web",
        "mm",
        "The web thickness of a cross beam, which runs from the wet deck to the deck above",
        1,
        100,
        optional=True,
    ),
)
