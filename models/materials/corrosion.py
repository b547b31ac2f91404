"""Thickness lost to corrosion."""

import math


def corrosion_loss(thickness: float, years: float, rate: float, model: str = "exponential") -> float:
    """The thickness lost after some years, for a study's `corrosion`, by one of Shama's two models.

    `exponential` leaves t·exp(−rate·years), and `parabolic` leaves t·(1 − rate·years²).

    >>> round(corrosion_loss(10.0, 20.0, 0.005), 2)
    0.95
    """
    if model not in ("exponential", "parabolic"):
        raise ValueError(f"model must be 'exponential' or 'parabolic', not {model!r}")
    if not (thickness > 0 and years >= 0 and rate >= 0):
        raise ValueError("thickness must be positive, and years and rate zero or more")
    return thickness * (-math.expm1(-rate * years) if model == "exponential" else min(rate * years**2, 1.0))
