"""Checks and warnings for a study with extruded planks, closed shapes or wheels."""

import re
from collections.abc import Iterator, Mapping

from ...models.hull.curves.methods import DEFAULT_COLLAPSE_METHOD
from ...models.materials.library import is_steel
from ..errors import Problem
from ..structures.method_fit import misfit
from ..study.study import Study
from ..variables.declarations import ALLOY
from ..variables.inputs import PLANK, PRESS, WHEEL
from ..variables.paths import key_of
from .checks import place_of

_ROLLED = re.compile(r"-H(116|321)$")
_OF_STIRRING = ("stir_haz_width", "stir_proof_stress")


def check_planks(study: Study) -> Iterator[Problem]:
    collapse = study.offered("collapse_method") if "collapse_method" in study.inputs else {DEFAULT_COLLAPSE_METHOD}
    for keys in study.panels.values():
        if given := [declared.name for declared in WHEEL if declared.name in keys]:
            missing = [declared.name for declared in WHEEL if declared.name not in keys]
            yield from [(place_of(study, keys[given[0]]), f"needs {' and '.join(missing)} too")] if missing else []
        if ALLOY not in keys:
            continue
        kinds = study.offered(keys["stiffener_shape"]) | study.offered(keys["construction"])
        methods = dict.fromkeys(sorted(collapse), "collapse_method")
        if DEFAULT_COLLAPSE_METHOD in collapse:
            methods |= dict.fromkeys(sorted(study.offered(keys["strength_method"])), keys["strength_method"])
        yield from (
            (place_of(study, name), problem) for way, name in methods.items() if (problem := misfit(way, kinds))
        )
        if study.offered(keys["construction"]) == {"extruded"} and not _plank_alloys(study, keys):
            remedy = "give plate_material and stiffener_material the same"
            yield place_of(study, keys["construction"]), f"an extruded plank is of one aluminium alloy; {remedy}"


def _plank_alloys(study: Study, keys: Mapping[str, str]) -> list[str]:
    plates, stiffeners = (study.offered(keys[key]) for key in ("plate_material", ALLOY))
    return sorted(name for name in plates & stiffeners if not is_steel(study.stock.materials[name].elastic_modulus))


def plank_warnings(study: Study) -> Iterator[str]:
    stated = set(map(key_of, study.stated))
    if not study.has_planks:
        of_planks = [declared.name for declared in (*PLANK[1:], *PRESS)]
        in_use = {key_of(name) for name in study.stated if name in study.inputs and not study.is_idle(name)}
        if idle := [name for name in (*of_planks, "seam_price") if name in in_use]:
            yield f'{", ".join(idle)} will have no effect without construction = "extruded"'
        if "double-skin" in study.values_in_panels("stiffener_shape"):
            yield 'no torch reaches inside a double skin, so it is extrapolated; set construction = "extruded"'
        return
    if assumed := [f"{declared.name} = {declared.default:g}" for declared in PRESS if declared.name not in stated]:
        yield f"the press is assumed to have {', '.join(assumed)}; give your extruder's limits in [press]"
    is_stirred = "friction-stir" in study.values_in_panels("weld_process")
    if is_stirred and (lacking := [name for name in _OF_STIRRING if name not in stated]):
        yield f"Scantling has no source for friction-stir welds, and takes MIG's values; give {' and '.join(lacking)}"
    if not is_stirred and (idle := [name for name in _OF_STIRRING if name in stated]):
        yield f'{", ".join(idle)} will have no effect without weld_process = "friction-stir"'
    extruded = [
        keys for keys in study.panels.values() if ALLOY in keys and "extruded" in study.offered(keys["construction"])
    ]
    if rolled := [name for keys in extruded for name in _plank_alloys(study, keys) if _ROLLED.search(name)]:
        yield f"{rolled[0]} is a temper of rolled plate, which an extruded plank does not reach"
