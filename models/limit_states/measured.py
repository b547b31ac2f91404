"""Each strength method's error as measured: true strength over predicted, as a mean and a COV.

Of a method's independent sets of evidence, the lower mean and the higher COV are kept. A test works these out again
from the published tests.
"""

from collections.abc import Sequence

from ..probability.distributions import Variable

PANEL_ERRORS = {
    "multi-mode": (1.05, 0.11),
    "fibre": (1.02, 0.11),
    "paik-thayamballi": (1.03, 0.18),
    "paik-duran": (0.98, 0.19),
    "herzog": (0.87, 0.17),
    "herzog-equivalent": (0.91, 0.15),
    "eurocode9-1998": (1.11, 0.17),
    "aluminum-association": (1.07, 0.23),
    "eurocode9": (1.21, 0.16),
}
GIRDER_ERRORS = {
    "panel-strength": (1.13, 0.13),
    "gordo": (1.21, 0.10),
    "rutherford": (1.32, 0.14),
    "rahman-chowdhury": (1.11, 0.14),
    "ultstr": (1.03, 0.11),
    "paik": (1.00, 0.10),
    "iacs": (0.89, 0.11),
}
_BY_THE_PANELS_METHODS = "panel-strength"


def measured_error(methods: Sequence[str]) -> Variable | None:
    """Of a panel's strength method; or of a section's collapse method, and then its panels'. None if one is unknown."""
    first, *others = methods
    errors = [GIRDER_ERRORS.get(first) if others else PANEL_ERRORS.get(first)]
    errors += [PANEL_ERRORS.get(method) for method in others if first == _BY_THE_PANELS_METHODS]
    if len(known := [error for error in errors if error]) < len(errors):
        return None
    return Variable("lognormal", min(mean for mean, _ in known), max(cov for _, cov in known))
