"""Finds the conditions that a user has set, and that the chosen methods take no account of."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

from ...models.fatigue.details import WORST_DETAIL
from ...models.fatigue.sn_curves import CUSTOM_CURVE
from ...models.hull.curves.methods import COLLAPSE_METHODS, DEFAULT_COLLAPSE_METHOD
from ...models.limit_states.fatigue import CRACK_METHOD, FATIGUE_METHODS
from ...models.limit_states.uncertainty import DEFAULT_UNCERTAINTY, MEETING_VARIABLES
from ...models.materials.library import is_steel
from ...models.strength.methods import STRENGTH_METHODS
from ..variables.inputs import CURVE_BY_MATERIAL, CUSTOM_CURVE_INPUTS
from ..variables.paths import key_of
from .study import Study

ValuesOf = Callable[[str], Collection[Any]]

_CONDITIONS = STRENGTH_METHODS["multi-mode"].conditions
_OF_SOFTENING = ("haz_width", "transverse_weld")
_AS_IF_IGNORED = {"pressure": 0.0, "haz_width": 0.0, "transverse_weld": "none"}
_OPTION_INPUTS = {
    **{declared.name: ("sn_curve", (CUSTOM_CURVE,)) for declared in CUSTOM_CURVE_INPUTS},
    **dict.fromkeys(("weld_angle", "notch_mean_stress"), ("fatigue_method", (CRACK_METHOD,))),
    **dict.fromkeys(("samples", "sampling_seed"), ("reliability_method", ("importance-sampling", "monte-carlo"))),
}
_NEEDS = {**_OPTION_INPUTS, "strength_method": ("collapse_method", (DEFAULT_COLLAPSE_METHOD,))}
"""For each input, the choice and the options without which it has no effect."""


def ignored_inputs(study: Study, stated: Collection[str], values: Mapping[str, Collection[Any]]) -> Iterator[str]:
    """Warnings about `stated` inputs that have no effect. `values` overrides the study's values of an input."""

    def values_of(name: str) -> Collection[Any]:
        return values[name] if name in values else study.inputs[name].values

    by_method: dict[str, list[str]] = {}
    for keys in study.panels.values():
        for method, condition in _ignored_in_panel(study, keys, stated, values_of):
            by_method.setdefault(method, []).append(condition)
    for method, conditions in by_method.items():
        names = list(dict.fromkeys(sorted(conditions, key=lambda name: name != "pressure")))
        yield f"{method} ignores {', '.join(names)}, so its strength and beta_ultimate are the same for any value"
    idle: dict[tuple[str, str], list[str]] = {}
    for name in (name for name in study.inputs if name in stated):
        need = _unmet_need(study, name, values_of)
        if need and set(values_of(name)) != {study.inputs[name].declared.default}:
            idle.setdefault(need, []).append(name)
    for (choice, option), names in idle.items():
        yield f'{", ".join(names)} will have no effect without {choice} = "{option}"'
    if (
        "fatigue_detail" in stated
        and set(values_of("fatigue_detail")) != {WORST_DETAIL}
        and _replaces_detail(values_of)
    ):
        yield "fatigue_detail will have no effect, since stress_concentration or sn_curve replaces it"


def _replaces_detail(values_of: ValuesOf) -> bool:
    return all(values_of("stress_concentration")) or CURVE_BY_MATERIAL not in values_of("sn_curve")


def idle_inputs(study: Study) -> set[str]:
    """The inputs that belong to an option which the study has not chosen."""
    idle = {name for name in _OPTION_INPUTS if _unmet_need(study, name, lambda choice: study.inputs[choice].values)}
    idle |= {"fatigue_detail"} if _replaces_detail(lambda name: study.inputs[name].values) else set()
    idle |= set() if any(study.inputs["stress_concentration"].values) else {"stress_concentration"}
    idle |= set() if study.has_planks else {name for name in study.inputs if study.is_idle(name)}
    return idle if "pressure" in study.modes else idle | {"impact_exceedance", "impact_shape", "companion_load"}


def idle_variables(study: Study) -> set[str]:
    """The random variables of limit states that the study does not have."""
    in_use = study.has_loads, "shear" in study.modes, "pressure" in study.modes, "beta_fatigue" in study.outputs
    used = {name for names, is_used in zip(MEETING_VARIABLES, in_use, strict=True) if is_used for name in names}
    return study.uncertainty.keys() - used


def _unmet_need(study: Study, name: str, values_of: ValuesOf) -> tuple[str, str] | None:
    """The choice, and an option of it, that would give the input an effect which it now lacks."""
    choice, options = _NEEDS.get(key_of(name), ("", ()))
    if choice in study.inputs and not set(options) & set(values_of(choice)):
        return choice, options[0]
    return None


def _ignored_in_panel(
    study: Study, keys: Mapping[str, str], stated: Collection[str], values_of: ValuesOf
) -> Iterator[tuple[str, str]]:
    collapse = values_of("collapse_method") if "collapse_method" in study.inputs else (DEFAULT_COLLAPSE_METHOD,)
    taken = {name: COLLAPSE_METHODS[name].conditions for name in collapse if name != DEFAULT_COLLAPSE_METHOD}
    if DEFAULT_COLLAPSE_METHOD in collapse:
        built_in = [name for name in values_of(keys["strength_method"]) if name in STRENGTH_METHODS]
        taken |= {name: STRENGTH_METHODS[name].conditions for name in built_in}
    metals = [name for key in ("plate_material", "stiffener_material") if key in keys for name in values_of(keys[key])]
    softens = not all(is_steel(study.stock.materials[name].elastic_modulus) for name in metals)
    for method, conditions in taken.items():
        for key in _CONDITIONS:
            matters = set(values_of(keys[key])) != {_AS_IF_IGNORED.get(key)} and (softens or key not in _OF_SOFTENING)
            if key not in conditions and keys[key] in stated and matters:
                yield method, key
        # The default has a weld at the frames, and this is the one method that takes any weld but that.
        is_chosen = {keys["transverse_weld"], keys["strength_method"]} & set(stated)
        if method == "eurocode9-1998" and softens and is_chosen and "ends" in values_of(keys["transverse_weld"]):
            yield method, "a transverse_weld at the ends (eurocode9 takes it)"


def ignored_variables(study: Study, stated: Collection[str]) -> Iterator[str]:
    """Warnings about `stated` variables of `[uncertainty]` that have no effect."""
    stated = [name for name in stated if study.uncertainty.get(name) != DEFAULT_UNCERTAINTY.get(name)]
    of_stress = {name for names in FATIGUE_METHODS.values() for name in names}
    used = {name for method in study.inputs["fatigue_method"].values for name in FATIGUE_METHODS[method]}
    if idle := sorted((of_stress - used) & set(stated)):
        yield f"uncertainty.{idle[0]} will have no effect with this fatigue_method"
    if study.safety_index and (unused := sorted(idle_variables(study) & set(stated))):
        yield f"uncertainty.{unused[0]} will have no effect, since the study does not have its limit state"
    if "slamming" in stated and study.has_loads and not any(study.inputs["slamming"].values):
        yield "uncertainty.slamming will have no effect without a slamming load in [loads]"
