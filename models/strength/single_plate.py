"""Public calls for a single plate, outside any study. In mm and MPa."""

import math
from collections.abc import Collection

from ..buckling.plate_collapse import Plate, faulkner_plate, paik_duran_plate
from ..buckling.plates import PLATE_EDGES, PlateStresses, plate_buckling_utilization
from ..codes.aluminum_design_manual import association_plate
from ..codes.en1999_1_1 import eurocode9_1998_plate, eurocode9_2007_plate
from ..materials.library import LIBRARY, Material, is_heat_treated, is_steel
from ..materials.stress_strain import welded_proof_stress


def _check_name(argument: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise ValueError(f"{argument} must be one of {', '.join(known)}, not {name!r}")


def _material(name: str, **sizes: float) -> Material:
    """The library's material of that name, after checking that each size is positive and finite."""
    _check_name("material", name, LIBRARY)
    for argument, size in sizes.items():
        if not 0 < size < math.inf:
            raise ValueError(f"{argument} must be positive, not {size}")
    return LIBRARY[name].material


def plate_strength(width: float, thickness: float, material: str, *, method: str, haz_width: float = 25.0) -> float:
    """Collapse stress of a long plate of a library material, held and welded along both edges.

    `method` is `faulkner`, `paik-duran`, `aluminum-association`, `eurocode9` (of 2007) or its draft, `eurocode9-1998`.
    A plate more slender than Mofflin's tests, (b/t)·√(σ0/E) = 5.5, is refused.

    >>> round(plate_strength(300, 6, "5083-H116", method="eurocode9-1998"))
    91
    """
    _check_name("method", method, PLATE_METHODS)
    metal = _material(material, width=width, thickness=thickness)
    modulus, proof = metal.elastic_modulus, metal.compressive_proof_stress
    if not haz_width >= 0:
        raise ValueError(f"haz_width must be zero or more, not {haz_width}")
    if width / thickness * math.sqrt(proof / modulus) > 5.5 or (method != "faulkner" and is_steel(modulus)):
        raise ValueError(f"{method} is not valid for a plate of {material} with b/t = {width / thickness:.0f}")
    plate = Plate(width, thickness, haz_width, modulus, proof, welded_proof_stress(metal), is_heat_treated(metal))
    return PLATE_METHODS[method](plate)


def plate_buckling(
    length: float,
    width: float,
    thickness: float,
    material: str,
    *,
    along: float = 0.0,
    across: float = 0.0,
    bending: float = 0.0,
    shear: float = 0.0,
    edges: str = "pinned",
) -> float:
    """The given stresses over those at which an unwelded plate buckles, by Shama's interaction formulas.

    Compression is positive. `bending` is in the plate's plane, at its long edges. `edges` is `pinned` or `clamped`.

    >>> round(plate_buckling(2400, 800, 8, "mild-steel", along=50, shear=30), 2)
    0.81
    """
    _check_name("edges", edges, PLATE_EDGES)
    metal = _material(material, length=length, width=width, thickness=thickness)
    stresses = PlateStresses(along, across, bending, shear)
    modulus, proof = metal.elastic_modulus, metal.compressive_proof_stress
    return plate_buckling_utilization(length, width, thickness, modulus, proof, PLATE_EDGES.index(edges), stresses)


PLATE_METHODS = {
    "faulkner": faulkner_plate,
    "paik-duran": paik_duran_plate,
    "aluminum-association": association_plate,
    "eurocode9-1998": eurocode9_1998_plate,
    "eurocode9-2007": eurocode9_2007_plate,
    "eurocode9": eurocode9_2007_plate,
}
