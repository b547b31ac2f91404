"""A craft's acceleration and its global loads. In m, knots, tonnes, degrees, kN and kN·m."""

import math
from typing import NamedTuple

from ...charts import held, read_chart
from ..iacs_ur_s11 import WaveMoments, coefficient_from_90_m, wave_moments
from ..vessel import Vessel

WAVE_HEIGHTS = {"high-speed": 4.0, "coastal": 2.5, "riverine": 0.5, "crew-boat": 3.35}
"""The significant wave height of each notation, in m. The crew boat's is through one program."""

PERMISSIBLE_STRESS = 17.5  # kN/cm², of the hull girder in mild steel


class GirderLoads(NamedTuple):
    slamming: float  # the total in a slam, to which no other moment is added
    still_water: float  # hogging
    waves: WaveMoments

    @property
    def greatest(self) -> float:
        return max(self.slamming, self.still_water + self.waves.hogging, self.waves.sagging)


class CrossLoads(NamedTuple):
    bending: float
    torsion: float
    shear: float


def design_draught(vessel: Vessel) -> float:
    """The draught d in m, taken as at least 0.04 L."""
    return max(vessel.draught, 0.04 * vessel.length)


def bottom_deadrise(deadrise: float) -> float:
    """A bottom's deadrise in degrees, held between 10 and 30."""
    return held(deadrise, 10.0, 30.0)


def design_trim(vessel: Vessel) -> float:
    """The running trim in degrees, taken as at least 4 up to 50 m and 3 above."""
    return max(vessel.trim, 4.0 if vessel.length <= 50 else 3.0)


def acceleration(vessel: Vessel) -> float:
    """The vertical acceleration at the centre of gravity, in g: the mean of the highest hundredth.

        ncg = 0.0078 (12 h/Bw + 1)·τ·(50 − βcg)·V²·Bw²/W
        ncg ≤ 1.39 + 0.256 V/√L;   ncg ≤ 6;   ncg ≥ 1 if L < 24

    Args:
        vessel: its wave height h, waterline beam Bw and length L [m], `design_trim` τ and `bottom_deadrise`
            βcg [°], speed V [knots] and displacement W [kg]

    Range: all but rescue craft, which may reach 7 g. A craft's own acceleration is taken as it is.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.1.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(acceleration(example_vessel()), 4)  # 0.0078 × 4 × 4 × 30 × 300²/10⁶
    0.337
    """
    if vessel.acceleration:
        return vessel.acceleration
    sea = 12 * vessel.wave_height / vessel.waterline_beam + 1
    planing = (
        design_trim(vessel) * (50 - bottom_deadrise(vessel.deadrise)) * (vessel.speed * vessel.waterline_beam) ** 2
    )
    most = min(1.39 + 0.256 * vessel.speed / math.sqrt(vessel.length), 6.0)
    return max(min(0.0078 * sea * planing / (1000 * vessel.displacement), most), 1.0 if vessel.length < 24 else 0.0)


def wave_coefficient(length: float) -> float:
    """The hull girder's coefficient C1.

        C1 = 0.044 L + 3.75 below 90 m, and as in UR S11 from there

    Args:
        length: L [m]

    Range: up to 300 m.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/1.1.1.

    >>> round(wave_coefficient(50.0), 2)
    5.95
    """
    return 0.044 * length + 3.75 if length < 90 else coefficient_from_90_m(length)


def design_block(vessel: Vessel) -> float:
    """The block coefficient, taken as at least 0.45 up to 35 m and 0.6 from 61 m, and linear between."""
    return max(vessel.block, read_chart(((35.0, 0.45), (61.0, 0.6)), vessel.length))


def load_factor(vessel: Vessel) -> float:
    """1 + ncg for a global load: at least 3, 2 and 1 at 180, 400 and 1,200 t, and linear between."""
    return max(1 + acceleration(vessel), read_chart(((180.0, 3.0), (400.0, 2.0), (1200.0, 1.0)), vessel.displacement))


def girder_loads(vessel: Vessel) -> GirderLoads:
    """The bending moments amidships, in kN·m.

        Msl = 1.25 Δ·n·(L − ls);   ls = 0.697 Δ/(d·Bw)
        Msw = 0.375 × 17.5 × 0.01 C1·L²·B·(Cb + 0.7)
        Mw  = 0.19 C1·L²·B·Cb hogging;   0.11 C1·L²·B·(Cb + 0.7) sagging

    Msw is 0.375 of the permissible stress on the modulus of 1.1.1. The craft lands on the length ls.

    Args:
        vessel: its displacement Δ [t], length L, beams B and Bw and `design_draught` d [m], `load_factor` n and
            `design_block` Cb [-]

    Range: written for L ≥ 61 m.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/1.1.2, through one program.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(girder_loads(example_vessel()).slamming)  # 1.25 × 1000 × 1.337 × (64 − 23.23)
    68129
    """
    coefficient, block = wave_coefficient(vessel.length), design_block(vessel)
    slam_length = 0.697 * vessel.displacement / (design_draught(vessel) * vessel.waterline_beam)
    return GirderLoads(
        1.25 * vessel.displacement * load_factor(vessel) * max(vessel.length - slam_length, 0.0),
        0.375 * PERMISSIBLE_STRESS * 0.01 * coefficient * vessel.length**2 * vessel.beam * (block + 0.7),
        wave_moments(coefficient, vessel.length, vessel.beam, block),
    )


def shear_force(vessel: Vessel) -> float:
    """The hull girder's shear force, in kN: the greater of the waves' and a slam's.

        F = F1·max(0.3 C1·L·B·(Cb + 0.7), 4.9 Δ·(1 + ncg))

    Args:
        vessel: its length L and beam B [m], `design_block` Cb [-] and displacement Δ [t], and its own F1 if it has one

    Range: the chart of F1 along the hull was not found, so it is taken as 1. No still water is added.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/1.9, through one program.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(shear_force(example_vessel()))  # 4.9 × 1000 × 1.337
    6551
    """
    waves = 0.3 * wave_coefficient(vessel.length) * vessel.length * vessel.beam * (design_block(vessel) + 0.7)
    return (vessel.shear_factor or 1.0) * max(waves, 4.9 * vessel.displacement * (1 + acceleration(vessel)))


def cross_loads(vessel: Vessel) -> CrossLoads:
    """The transverse bending moment, the torsional moment and the vertical shear between two hulls, in kN·m and kN.

        Mtb = 2.5 Δ·Bcl·n;   Mtt = 1.25 Δ·L·n;   Qt = 2.5 Δ·n

    Args:
        vessel: its displacement Δ [t], length L and hull spacing Bcl [m], and `load_factor` n [-]

    Range: catamarans.
    Source: ABS High-Speed Craft rules (2022), 3-2-1/3.3, through one program.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> cross_loads(example_vessel(displacement=100.0, hull_spacing=8.0, speed=10.0))  # n = 3, the least
    CrossLoads(bending=6000.0, torsion=24000.0, shear=750.0)
    """
    weight = vessel.displacement * load_factor(vessel)
    return CrossLoads(2.5 * weight * vessel.hull_spacing, 1.25 * weight * vessel.length, 2.5 * weight)
