"""Thickness lost to corrosion."""

import math


def corrosion_loss(thickness: float, years: float, rate: float, model: str = "exponential") -> float:
    """The thickness lost after some years, for a study's `corrosion`.

        exponential: loss = t·(1 − exp(−r·T));   parabolic: loss = t·min(r·T², 1)

    Args:
        thickness: t, as built [mm]
        years: T [years]
        rate: r [1/year if exponential, 1/year² if parabolic]
        model: `exponential` or `parabolic`

    Range: t > 0, T ≥ 0 and r ≥ 0. The loss is uniform, with no pitting.
    Source: Shama, *Buckling of Ship Structure*, the models of Figs 66 and 67.

    >>> round(corrosion_loss(10.0, 20.0, 0.005), 2)  # 10 × (1 − exp(−0.1))
    0.95
    """
    if model not in ("exponential", "parabolic"):
        raise ValueError(f"model must be 'exponential' or 'parabolic', not {model!r}")
    if not (thickness > 0 and years >= 0 and rate >= 0):
        raise ValueError("thickness must be positive, and years and rate zero or more")
    return thickness * (-math.expm1(-rate * years) if model == "exponential" else min(rate * years**2, 1.0))
