"""What the hull girder and a catamaran's cross structure need, in the rules' cm²·m and cm²·m²."""

import math

from ...charts import held
from ...compiler import formula
from ..vessel import Vessel
from .loads import PERMISSIBLE_STRESS, design_block, girder_loads, wave_coefficient

_ALUMINIUM = 0.9  # the rules' C


def modulus_for_size(vessel: Vessel) -> float:
    """The section modulus that any craft needs, over its `material_factor` Q.

        SM/Q = 0.01 C1·L²·B·(Cb + 0.7)·K3·C;   K3 = 0.7 + 0.3 V/(2.36 √L), from 1 to 1.3;   C = 0.9

    Args:
        vessel: its length L and beam B [m], speed V [knots] and `design_block` Cb [-]

    Range: aluminium, amidships.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/1.1.1.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(modulus_for_size(example_vessel()))  # 0.01 × 6.566 × 40,960 × 1.3 × 1.1767 × 0.9
    3703
    """
    speed_factor = held(0.7 + 0.3 * vessel.speed / (2.36 * math.sqrt(vessel.length)), 1.0, 1.3)
    size = 0.01 * wave_coefficient(vessel.length) * vessel.length**2 * vessel.beam * (design_block(vessel) + 0.7)
    return size * speed_factor * _ALUMINIUM


def modulus_for_moment(vessel: Vessel) -> float:
    """The section modulus that a craft of 61 m or more also needs, over Q. It is 0 for a shorter one.

        SM/Q = Mt·C/17.5

    Args:
        vessel: for Mt, the greatest of its `girder_loads` [kN·m]

    Range: aluminium, amidships.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/1.1.2, through one program.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(modulus_for_moment(example_vessel()))  # 68,129 × 0.9/17.5
    3504
    """
    return girder_loads(vessel).greatest * _ALUMINIUM / PERMISSIBLE_STRESS if vessel.length >= 61 else 0.0


def working_moment(vessel: Vessel) -> float:
    """The moment in kN·m that brings the required modulus to the permissible stress. From 61 m it is at least Mt."""
    return max(modulus_for_size(vessel), modulus_for_moment(vessel)) * PERMISSIBLE_STRESS / _ALUMINIUM


def girder_inertia(vessel: Vessel) -> float:
    """The moment of inertia that the hull girder needs.

        I = L·SM/(Q·C·K);   K = 13.33 up to 61 m, and 11.1 above

    Args:
        vessel: its length L [m], and the greater of its two moduli SM [cm²·m]

    Range: aluminium, amidships.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/1.5.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(girder_inertia(example_vessel()))  # 64 × 3703/(0.9 × 11.1)
    23721
    """
    modulus = max(modulus_for_size(vessel), modulus_for_moment(vessel))
    return vessel.length * modulus / (_ALUMINIUM * (13.33 if vessel.length <= 61 else 11.1))


@formula
def allowed_shear_stress(material_factor: float) -> float:
    """The most that the hull girder's shear force may cause in plating, in MPa.

        F·m/(I·Σt) ≤ 110/Q

    Args:
        material_factor: Q [-]

    Range: the left side is for two plain sides. Scantling takes the shear flow, which is the same for those.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/1.9.4, through one program.

    >>> allowed_shear_stress(1.375)
    80.0
    """
    return 110.0 / material_factor


def cross_modulus(moment: float, strength: float) -> float:
    """The section modulus that the whole cross structure needs in transverse bending.

        10 Mtb/SMt ≤ 0.66 σya

    Args:
        moment: Mtb [kN·m]
        strength: σya, the `unwelded_strength` [MPa]

    Range: catamarans.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/3.5.3, through one program.

    >>> round(cross_modulus(6600.0, 200.0))
    500
    """
    return 10 * moment / (0.66 * strength)


def cross_shear_area(force: float, strength: float) -> float:
    """The area of webs, in cm², that a vertical force between the hulls needs.

        10 Q/A ≤ 0.38 σya

    Args:
        force: Q: Qt on the whole cross structure, or the `end_beam_force` on one beam [kN]
        strength: σya, the `unwelded_strength` [MPa]

    Range: catamarans.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/3.5.3 and Appendix 2, through one program.

    >>> round(cross_shear_area(760.0, 200.0))
    100
    """
    return 10 * force / (0.38 * strength)


def end_beam_force(torsion: float, beams: int, length: float) -> float:
    """The vertical force, in kN, with which the foremost and the aftmost of like cross beams resist torsion.

        P = Mtt·k·xc/Σ(k·xc²) = 6 Mtt·(n − 1)/(n·(n + 1)·Lc)

    Args:
        torsion: Mtt [kN·m]
        beams: n, evenly spaced and all of one stiffness k [-]
        length: Lc, from the first to the last; xc is a beam's distance from their middle [m]

    Range: two beams or more, between rigid hulls.
    Source: ABS High-Speed Craft rules (2022), 3-2-1, Appendix 2, through one program.

    >>> end_beam_force(1000.0, 2, 10.0)  # a couple
    100.0
    """
    return 6 * torsion * (beams - 1) / (beams * (beams + 1) * length)


def cross_beam_modulus(force: float, span: float, strength: float) -> float:
    """The section modulus that one cross beam needs against torsion.

        10 P·l/(2 SM) ≤ 0.75 σya

    Args:
        force: P [kN]
        span: l, between the hulls [m]
        strength: σya, the `unwelded_strength` [MPa]

    Range: both ends clamped.
    Source: ABS High-Speed Craft rules (2022), 3-2-1, Appendix 2, through one program.

    >>> round(cross_beam_modulus(100.0, 3.0, 200.0))
    10
    """
    return 5 * force * span / (0.75 * strength)
