"""About how long one design takes to evaluate."""

from ...models.strength.methods import STRENGTH_METHODS
from ..study.study import Study

_PLUGIN_SECONDS = 1e-6


def panel_seconds(study: Study) -> float:
    """The rough cost of one panel on one core. It is not measured, so that plans are the same on every machine."""
    methods = study.values_in_panels("strength_method")
    return study.case_count * max(
        STRENGTH_METHODS[name].seconds if name in STRENGTH_METHODS else _PLUGIN_SECONDS for name in methods
    )


def nominal_seconds(study: Study) -> float:
    """The rough cost of one whole design, panel or section, on one core."""
    return study.structure.seconds_per_design(study, panel_seconds(study))
