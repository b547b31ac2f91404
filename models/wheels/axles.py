"""What the two wheels of an axle ask of the frame that they stand on. In kN, mm and kPa."""

import numpy as np

from ..array_types import Floats

USUAL_TRACK = 1800.0  # of a lorry; an assumption


def axle_pressures(
    load: Floats, track: Floats, spacing: Floats, span: Floats, overhung: Floats
) -> tuple[Floats, Floats]:
    """The even pressures that give a frame the same moment, and the same shear, as an axle in its worst place.

        clamped:     M = P·l·(f(a) + f(a + τ)),  f(x) = x·(1 − x)²,  a = (4 − 3τ − √(4 − 9τ²))/6,  τ ≤ 2/3
                     V = P·(1 + (1 − τ)²·(1 + 2τ)),  τ ≤ 1;    p = 12 M/(s·l²) and 2 V/(s·l)
        cantilever:  M = P·l·(2 − τ),  τ ≤ 1;   V = 2 P if τ < 1, else P;    p = 2 M/(s·l²) and V/(s·l)

    Args:
        load: P, on each wheel [kN]
        track: between the wheels; τ is that over the span [mm]
        spacing: s, of the frames [mm]
        span: l, of the frame [mm]
        overhung: 1 for a cantilever, and 0 for a frame with both ends clamped [-]

    Range: point loads on one frame, which its neighbours do not help. A wheel past the span is on a support.
    Source: derived from the influence lines of the two beams.

    >>> [round(float(p), 1) for p in axle_pressures(27.0, 1800.0, 1000.0, 1000.0, 0.0)]  # one wheel: M = 4 P·l/27
    [48.0, 54.0]
    """
    spread, gap = 1e6 * load / (spacing * span), np.minimum(track / span, 1.0)
    near = np.minimum(gap, 2 / 3)
    first = (4 - 3 * near - np.sqrt(np.maximum(4 - 9 * near**2, 0.0))) / 6
    moment = first * (1 - first) ** 2 + (first + near) * (1 - first - near) ** 2
    shear = 1 + (1 - gap) ** 2 * (1 + 2 * gap)
    for_moment = np.where(overhung, 4 - 2 * gap, 12 * moment)
    for_shear = np.where(overhung, 1.0 + (gap < 1), 2 * shear)
    return spread * for_moment, spread * for_shear
