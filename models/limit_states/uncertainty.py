"""The random variables of a study, and their default distributions."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..array_types import Floats
from ..probability.distributions import Variable

Uncertainty = Mapping[str, Variable]
"""Random factors on nominal values, by name. A COV of NaN stands for the one that the model implies."""

# Collette (2005), Tables 21 and 30. His strength_model is normal, which would cap the index at 5.
DEFAULT_UNCERTAINTY: Uncertainty = {
    "strength_model": Variable("lognormal", 1.0, 0.20),
    "strength": Variable("normal", 1.0, 0.08),
    "still_water": Variable("normal", 1.0, 0.15),
    "wave_model": Variable("normal", 1.0, 0.15),
    "wave": Variable("gumbel", 1.0, np.nan),
    "slamming": Variable("gumbel", 1.0, 0.30),  # an assumption, from no source
    "miner_sum": Variable("lognormal", 1.0, 0.48),
    "sn_constant": Variable("lognormal", 1.0, np.nan),
    "stress_scale": Variable("lognormal", 1.0, 0.10),
    "stress_shape": Variable("normal", 1.0, 0.10),
    "stress_model": Variable("normal", 1.0, 0.10),
}


def with_cov(variable: Variable, implied: float | Floats) -> Variable:
    """The variable, with the COV that the model implies if its COV is NaN."""
    return replace(variable, cov=implied) if np.isnan(variable.cov) else variable
