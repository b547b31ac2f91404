"""Proof stresses of aluminium by one rule book at a time. The books differ most on welded strength."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ..compiler import formula
from .library import LIBRARY, LibraryEntry, Material


class RuleStrengths(NamedTuple):
    """An alloy by one rule book. In MPa and mm; zero stands for a value that the book does not give."""

    proof: float
    welded: float
    welded_tensile: float = 0.0
    thickest: float = math.inf  # for which these hold
    thick_welded: float = 0.0  # the welded proof stress from that thickness on


@formula
def welded_at(alloy: RuleStrengths, thickness: float) -> float:
    """The welded proof stress at a thickness."""
    return alloy.thick_welded if (thickness >= alloy.thickest) & (alloy.thick_welded > 0.0) else alloy.welded


class MaterialSet(NamedTuple):
    source: str
    strengths: Mapping[str, RuleStrengths]
    borrowed: tuple[str, ...] = ()  # alloys that the book was not found to list, with the lowest of the others' values


def _plate(alloy: str, strengths: RuleStrengths) -> dict[str, RuleStrengths]:
    """The same strengths for each of an alloy's two plate tempers that the library has."""
    return {name: strengths for temper in ("H116", "H321") if (name := f"{alloy}-{temper}") in LIBRARY}


MATERIAL_SETS = {
    "abs": MaterialSet(
        "ABS Rules for Materials and Welding (2022), Part 2",
        {
            **_plate("5083", RuleStrengths(215, 165, 276, 38)),
            **_plate("5086", RuleStrengths(195, 131, 241, 38)),
            **_plate("5383", RuleStrengths(230, 165, 290, 38)),
            "5456-H116": RuleStrengths(230, 179, 290, 30),
            "5456-H321": RuleStrengths(230, 179, 290, 12.5),
            "5083-H111": RuleStrengths(165, 145, 269, 38),  # extrusions
            "6061-T6": RuleStrengths(240, 138, 165, 9.5, 103),
            "6005A-T6": RuleStrengths(215, 115, 165),
            "6082-T6": RuleStrengths(260, 115, 170),  # ISO's; EN 1999-1-1 and Lloyd's Register weld it at 125
        },
        ("6005A-T6", "6082-T6"),
    ),
    "iso-12215-5": MaterialSet(
        "ISO 12215-5:2008, whose H32 and H34 stand for H116 and H321",
        {
            **_plate("5083", RuleStrengths(215, 125, 270)),
            **_plate("5086", RuleStrengths(185, 100, 240)),
            **_plate("5383", RuleStrengths(220, 145, 290)),
            "6005A-T6": RuleStrengths(215, 115, 165),
            "6061-T6": RuleStrengths(240, 115, 165),
            "6082-T6": RuleStrengths(260, 115, 170),
        },
    ),
    "en-1999": MaterialSet(
        "EN 1999-1-1:2007, Tables 3.2a and 3.2b",
        {
            "5083-O": RuleStrengths(125, 125, thickest=50),
            "5083-H111": RuleStrengths(110, 110),
            "6005A-T6": RuleStrengths(215, 115, thickest=10),
            "6061-T6": RuleStrengths(240, 115, thickest=20),
            "6082-T6": RuleStrengths(250, 125, thickest=15),  # that of walls up to 5 mm; thicker ones have 260
        },
    ),
}


def library_in(rule_set: str) -> dict[str, LibraryEntry]:
    """The library with a set's proof stresses. Compression keeps its ratio to tension.

    >>> [library_in(name)["5083-H116"].material.haz_proof_stress for name in ("library", "abs", "iso-12215-5")]
    [144.0, 165.0, 125.0]
    """
    library = dict(LIBRARY)
    source, strengths, _ = MATERIAL_SETS.get(rule_set, MaterialSet("", {}))
    for name, (proof, welded, _, thickest, _) in strengths.items():
        usual = library[name].material
        material = usual._replace(
            proof_stress=float(proof),
            compressive_proof_stress=round(usual.compressive_proof_stress * proof / usual.proof_stress, 1),
            haz_proof_stress=float(welded),
        )
        library[name] = LibraryEntry(material, source, rule_set, thickest)
    return library


def rule_sets_of(material: Material) -> list[str]:
    """The rule sets in which some alloy has this material's unwelded and welded proof stresses. None for a steel."""
    entries = [entry for rule_set in ("library", *MATERIAL_SETS) for entry in library_in(rule_set).values()]
    pair = material.proof_stress, material.haz_proof_stress
    same = [entry for entry in entries if (entry.material.proof_stress, entry.material.haz_proof_stress) == pair]
    return list(dict.fromkeys(entry.rule_set for entry in same if entry.rule_set))
