"""Clauses of the Aluminum Association's 2005 Specification, without safety factors. In MPa.

`aged` means the tempers T5 to T9. The Specification was not read in the original: the constants for aged tempers come
from a calculation that cites it, and the others are checked only against the strengths that Collette (2005) prints.
"""

import math

from ..buckling.plate_collapse import Plate, haz_share
from ..compiler import formula


@formula
def association_buckling(slenderness: float, proof: float, intercept: float, modulus: float, aged: bool) -> float:
    """Buckling stress of a column or a wall, with no strength after buckling: yield, a line, then Euler's curve.

        F = min(Fcy, B − D·x) for x < C, else min(Fcy, π²E/x²);   D and C from `association_line`

    Args:
        slenderness: x, which is kL/r for a column, and b/t times its edges' factor for a wall [-]
        proof: Fcy, in compression [MPa]
        intercept: B [MPa]
        modulus: E [MPa]

    Range: aluminium, x ≥ 0.
    Source: Aluminum Association (2005), §3.4.7. Walls take the same form with their own B.

    >>> round(association_buckling(100.0, 240.0, 270.0, 70_000.0, True), 1)  # π² × 70,000/100²
    69.1
    """
    slope, end = association_line(intercept, modulus, aged)
    return min(proof, intercept - slope * slenderness if slenderness < end else math.pi**2 * modulus / slenderness**2)


@formula
def association_column(length_ratio: float, proof: float, modulus: float, aged: bool) -> float:
    """Strength of a column of one metal.

        F = min(Fcy, Bc − Dc·kL/r) for kL/r < Cc, else π²E/(kL/r)²

    Args:
        length_ratio: kL/r, the effective length over the radius of gyration [-]
        proof: Fcy, in compression [MPa]
        modulus: E [MPa]

    Range: flexural buckling of aluminium, with no local buckling.
    Source: Aluminum Association (2005), §3.4.7.

    >>> round(association_column(50.0, 35 * 6.895, 10_100 * 6.895, True) / 6.895, 1)  # ksi: 39.4 − 0.246 × 50
    27.1
    """
    return association_buckling(length_ratio, proof, association_column_intercept(proof, aged), modulus, aged)


_MPA_PER_KSI = 6.895


@formula
def association_line(intercept: float, modulus: float, aged: bool) -> tuple[float, float]:
    """The slope D of the inelastic line B − D·x, and the slenderness C at which it ends.

        aged:      D = (B/10)·√(B/E);    C = 0.41 B/D
        not aged:  D = (B/20)·√(6B/E);   C = 2B/(3D)

    Args:
        intercept: B, of a column or of a plate [MPa]
        modulus: E [MPa]

    Range: aluminium. Welded metal counts as not aged.
    Source: Aluminum Association (2005), Table 3.3-4 for aged tempers. The table for the others was not seen.

    >>> slope, end = association_line(39.37, 10_100.0, True)  # in ksi, for Fcy = 35
    >>> round(slope, 3), round(end, 1)
    (0.246, 65.7)
    """
    slope = intercept / 10.0 * math.sqrt(intercept / modulus) * (1.0 if aged else math.sqrt(6.0) / 2.0)
    return slope, (0.41 if aged else 2.0 / 3.0) * intercept / slope


@formula
def association_plate_intercept(proof: float, aged: bool) -> float:
    """The stress Bp at which a plate's inelastic line meets zero slenderness.

        Bp = Fcy·(1 + Fcy^⅓/11.4) if aged, else Fcy·(1 + Fcy^⅓/7.6);   the root is of Fcy in ksi

    Args:
        proof: Fcy, in compression [MPa]

    Range: aluminium. Welded metal counts as not aged.
    Source: Aluminum Association (2005), Table 3.3-4 for aged tempers. The table for the others was not seen.

    >>> round(association_plate_intercept(35 * 6.895, True) / 6.895, 1)  # ksi: 35 × (1 + 3.271/11.4)
    45.0
    """
    return proof * (1.0 + (proof / _MPA_PER_KSI) ** (1.0 / 3.0) / (11.4 if aged else 7.6))


@formula
def association_column_intercept(proof: float, aged: bool) -> float:
    """The stress Bc at which a column's inelastic line meets zero slenderness.

        Bc = Fcy·(1 + √(Fcy/2250 ksi)) if aged, else Fcy·(1 + √(Fcy/1000 ksi))

    Args:
        proof: Fcy, in compression [MPa]

    Range: aluminium. Welded metal counts as not aged.
    Source: Aluminum Association (2005), Table 3.3-4 for aged tempers. The table for the others was not seen.

    >>> round(association_column_intercept(22.5 * 6.895, True) / 6.895, 2)  # ksi: 22.5 × 1.1
    24.75
    """
    return proof * (1.0 + math.sqrt(proof / (_MPA_PER_KSI * (2250.0 if aged else 1000.0))))


@formula
def association_plate_stress(width_ratio: float, proof: float, modulus: float, aged: bool) -> float:
    """Collapse stress of a plate of one metal, held along both edges, with its strength after buckling.

        F = min(Fcy, Bp − Dp·x) for x ≤ k1·Bp/Dp, else min(Fcy, k2·√(Bp·E)/x);   x = 1.6 b/t
        k1 = 0.35 and k2 = 2.27 if aged, else 0.5 and 2.04

    Args:
        width_ratio: b/t [-]
        proof: Fcy, in compression [MPa]
        modulus: E [MPa]

    Range: a long aluminium plate in uniform compression.
    Source: Aluminum Association (2005), §3.4.9, as given by Collette (2005), Eq 19.

    >>> round(association_plate_stress(50.0, 35 * 6.895, 10_100 * 6.895, True) / 6.895, 1)  # ksi: 2.27 × 674.5/80
    19.1
    """
    x = 1.6 * width_ratio
    intercept = association_plate_intercept(proof, aged)
    slope, _ = association_line(intercept, modulus, aged)
    if x <= (0.35 if aged else 0.5) * intercept / slope:
        return min(proof, intercept - slope * x)
    return min(proof, (2.27 if aged else 2.04) * math.sqrt(intercept * modulus) / x)


@formula
def association_plate(plate: Plate) -> float:
    """Collapse stress of a plate that is welded along its edges.

        F = Fn − (Aw/A)·max(Fn − Fw, 0) if Aw/A > 0.15, else Fn

    Fn and Fw are `association_plate_stress` of the parent metal and of a plate that is all HAZ.

    Args:
        plate: its sizes give the HAZ's share Aw/A [mm, MPa]

    Range: longitudinal welds only. Welded plates come out up to 0.09 of the proof stress above Collette's values.
    Source: Aluminum Association (2005), §7.1.2, as described by Collette (2005), §3.3.2.3.

    >>> round(association_plate(Plate(100.0, 10.0, 25.0, 70_000.0, 260.0, 138.0, True)))  # stocky: (260 + 138)/2
    199
    """
    width_ratio = plate.width / plate.thickness
    unwelded = association_plate_stress(width_ratio, plate.proof, plate.modulus, plate.heat_treated)
    welded = association_plate_stress(width_ratio, plate.haz_proof, plate.modulus, False)
    share = haz_share(plate) if haz_share(plate) > 0.15 else 0.0
    return unwelded - share * max(unwelded - welded, 0.0)
