"""Design loads by the ABS High-Speed Craft rules of 2022. In m, knots, tonnes, degrees, kPa and kN·m."""

import math
from typing import NamedTuple

import numpy as np

from ..iacs_ur_s11 import WaveMoments, coefficient_from_90_m, wave_moments


class CraftLoads(NamedTuple):
    acceleration: float  # g, at the centre of gravity: the mean of the highest hundredth
    slamming_pressure: float  # on the bottom there, over a small area
    slamming_moment: float  # the whole moment in a slam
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
    """By the ABS High-Speed Craft rules (2022), 3-2-1 and 3-2-2. The moments are written for 61 m and more."""
    mass, draught = 1000 * displacement, max(draught, 0.04 * length)
    bluntness = 50 - min(max(deadrise, 10), 30)
    acceleration = (
        0.0078 * (12 * wave_height / waterline_beam + 1) * trim * bluntness * (speed * waterline_beam) ** 2 / mass
    )
    acceleration = max(min(acceleration, 1.39 + 0.256 * speed / math.sqrt(length), 6.0), 1.0 if length < 24 else 0.0)

    coefficient = 0.044 * length + 3.75 if length < 90 else coefficient_from_90_m(length)
    block = max(block, float(np.interp(length, [35, 61], [0.45, 0.6])))
    load_factor = max(1 + acceleration, float(np.interp(displacement, [180, 400, 1200], [3, 2, 1])))
    slam_length = 0.697 * displacement / (draught * waterline_beam)
    return CraftLoads(
        acceleration,
        0.1 * mass / (length * waterline_beam) * (1 + acceleration),
        1.25 * displacement * load_factor * max(length - slam_length, 0.0),
        0.375 * 17.5 * 0.01 * coefficient * length**2 * beam * (block + 0.7),
        wave_moments(coefficient, length, beam, block),
    )
