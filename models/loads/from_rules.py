"""From a vessel's particulars and a rule's design moments to long-term loads. In m, tonnes and kN·m."""

from ..codes.abs_hsc_2022.loads import GirderLoads
from ..codes.iacs_ur_s11 import WaveMoments
from .extremes import most_likely_extreme

SEAWATER = 1.025  # t/m³
_RULE_EXCEEDANCE = 1e-8
_USUAL_BLOCK = 0.45  # of a fast craft


def draught_and_block(length: float, beam: float, displacement: float, draught: float) -> tuple[float, float]:
    """The draught, which if zero is that of a usual fast craft; and the block coefficient, Δ / (ρ·L·B·T).

    >>> round(draught_and_block(100, 20, 12_300, 6)[1], 6)
    1.0
    """
    box = SEAWATER * length * beam
    draught = draught or displacement / (_USUAL_BLOCK * box)
    return draught, displacement / (box * draught)


def slam_beyond_waves(loads: GirderLoads) -> float:
    """What the lesser direction lacks of the rule's slamming moment, which is a whole moment."""
    return max(loads.slamming - min(loads.waves.hogging + loads.still_water, loads.waves.sagging), 0.0)


def rule_wave_loads(moments: WaveMoments, shape: float) -> dict[str, float]:
    """The Weibull scale and the hogging and sagging factors that give a rule's wave moments.

    The amplitude is the mean of the two moments, since a fatigue cycle runs from one to the other.
    """
    amplitude = (moments.hogging + moments.sagging) / 2
    return {
        "wave_scale": amplitude / most_likely_extreme(1.0, shape, 1 / _RULE_EXCEEDANCE),
        "hogging_factor": moments.hogging / amplitude,
        "sagging_factor": moments.sagging / amplitude,
    }
