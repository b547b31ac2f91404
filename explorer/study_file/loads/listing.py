"""Lists a study's loads."""

import pandas as pd

from ...errors import InputError
from ...structures.places import offered_pressures
from ...study.study import Study
from ...variables.paths import name_in


def study_loads(study: Study) -> pd.DataFrame:
    """`quantity`, `value` and `unit` of each load, and of what was found on the way to it."""
    rows = [(name, *figure) for name, figure in study.load_source.get("figures", {}).items()]
    if not rows:
        require_loads(study, "none to list")
    for panel, keys in study.panels.items():
        if "location" in keys:
            rows += [(name_in(panel, "pressure"), value, "kPa") for value in offered_pressures(study, panel)]
    for declared in study.structure.input_tables["loads"] if study.has_loads else ():
        if declared.name in study.inputs:
            rows += [(declared.name, value, declared.unit) for value in study.inputs[declared.name].values]
    return pd.DataFrame(rows, columns=["quantity", "value", "unit"])


def require_loads(study: Study, consequence: str = "no safety index") -> None:
    if not study.has_loads:
        raise InputError(f"{study.source}: has no loads, so there is {consequence}; add a [loads] table")
