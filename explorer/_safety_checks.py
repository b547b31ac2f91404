"""Checks that a study's fatigue and uncertainty inputs fit together."""

import numpy as np

from ..models._fatigue_states import CRACK_METHOD
from ..models._limit_states import with_cov
from ..models._materials import is_steel
from ..models._sn_curves import OWN_CURVE
from ..models._standard_space import StandardSpace
from ._errors import Problem
from ._study import Study

_OF_COLLAPSE = {"strength_model", "strength", "still_water", "wave_model", "wave", "slamming"}


def check_safety_inputs(study: Study) -> list[Problem]:
    problems: list[Problem] = []
    if OWN_CURVE in study.inputs["sn_curve"].values and not min(study.inputs["sn_range"].values):
        problems.append((("fatigue", "sn_range"), "is needed for your own curve; give its range at 2e6 cycles"))
    plates = [study.materials[name] for name in study.values_in_panels("plate_material")]
    if CRACK_METHOD in study.inputs["fatigue_method"].values and any(is_steel(own.elastic_modulus) for own in plates):
        problems.append((("fatigue", "fatigue_method"), f"{CRACK_METHOD} has constants for aluminium only; use jensen"))
    for name, variable in study.uncertainty.items():
        for other in variable.correlation:
            place = ("uncertainty", name, "correlation", other)
            if name in study.uncertainty[other].correlation:
                problems.append((place, "is given twice, or names the variable itself; give each pair once"))
            elif (name in _OF_COLLAPSE) != (other in _OF_COLLAPSE):
                problems.append((place, "joins a variable of collapse to one of fatigue, which never meet; remove it"))
    if not problems:
        try:  # a COV that the model implies is not known yet; any will do to find a contradiction
            StandardSpace(
                lambda **_: np.zeros(1), {name: with_cov(own, 0.1) for name, own in study.uncertainty.items()}
            )
        except ValueError as problem:
            problems.append((("uncertainty",), str(problem)))
    return problems
