"""The thickness of plating, in mm, and its buckling stress, in MPa."""

import math

from ...buckling.columns import johnson_ostenfeld
from ...charts import read_chart
from ...compiler import formula
from .materials import ELASTIC_MODULUS

_ASPECT_FACTORS = (
    *((1.0, 0.308), (1.1, 0.348), (1.2, 0.383), (1.3, 0.412), (1.4, 0.436), (1.5, 0.454)),
    *((1.6, 0.468), (1.7, 0.479), (1.8, 0.487), (1.9, 0.493), (2.0, 0.497)),
)


@formula
def thickness_for_pressure(pressure: float, short_side: float, long_side: float, allowed: float) -> float:
    """The thickness that a pressure needs.

        t = s·√(p·k/(1000 σa));   k = 0.308 at l/s = 1, rising to 0.497 at 2, and 0.5 beyond

    Args:
        pressure: p [kPa]
        short_side: s [mm]
        long_side: l [mm]
        allowed: σa [MPa]

    Range: flat plating.
    Source: ABS High-Speed Craft rules (2022), 3-2-3/1.3.1 and its Table 1.

    >>> round(thickness_for_pressure(200.0, 300.0, 1000.0, 160.0), 2)  # 300 × √(1/1600)
    7.5
    """
    aspect = long_side / short_side
    factor = 0.5 if aspect > 2.0 else read_chart(_ASPECT_FACTORS, aspect)
    return short_side * math.sqrt(1e-3 * pressure * factor / allowed)


@formula
def thickness_for_spacing(short_side: float) -> float:
    """The thickness that the stiffeners' spacing needs.

        t = 0.012 s

    Args:
        short_side: s [mm]

    Range: aluminium.
    Source: ABS High-Speed Craft rules (2022), 3-2-3/1.3.2.

    >>> thickness_for_spacing(250.0)
    3.0
    """
    return 0.012 * short_side


@formula
def least_thickness(coefficient: float, floor: float, length: float, strength: float) -> float:
    """The least thickness anywhere in a location.

        t = c·√(L·q) + 1, and at least its floor;   q = 115/σya

    Args:
        coefficient: c: 0.7 for the bottom, 0.62 for the side and the strength deck, 0.52 for lower decks and bulkheads
        floor: 4 for the bottom, and 3.5 elsewhere [mm]
        length: L [m]
        strength: σya, the `unwelded_strength` [MPa]

    Range: aluminium.
    Source: ABS High-Speed Craft rules (2022), 3-2-3/1.3.3.

    >>> [round(least_thickness(0.7, 4.0, length, 115.0), 2) for length in (16.0, 64.0)]
    [4.0, 6.6]
    """
    return max(coefficient * math.sqrt(length * 115.0 / strength) + 1.0, floor)


@formula
def plate_buckling_stress(thickness: float, width: float, span: float, proof: float) -> float:
    """The stress along the hull at which plating buckles.

        σE = 0.9 m1·E·(t/s)², corrected by `johnson_ostenfeld`;   m1 = 4, or (1 + (a/b)²)² for b > a

    Args:
        thickness: t [mm]
        width: b, across the hull; s is the lesser of b and a [mm]
        span: a, between frames [mm]
        proof: the unwelded proof stress [MPa]

    Range: uniform compression. For b > a this is a hinged plate's m1, without the rule's credit for the frames.
    Source: ABS High-Speed Craft rules (2022), 3-2-3/1.5.1, through one program.

    >>> round(plate_buckling_stress(6.0, 300.0, 1000.0, 215.0), 1)  # 3.6 × 69,000/50²
    99.4
    """
    short_side = min(width, span)
    coefficient = (1.0 + (short_side / width) ** 2) ** 2
    return johnson_ostenfeld(0.9 * coefficient * ELASTIC_MODULUS * (thickness / short_side) ** 2, proof)


@formula
def shear_buckling_stress(thickness: float, width: float, span: float, welded: float) -> float:
    """The shear stress at which plating buckles.

        τE = 0.9 m2·E·(t/s)², corrected by `johnson_ostenfeld` at σyw/√3;   m2 = 5.34 + 4 (s/l)²

    Args:
        thickness: t [mm]
        width: across the hull [mm]
        span: between frames; s and l are the lesser and the greater of the two [mm]
        welded: σyw, the welded proof stress [MPa]

    Range: flat plating in shear alone.
    Source: ABS High-Speed Craft rules (2022), 3-2-3/1.5.2 and Table 3, through one program.

    >>> round(shear_buckling_stress(3.0, 300.0, 1000.0, 165.0), 1)  # 0.9 × 5.7 × 69,000/100²
    35.4
    """
    short_side, long_side = min(width, span), max(width, span)
    elastic = 0.9 * (5.34 + 4.0 * (short_side / long_side) ** 2) * ELASTIC_MODULUS * (thickness / short_side) ** 2
    return johnson_ostenfeld(elastic, welded / math.sqrt(3.0))
