"""Published target safety indices. Each is for its own kind of structure, and for its own reference period."""

from typing import NamedTuple

from scipy import special

_JCSS = "JCSS Probabilistic Model Code, Part 1: collapse at a normal cost of safety"


class Target(NamedTuple):
    beta: float
    years: float  # its reference period
    source: str


TARGETS = {
    "jcss-minor": Target(3.7, 1, f"{_JCSS}, with little risk to life"),
    "jcss-moderate": Target(4.2, 1, f"{_JCSS}, with a medium risk to life"),
    "jcss-large": Target(4.4, 1, f"{_JCSS}, with a high risk to life"),
    "jcss-permanent-set": Target(1.7, 1, "JCSS Probabilistic Model Code, Part 1: lasting damage that risks no life"),
    "en-1990-cc2": Target(3.8, 50, "EN 1990, consequence class 2, for buildings and bridges; from a secondary source"),
}


def over_service_life(target: Target, years: float) -> float:
    """The index over a service life that has the target's mean rate of failure.

        Φ(β) = Φ(βt)^(n/nt)

    Args:
        target: βt [-], over nt [years]
        years: n [years]

    Range: it bounds the mean rate. A weak structure fails early, so the first year's may be higher.
    Source: derived, for independent periods.

    >>> round(over_service_life(TARGETS["jcss-moderate"], 20), 2)  # 20 × 1.33e-5
    3.46
    """
    return float(special.ndtri_exp(special.log_ndtr(target.beta) * years / target.years))
