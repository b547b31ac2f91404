"""The two measures of a hull's safety in Paik's study of a double-skin tanker (Eq 1, 2). Moments are means."""

import numpy as np

from ..array_types import Floats


def reserve_factor(ultimate: Floats, still_water: Floats, wave: Floats) -> Floats:
    """γ = Mu / (Ms + Mw); infinite if the two loads together bend the hull the other way."""
    with np.errstate(divide="ignore"):
        return ultimate / np.maximum(still_water + wave, 0.0)


def second_moment_index(ultimate: Floats, still_water: Floats, wave: Floats) -> Floats:
    """β = (Mu − Ms − Mw) / √(Su² + Ss² + Sw²), with his COVs of 10, 10 and 20%."""
    return (ultimate - still_water - wave) / np.sqrt(
        (0.1 * ultimate) ** 2 + (0.1 * still_water) ** 2 + (0.2 * wave) ** 2
    )
