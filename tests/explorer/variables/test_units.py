"""Expected values follow from the units' definitions: 1 in = 25.4 mm, 1 lb = 0.45359237 kg, g = 9.80665 m/s²."""

import math

import pytest

from scantling.explorer import InputError, load_study
from scantling.explorer.variables.inputs import MATERIAL_PROPERTIES, PANEL_TABLES, SECTION_TABLES
from scantling.explorer.variables.units import QUANTITIES, conversion_factor
from scantling.explorer.variables.values import read_quantity
from support import EXAMPLES

G, POUND = 9.80665, 0.45359237


@pytest.mark.parametrize(
    ("given", "unit", "expected"),
    [
        ("0.1 Hz", "rad/s", 0.2 * math.pi),
        ("0.1 HZ", "rad/s", 0.2 * math.pi),
        ("8 s", "rad/s", math.pi / 4),
        ("2 r/s", "rad/s", 2),
        ("2 rad/sec", "rad/s", 2),
        ("3 rad", "degree", 540 / math.pi),
        ("30°", "degree", 30),
        ("15 kn", "knot", 15),
        ("15 kts", "knot", 15),
        ("18.52 km/h", "knot", 10),
        ("2000 Nm", "kN·m", 2),
        ("2 MNm", "kN·m", 2000),
        ("2 KN.M", "kN·m", 2),
        ("100 t·m", "kN·m", 100 * G),
        ("10 ft-LT", "kN·m", 22.4 * POUND * G * 0.3048),
        ("1000 N.m/m", "kN·m/m", 1),
        ("2 N/mm/m", "kN/m/m", 2),
        ("100 long tons", "tonne", 224 * POUND),
        ("100 metric tons", "tonne", 100),
        ("100 tonnes", "tonne", 100),
        ("2 N/mm2", "kPa", 2000),
        ("1 kgf/cm²", "kPa", 10 * G),
        ("36 ksi", "MPa", 36e3 * POUND * G / 25.4**2),
        ("2 inches", "mm", 50.8),
        ("2 in.", "mm", 50.8),
        ("1.2 M", "mm", 1200),
        ("30 days", "year", 30 / 365.25),
        ("40 %", "", 0.4),
        ('3/16"', "mm", 4.7625),
        ("2 1/2 in", "mm", 63.5),
        ("1½″", "mm", 38.1),
        ("⅜ in", "mm", 9.525),
        ("3'-4 1/2\"", "mm", 40.5 * 25.4),
    ],
)
def test_a_value_with_its_unit(given, unit, expected):
    assert read_quantity(given, unit) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("given", "unit", "message"),
    [
        ("650 tons", "tonne", "metric, long or short"),
        ("650 MT", "tonne", "metric, long or short"),
        ("10 ton-ft", "kN·m", "metric, long or short"),
        ("650 kt", "tonne", "wrong kind of unit; give this mass in t, kg"),
        ("10 rpm", "rad/s", "wrong kind of unit"),
        ("1 s-1", "rad/s", "wrong kind of unit"),
        ("20 %", "degree", "wrong kind of unit"),
        ("2 deg", "", "wrong kind of unit"),
        ("250 mil", "mm", "wrong kind of unit"),
        ("5 MPa", "kN/m/m", "wrong kind of unit"),
        ("5 cubits", "mm", "not a unit that Scantling knows"),
        ("1 1/2", "mm", "a fraction without a unit"),
        ("1/0 in", "mm", "not a unit"),
    ],
)
def test_a_unit_that_could_mislead_is_refused(given, unit, message):
    with pytest.raises(ValueError, match=message):
        read_quantity(given, unit)


def test_tons_are_refused_in_a_study():
    with pytest.raises(InputError, match=r"vessel\.displacement: 'tons' could be metric, long or short"):
        load_study(EXAMPLES / "fast-ferry.toml", {"vessel.displacement": "650 tons"})


def test_every_input_has_a_list_of_units():
    tables = [*PANEL_TABLES.values(), *SECTION_TABLES.values(), MATERIAL_PROPERTIES]
    assert {declared.unit for table in tables for declared in table} <= QUANTITIES.keys()


@pytest.mark.parametrize("target", QUANTITIES)
def test_every_listed_unit_converts(target):
    assert all(conversion_factor(unit, target) > 0 for unit in QUANTITIES[target].units)
