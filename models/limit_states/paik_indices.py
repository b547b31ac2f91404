"""The two measures of a hull girder's safety in Paik's study of a double-skin tanker."""

import numpy as np

from ..array_types import Floats


def reserve_factor(ultimate: Floats, still_water: Floats, wave: Floats) -> Floats:
    """The reserve strength factor: the ultimate moment over the total load.

        γ = Mu / (Ms + Mw)

    Args:
        ultimate, still_water, wave: the mean moments Mu, Ms and Mw, in any one unit [kN·m]

    Range: infinite if the two loads together bend the hull the other way.
    Source: Paik, "Ultimate Longitudinal Strength Analysis of a Double Skin Tanker by Idealized Structural Unit
    Method", Eq 1.

    >>> float(reserve_factor(np.array(300.0), np.array(50.0), np.array(150.0)))
    1.5
    """
    with np.errstate(divide="ignore"):
        return ultimate / np.maximum(still_water + wave, 0.0)


def second_moment_index(ultimate: Floats, still_water: Floats, wave: Floats) -> Floats:
    """The second-moment safety index, with the source's COVs of 10, 10 and 20%.

        β = (Mu − Ms − Mw) / √((0.1·Mu)² + (0.1·Ms)² + (0.2·Mw)²)

    Args:
        ultimate, still_water, wave: the mean moments Mu, Ms and Mw, in any one unit [kN·m]

    Range: independent moments. It gives a probability only if they are normal.
    Source: Paik, "Ultimate Longitudinal Strength Analysis of a Double Skin Tanker by Idealized Structural Unit
    Method", Eq 2 and 4.

    >>> round(float(second_moment_index(np.array(400.0), np.array(0.0), np.array(150.0))), 6)  # 250 / √(40² + 30²)
    5.0
    """
    deviation = np.sqrt((0.1 * ultimate) ** 2 + (0.1 * still_water) ** 2 + (0.2 * wave) ** 2)
    return (ultimate - still_water - wave) / deviation
