"""Design loads by the ABS High-Speed Craft rules of 2022. In m, knots, tonnes, degrees, kPa and kN·m."""

import math
from typing import NamedTuple

import numpy as np

from ..iacs_ur_s11 import WaveMoments, coefficient_from_90_m, wave_moments


class CraftLoads(NamedTuple):
    acceleration: float  # g, at the centre of gravity: the mean of the highest hundredth
    slamming_pressure: float  # on the bottom at the centre of gravity, over a small area
    slamming_moment: float  # the total in a slam, to which no other moment is added
    still_water: float  # hogging
    waves: WaveMoments


def abs_craft_loads(
    length: float,
    beam: float,
    waterline_beam: float,
    draught: float,
    displacement: float,
    block: float,
    speed: float,
    deadrise: float,
    trim: float,
    wave_height: float,
) -> CraftLoads:
    """A high-speed craft's vertical acceleration, bottom slamming pressure and midship bending moments.

        ncg = 0.0078 (12 h/Bw + 1)·τ·(50 − βcg)·V²·Bw²/W                     3-2-2
        ncg ≤ 1.39 + 0.256 V/√L;   ncg ≤ 6;   ncg ≥ 1 if L < 24              3-2-2
        p   = 0.1 W/(L·Bw)·(1 + ncg)                                         3-2-2/1.1.1
        C1  = 0.044 L + 3.75 below 90 m, and as in UR S11 from there         3-2-1/1.1.1
        Msl = 1.25 Δ·(1 + ncg)·(L − ls);   ls = 0.697 Δ/(d·Bw)               3-2-1/1.1.2
        Msw = 0.375 × 17.5 × 0.01 C1·L²·B·(Cb + 0.7)                         3-2-1/1.1.2
        Mw  = 0.19 C1·L²·B·Cb hogging;   0.11 C1·L²·B·(Cb + 0.7) sagging     3-2-1/1.1.2

    In Msl, 1 + ncg is at least 3, 2 and 1 at Δ = 180, 400 and 1,200 t, and linear between.

    Args:
        length: L, which also stands for the waterline length [m]
        beam: B [m]
        waterline_beam: Bw, summed over the hulls [m]
        draught: d, taken as at least 0.04 L [m]
        displacement: Δ; W is the same in kg [t]
        block: Cb, taken as at least 0.45 up to 35 m and 0.6 from 61 m, and linear between [-]
        speed: V [knots]
        deadrise: βcg, at the centre of gravity, held between 10 and 30 [°]
        trim: τ, when running [°]
        wave_height: h, the significant height [m]

    Range: the moments are written for L ≥ 61 m. The pressure has no reduction for area. Rescue craft may reach 7 g.
    Source: ABS High-Speed Craft rules (2022), Part 3, through two programs that implement them; the moments through
        one. The paragraphs of 3-2-2 that give ncg and the limits on d and βcg were not seen, nor those within 1.1.2.

    >>> loads = abs_craft_loads(64, 10, 10, 3, 1000, 0.6, speed=30, deadrise=20, trim=4, wave_height=2.5)
    >>> round(loads.acceleration, 3)  # 0.0078 × 4 × 4 × 30 × 300²/10⁶
    0.337
    >>> round(loads.slamming_pressure, 1)  # 0.1 × 10⁶/640 × 1.337
    208.9
    """
    mass = 1000 * displacement  # W, in kg
    draught = max(draught, 0.04 * length)  # 3-2-2: the least d
    deadrise = min(max(deadrise, 10), 30)  # 3-2-2: the limits on a bottom's deadrise
    # 3-2-2: ncg; then its two upper limits, and its lower limit for a craft under 24 m.
    acceleration = (
        0.0078 * (12 * wave_height / waterline_beam + 1) * trim * (50 - deadrise) * (speed * waterline_beam) ** 2 / mass
    )
    acceleration = max(min(acceleration, 1.39 + 0.256 * speed / math.sqrt(length), 6.0), 1.0 if length < 24 else 0.0)

    coefficient = 0.044 * length + 3.75 if length < 90 else coefficient_from_90_m(length)  # 3-2-1/1.1.1: C1
    block = max(block, float(np.interp(length, [35, 61], [0.45, 0.6])))  # 3-2-1/1.1.1: the least Cb
    # 3-2-1/1.1.2: the slamming moment's least 1 + ncg, and the length ls on which the craft lands.
    load_factor = max(1 + acceleration, float(np.interp(displacement, [180, 400, 1200], [3, 2, 1])))
    slam_length = 0.697 * displacement / (draught * waterline_beam)
    return CraftLoads(
        acceleration,
        0.1 * mass / (length * waterline_beam) * (1 + acceleration),  # 3-2-2/1.1.1, with FD = 1
        1.25 * displacement * load_factor * max(length - slam_length, 0.0),  # 3-2-1/1.1.2
        # 3-2-1/1.1.2: 0.375 of the permissible stress, 17.5 kN/cm², on the modulus of 1.1.1, 0.01·C1·L²·B·(Cb + 0.7).
        0.375 * 17.5 * 0.01 * coefficient * length**2 * beam * (block + 0.7),
        wave_moments(coefficient, length, beam, block),  # 3-2-1/1.1.2, which has the factors of UR S11
    )
