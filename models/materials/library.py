"""Materials: their properties, and the library that comes with Scantling."""

import math
import re
from typing import NamedTuple

from ..compiler import formula

FAMILIES = ("unstated", "strain-hardened", "heat-treated")
UNSTATED, STRAIN_HARDENED, HEAT_TREATED = map(float, range(len(FAMILIES)))


class Material(NamedTuple):
    """Stresses in MPa, density in kg/m³. An exponent is Ramberg-Osgood's; infinite for a sharp yield."""

    elastic_modulus: float
    proof_stress: float
    compressive_proof_stress: float
    haz_proof_stress: float
    exponent: float
    haz_exponent: float
    elongation: float
    density: float
    price: float
    family: float  # its place in `FAMILIES`


class LibraryEntry(NamedTuple):
    material: Material
    source: str
    rule_set: str = ""  # the source of its unwelded and welded proof stresses; empty for a steel
    thickest: float = math.inf  # in mm; thicker metal is weaker than this


@formula
def is_steel(elastic_modulus: float) -> bool:
    """Whether a modulus, in MPa, is that of steel and not of aluminium."""
    return elastic_modulus > 150_000.0


@formula
def is_heat_treated(material: Material) -> bool:
    """Whether an alloy is precipitation-hardened, as those of the 6000 series are."""
    return material.family == HEAT_TREATED


def family_named_by(name: str) -> float:
    """The family that the alloy's number in a name states, by the Aluminum Association's series.

    >>> [FAMILIES[int(family_named_by(name))] for name in ("EN AW-5754 H22", "AA6063-T6", "Yard stock 2024")]
    ['strain-hardened', 'heat-treated', 'unstated']
    """
    number = re.search(r"(?<!\d)([567])\d{3}(?!\d)", name)
    return UNSTATED if not number else STRAIN_HARDENED if number[1] == "5" else HEAT_TREATED


def _strain_hardened(proof: float, welded: float, welded_source: str = "ABS") -> LibraryEntry:
    """A 5000-series alloy with ABS's proof stress.

    ABS gives no compressive strength. It is taken as 0.8 of the tensile, the least ratio of these tempers in the
    Aluminum Design Manual.
    """
    material = Material(70_000.0, proof, 0.8 * proof, welded, 12.0, 8.0, 0.10, 2660.0, 4.5, STRAIN_HARDENED)
    source = f"Proof stress: ABS. Welded: {welded_source}. Compression estimated; exponents as 5083"
    return LibraryEntry(material, source, "abs" if welded_source == "ABS" else "an estimate")


def _extruded(proof: float, exponent: float) -> LibraryEntry:
    """A 6000-series extrusion with the strengths of EN 1999-1-1."""
    haz_exponent = round(exponent * 115.0 / proof)
    material = Material(70_000.0, proof, proof, 115.0, exponent, haz_exponent, 0.08, 2700.0, 5.0, HEAT_TREATED)
    return LibraryEntry(material, "EN 1999-1-1:2007, Table 3.2b. HAZ exponent estimated", "en-1999")


def _annealed(proof: float, exponent: float, elongation: float, source: str) -> LibraryEntry:
    """An annealed alloy, whose HAZ is as strong as the parent metal."""
    material = Material(70_000.0, proof, proof, proof, exponent, exponent, elongation, 2660.0, 4.5, STRAIN_HARDENED)
    return LibraryEntry(material, f"EN 1999-1-1:2007, {source}", "en-1999")


def _steel(modulus: float, yield_stress: float, price: float, source: str) -> LibraryEntry:
    stresses = yield_stress, yield_stress, yield_stress
    return LibraryEntry(Material(modulus, *stresses, math.inf, math.inf, 0.2, 7850.0, price, UNSTATED), source)


_COLLETTE = "Collette (2005), Tables 3 and 4"

# Prices are round figures for comparing designs, from no source.
USUAL_TEMPERS = {
    "5083-H116": LibraryEntry(
        Material(70_000.0, 215.0, 180.0, 144.0, 12.0, 8.0, 0.12, 2660.0, 4.5, STRAIN_HARDENED), _COLLETTE, "collette"
    ),
    "5086-H116": _strain_hardened(195.0, 131.0),
    "5383-H116": _strain_hardened(230.0, 165.0),
    "5456-H116": _strain_hardened(230.0, 179.0),
    "5059-H116": _strain_hardened(270.0, 144.0, "none found, so taken as 5083"),
    "6005A-T6": _extruded(215.0, 24.0),  # 5 to 10 mm thick
    "6061-T6": _extruded(240.0, 55.0),
    "6082-T6": LibraryEntry(
        Material(70_000.0, 260.0, 260.0, 138.0, 30.0, 16.0, 0.08, 2700.0, 5.0, HEAT_TREATED), _COLLETTE, "collette"
    ),
    "mild-steel": _steel(208_000.0, 235.0, 1.0, "Collette (2005), Table 3"),
    "AH32": _steel(206_000.0, 315.0, 1.05, "IACS"),
    "AH36": _steel(206_000.0, 355.0, 1.1, "IACS"),
    "AH40": _steel(206_000.0, 390.0, 1.2, "IACS"),
}
"""The materials that may be named without a temper: 5083 means 5083-H116."""

LIBRARY = {
    **USUAL_TEMPERS,
    **{
        f"{alloy}-H321": USUAL_TEMPERS[f"{alloy}-H116"]._replace(source="As H116, whose strengths ABS gives it too")
        for alloy in ("5083", "5383", "5456")
    },
    "5083-O": _annealed(125.0, 6.0, 0.11, "Table 3.2a: plate. Exponent and elongation estimated"),
    "5083-H111": _annealed(110.0, 5.0, 0.12, "Table 3.2b: extrusions. Plate has the strengths of 5083-O"),
}


POISSON = 0.3
