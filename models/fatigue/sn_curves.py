"""S-N curves, N = A / S^m, with the stress range S in MPa."""

import math
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

_FAT_CYCLES = 2e6


@dataclass(frozen=True)
class SNCurve:
    """A design curve: log10 N = log_constant − slope · log10 S, for a stress **range** S in MPa.

    The mean of log10 N lies two `log_deviation` above it. Past `knee_cycles` the slope is `second_slope`.
    In plate thicker than 25 mm, the range counts (thickness / 25)^thickness_exponent times.
    """

    log_constant: float
    slope: float
    _: KW_ONLY
    log_deviation: float = 0.2
    knee_cycles: float = math.inf
    second_slope: float = 5.0
    thickness_exponent: float = 0.0

    def __post_init__(self) -> None:
        if not (math.isfinite(self.log_constant) and self.slope > 0 and self.second_slope > 0 and self.knee_cycles > 0):
            raise ValueError("an S-N curve needs a finite log_constant, and positive slopes and knee_cycles")
        if not (self.log_deviation >= 0 and self.thickness_exponent >= 0):
            raise ValueError("log_deviation and thickness_exponent must be 0 or more")

    @property
    def cov(self) -> float:
        """The coefficient of variation of A, which is lognormal."""
        return math.sqrt(math.expm1((self.log_deviation * math.log(10)) ** 2))

    @property
    def mean_constant(self) -> float:
        """The mean of A."""
        return 10 ** (self.log_constant + 2 * self.log_deviation) * math.sqrt(1 + self.cov**2)


def knee_range(curve: SNCurve) -> float:
    """The stress range at which the design curve changes slope, in MPa. Zero if it has no knee."""
    return (10**curve.log_constant / curve.knee_cycles) ** (1 / curve.slope)


def log_constant_of(fat: float, slope: float) -> float:
    """log10 A of the curve with a FAT class, which is the stress range in MPa at two million cycles."""
    return math.log10(_FAT_CYCLES) + slope * math.log10(fat)


def fat_of(curve: SNCurve) -> float:
    """The stress range in MPa at two million cycles, on the design curve's first slope."""
    return (10**curve.log_constant / _FAT_CYCLES) ** (1 / curve.slope)


def _from_mean(constant: float, slope: float, cov: float) -> SNCurve:
    """The design curve whose lognormal A has a given mean and COV."""
    deviation = math.sqrt(math.log1p(cov**2)) / math.log(10)
    return SNCurve(math.log10(constant / math.sqrt(1 + cov**2)) - 2 * deviation, slope, log_deviation=deviation)


# DNV-RP-C203: slope, log A in air, log A in seawater with cathodic protection, thickness exponent.
_DNV = {
    "B1": (4, 15.117, 14.917, 0.0),
    "B2": (4, 14.885, 14.685, 0.0),
    "C": (3, 12.592, 12.192, 0.15),
    "C1": (3, 12.449, 12.049, 0.15),
    "C2": (3, 12.301, 11.901, 0.15),
    "D": (3, 12.164, 11.764, 0.2),
    "E": (3, 12.010, 11.610, 0.2),
    "F": (3, 11.855, 11.455, 0.25),
    "F1": (3, 11.699, 11.299, 0.25),
    "F3": (3, 11.546, 11.146, 0.25),
    "G": (3, 11.398, 10.998, 0.25),
    "W1": (3, 11.261, 10.861, 0.25),
    "W2": (3, 11.107, 10.707, 0.25),
    "W3": (3, 10.970, 10.570, 0.25),
}
_IIW_ALUMINIUM = (12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45)  # FAT classes of IIW (2005), in MPa

ALUMINIUM_CURVE, STEEL_CURVE, CUSTOM_CURVE = "aluminium-hot-spot", "steel-hot-spot", "own"
_COLLETTE = _from_mean(3.31e11, 3.0, 0.53)  # Collette (2005), Table 30

SN_CURVES = {
    ALUMINIUM_CURVE: _COLLETTE,
    STEEL_CURVE: SNCurve(12.164, 3.0, thickness_exponent=0.2),  # DNV's D in air, without its knee
    # The first slope throughout, which is on the safe side. Collette's scatter stands in for IIW's.
    **{
        f"iiw-{fat}": SNCurve(log_constant_of(fat, 3), 3, log_deviation=_COLLETTE.log_deviation)
        for fat in _IIW_ALUMINIUM
    },
    **{
        f"dnv-{name}{place}": SNCurve(log_constant, slope, knee_cycles=knee, thickness_exponent=exponent)
        for name, (slope, in_air, in_seawater, exponent) in _DNV.items()
        for place, log_constant, knee in (("", in_air, 1e7), ("-seawater", in_seawater, 1e6))
    },
}


def sn_curve(name: str) -> SNCurve:
    """A curve by the name that a study's `sn_curve` takes.

    >>> sn_curve("dnv-D").log_constant
    12.164
    """
    if name not in SN_CURVES:
        raise ValueError(f"there is no S-N curve {name!r}; the choices are {', '.join(SN_CURVES)}")
    return SN_CURVES[name]


def fit_sn_curve(ranges: ArrayLike, cycles: ArrayLike, *, slope: float | None = None, moments: bool = False) -> SNCurve:
    """The one-slope curve through tests to failure, by least squares in log N. Leave run-outs out.

    `slope` fixes the slope. The design curve lies two sample deviations of log A below their mean. With `moments`,
    the curve keeps the mean and the COV of A itself instead, as Collette's does.
    """
    stress, life = np.asarray(ranges, dtype=float), np.asarray(cycles, dtype=float)
    if stress.ndim != 1 or stress.shape != life.shape or len(stress) < 3:
        raise ValueError("give three tests or more, with one range and one number of cycles for each")
    if not np.all((stress > 0) & (life > 0) & np.isfinite(stress + life)):
        raise ValueError("every range and number of cycles must be positive and finite")
    if slope is None:
        slope = -float(np.polyfit(np.log10(stress), np.log10(life), 1)[0]) if np.ptp(stress) else 0.0
        if slope <= 0:
            raise ValueError("life does not fall with the range in these tests, so they give no slope; fix one")
    constants = np.log10(life) + slope * np.log10(stress)
    if moments:
        values = 10**constants
        return _from_mean(float(values.mean()), slope, float(values.std(ddof=1) / values.mean()))
    deviation = float(constants.std(ddof=1))
    return SNCurve(float(constants.mean()) - 2 * deviation, slope, log_deviation=deviation)
