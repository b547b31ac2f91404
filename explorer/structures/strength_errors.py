"""The errors that `strength_model = "validated"` gives a study's designs."""

import numpy as np

from ...models.array_types import Floats
from ...models.hull.curves.methods import DEFAULT_COLLAPSE_METHOD
from ...models.limit_states.measured import GIRDER_ERRORS, KINDS, PANEL_ERRORS, kind_of, measured_error
from ..errors import InputError
from ..study.batch import Batch, chosen
from ..study.study import Study
from ..variables.declarations import encode
from .limit_states import Error


def strength_errors(study: Study, columns: Batch) -> dict[str, Floats]:
    """The columns `mean` and `cov`, of a batch that has one value of each method; none unless they are validated."""
    if not study.is_validated:
        return {}
    panels = (
        (
            chosen(study, keys["strength_method"], columns),
            kind_of(columns[keys["stiffener_shape"]], columns[keys["construction"]]),
        )
        for keys in study.panels.values()
    )
    collapse_method = chosen(study, "collapse_method", columns) if "collapse_method" in study.inputs else None
    mean, cov = measured_error(panels, collapse_method)
    if np.isnan(mean).any():
        problem = "a method has no measured error for these panels; give mean and cov"
        raise InputError(f"{study.source}: strength_model is validated, but {problem}")
    return {"mean": mean, "cov": cov}


def error_in(errors: Batch) -> Error:
    """That of one row of `strength_errors`."""
    return (errors["mean"].item(), errors["cov"].item()) if errors else None


def errors_on_offer(study: Study) -> dict[str, tuple[float, float]]:
    """The measured mean and COV of each method, and kind of panel, that the study's designs may have."""

    def codes(name: str) -> Floats:
        return encode(study.inputs[name].declared, sorted(study.offered(name)))

    collapse_methods = study.offered("collapse_method") if "collapse_method" in study.inputs else set()
    errors = {f"{method}, hull girder": error for method, error in GIRDER_ERRORS.items() if method in collapse_methods}
    if collapse_methods and DEFAULT_COLLAPSE_METHOD not in collapse_methods:
        return errors
    offered = {
        (method, KINDS[kind])
        for keys in study.panels.values()
        for method in study.offered(keys["strength_method"])
        for kind in kind_of(codes(keys["stiffener_shape"])[:, None], codes(keys["construction"])).flat
    }
    return errors | {", ".join(pair): error for pair, error in PANEL_ERRORS.items() if pair in offered}
