"""Every output, declared once."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...models.clauses import CHECKS
from ...models.declarations import Declaration
from ...models.panels.planks import DIE_CHECKS
from ...models.strength.result import FAILURE_MODES
from ...models.strength.under_pressure import PRESSURE_MODES
from ...models.wheels.utilization import WHEEL_CHECKS
from .paths import name_in

STATUSES = ("ok", "extrapolated", "invalid")
OK, EXTRAPOLATED, INVALID = range(len(STATUSES))
FRAME = "frame"
PANEL_CODE = np.uint16  # of an output that names a panel
COLLAPSE_MODES = ("none", "compression", "sagging", "hogging", "shear", *PRESSURE_MODES, "tension")


@dataclass(frozen=True)
class Output(Declaration):
    decimals: int = 2  # when shown to a person
    flags: tuple[str, ...] = ()  # what the codes of a coded output mean
    dtype: type[np.generic] = np.float32  # in a store
    on_request: bool = False  # computed only if a goal names it, or plate_buckling is set
    explains: str = ""  # of a coded output: the number that it says more about
    needs_loads: bool = False
    needs_input: str = ""  # a key that its panel, or else some panel, must have
    needs_planks: bool = False
    needs_mode: str = ""  # one of a study's `modes`
    less_is_better: bool = False  # so its greatest value is its worst case

    @property
    def is_number(self) -> bool:
        return self.dtype is np.float32


def _by_name(*outputs: Output) -> Mapping[str, Output]:
    return {output.name: output for output in outputs}


def _check(name: str, flags: tuple[str, ...]) -> Output:
    label, meaning = f"{name.capitalize()} check", "The governing check"
    return Output(f"{name}_check", label, "", meaning, flags=flags, dtype=np.uint8, explains=f"{name}_utilization")


_OF_WHEELS = [
    replace(output, needs_input="wheel_load", less_is_better=True)
    for output in (
        Output("wheel_utilization", "Wheel utilization", "", "The highest stress under the wheel, over its limit"),
        _check("wheel", WHEEL_CHECKS),
        Output(
            "wheel_plate_stress",
            "Wheel plate stress",
            "MPa",
            "Bending stress in the plate under the wheel, across the stiffeners",
            1,
        ),
        Output(
            "wheel_stiffener_stress",
            "Wheel stiffener stress",
            "MPa",
            "Bending stress under the wheel, at the top of the stiffener at mid-span",
            1,
        ),
    )
]
_OF_DIES = [
    replace(output, needs_planks=True, less_is_better=True)
    for output in (
        Output("die_utilization", "Die utilization", "", "Above 1 the press cannot make the plank; 0 if it is welded"),
        _check("die", DIE_CHECKS),
        Output("die_width", "Die width", "mm", "Of the plank, as given or found", 0),
        Output("die_circle", "Die circle", "mm", "The least circle round the plank", 0),
    )
]

PANEL_OUTPUTS = _by_name(
    Output("mass", "Mass", "kg/m²", "Plate, stiffeners and frames, as built", less_is_better=True),
    Output(
        "cost",
        "Cost",
        "1/m²",
        "Material by weight and weld by length, in the currency of the prices",
        1,
        less_is_better=True,
    ),
    Output("ultimate_strength", "Ultimate strength", "MPa", "Collapse load over the whole area as built", 1),
    Output(
        "failure_mode",
        "Failure mode",
        "",
        "The mode that governs",
        flags=FAILURE_MODES,
        dtype=np.uint8,
        explains="beta_ultimate",
    ),
    Output("beta_ultimate", "Ultimate safety index", "", "Against collapse in the service life", needs_loads=True),
    Output(
        "pressure_capacity",
        "Pressure capacity",
        "kPa",
        "The pressure that the plate or the stiffener resists, whichever is less, with the companion load in plane",
        1,
        needs_mode="pressure",
    ),
    Output(
        "pressure_mode",
        "Pressure mode",
        "",
        "The failure mode under pressure",
        flags=COLLAPSE_MODES,
        dtype=np.uint8,
        explains="beta_pressure",
        needs_mode="pressure",
    ),
    Output(
        "beta_pressure",
        "Pressure safety index",
        "",
        "Against failure of plate or stiffener under the largest pressure of the service life",
        needs_mode="pressure",
    ),
    Output(
        "beta_system",
        "System safety index",
        "",
        "The safety index against all modes of collapse together",
        needs_mode="system",
    ),
    Output(
        "governing_mode",
        "Governing mode",
        "",
        "The failure mode with the lowest safety index",
        flags=COLLAPSE_MODES,
        dtype=np.uint8,
        explains="beta_system",
        needs_mode="system",
    ),
    Output("beta_fatigue", "Fatigue safety index", "", "Against a fatigue crack in the service life", needs_loads=True),
    Output(
        "fatigue_life",
        "Fatigue life",
        "year",
        "On the design curve, two standard deviations below the mean",
        1,
        needs_loads=True,
    ),
    Output(
        "fatigue_utilization",
        "Fatigue utilization",
        "",
        "The service life over the fatigue life",
        3,
        needs_loads=True,
        less_is_better=True,
    ),
    Output(
        "plate_utilization",
        "Plate utilization",
        "",
        "Bending stress from pressure over the welded proof stress",
        less_is_better=True,
    ),
    Output(
        "stiffener_utilization",
        "Stiffener utilization",
        "",
        "Bending stress from pressure in the clamped stiffener, over the welded proof stress",
        less_is_better=True,
    ),
    Output(
        "buckling_utilization",
        "Buckling utilization",
        "",
        "Design load over the load at which the first part buckles",
        needs_loads=True,
        less_is_better=True,
    ),
    Output(
        "stress_utilization",
        "Stress utilization",
        "",
        "Greatest stress at the design load, over the welded proof stress",
        on_request=True,
        needs_loads=True,
        less_is_better=True,
    ),
    Output(
        "plate_collapse_load",
        "Plate collapse load",
        "kN/m",
        "Of the plate alone, by Ueda's formula",
        0,
        on_request=True,
        needs_loads=True,
    ),
    *_OF_WHEELS,
    *_OF_DIES,
    Output(
        "class_utilization",
        "Class utilization",
        "",
        "The highest of required over offered, among the clauses that are checked",
        3,
        needs_input="location",
        less_is_better=True,
    ),
    Output(
        "class_check",
        "Class check",
        "",
        "The check that governs class_utilization",
        flags=CHECKS,
        dtype=np.uint8,
        explains="class_utilization",
        needs_input="location",
    ),
    Output(
        "frame_utilization",
        "Frame utilization",
        "",
        "In bending and shear: over the rule's allowed stress, or without a location the welded proof stress",
        needs_input="frame_profile",
        less_is_better=True,
    ),
    Output(
        "grillage_utilization",
        "Grillage utilization",
        "",
        "The panel's collapse load, over the load at which its softened stiffeners and frames buckle together",
        needs_input="frame_profile",
        less_is_better=True,
    ),
    Output(
        FRAME,
        "Frame",
        "",
        "The frame, as given or as picked by lightest",
        dtype=np.uint16,
        explains="mass",
        needs_input="frame_profile",
    ),
    Output(
        "status",
        "Status",
        "",
        "ok; extrapolated (outside the method's range of validity); invalid (cannot be built: no numbers)",
        flags=STATUSES,
        dtype=np.uint8,
        less_is_better=True,
    ),
    Output("feasible", "Feasible", "", "The status is ok and every constraint holds", dtype=np.bool_),
)

RULE_VIOLATION = Output(
    "rule_violation",
    "Rule violation",
    "",
    "The sum of the relative amounts by which yard rules are broken",
    3,
    less_is_better=True,
)

LIMIT = Output("limit", "Limit", "", "Why the status is not ok: the panel, the measure and its limit", dtype=np.str_)
"""A column of text that is worked out from the inputs when it is shown, and so is not stored."""

_STRENGTH_BEHIND = {
    "beta_ultimate": "ultimate_strength",
    "beta_sagging": "moment_sagging",
    "beta_hogging": "moment_hogging",
}


def frame_output(panel: str) -> str:
    """The name of the output that gives a panel's frame."""
    return name_in(panel, FRAME)


OF_FATIGUE = ("beta_fatigue", "fatigue_life", "fatigue_utilization", "fatigue_panel")


def without_loads(outputs: Mapping[str, Output]) -> Mapping[str, Output]:
    """The outputs that need no loads. A coded output that explained an index explains the matching strength."""
    return {
        name: replace(output, explains=_STRENGTH_BEHIND.get(output.explains, output.explains))
        for name, output in outputs.items()
        if not output.needs_loads
    }


GIRDER_FAILURES = ("none", "collapse", "fracture")


def section_outputs(panels: Iterable[str], of_parts: Iterable[Output] = ()) -> Mapping[str, Output]:
    """A section's outputs. One that names a panel has code 0 for "none", and then the study's panels in order."""
    shared, panels = PANEL_OUTPUTS, tuple(panels)

    def naming_a_panel(name: str, label: str, meaning: str, explains: str) -> Output:
        return Output(name, label, "", meaning, flags=("none", *panels), dtype=PANEL_CODE, explains=explains)

    def in_direction(way: str) -> list[Output]:
        title = way.capitalize()
        return [
            Output(
                f"moment_{way}", f"{title} capacity", "kN·m", "The greatest moment before any fracture; positive", 0
            ),
            Output(
                f"{way}_failure",
                f"{title} failure",
                "",
                "What limits the moment",
                flags=GIRDER_FAILURES,
                dtype=np.uint8,
                explains=f"beta_{way}",
            ),
            naming_a_panel(
                f"{way}_panel",
                f"{title} panel",
                "The panel that fractures, or else the one furthest past its peak load",
                f"beta_{way}",
            ),
            Output(f"beta_{way}", f"{title} safety index", "", f"Against collapse in {way}", needs_loads=True),
        ]

    return _by_name(
        replace(shared["mass"], unit="kg/m", decimals=1),
        replace(shared["cost"], unit="1/m", decimals=0),
        Output("area", "Area", "m²", "The cross-sectional area. It and the next five outputs are after corrosion", 4),
        Output("neutral_axis", "Neutral axis", "m", "Elastic, above z = 0", 3),
        Output("inertia", "Inertia", "m⁴", "The moment of inertia, transformed to the highest elastic modulus", 4),
        Output("modulus_deck", "Deck modulus", "m³", "To the highest plate's mid-thickness", 4),
        Output("modulus_keel", "Keel modulus", "m³", "To the lowest plate's mid-thickness", 4),
        Output("moment_plastic", "Plastic moment", "kN·m", "With all metal at its unwelded proof stress in tension", 0),
        *in_direction("sagging"),
        *in_direction("hogging"),
        replace(shared["beta_ultimate"], meaning="The lesser of beta_sagging and beta_hogging"),
        Output(
            "reserve_factor",
            "Reserve factor",
            "",
            "Capacity over the mean extreme load, in the worse of sagging and hogging (Paik)",
            needs_loads=True,
        ),
        Output(
            "beta_second_moment",
            "Second-moment index",
            "",
            "The second-moment safety index with Paik's COVs, in the worse of sagging and hogging",
            needs_loads=True,
        ),
        Output(
            "shear_capacity", "Shear capacity", "kN", "At which plating first buckles or yields", 0, needs_mode="shear"
        ),
        Output("beta_shear", "Shear safety index", "", "Against the hull girder's shear force", needs_mode="shear"),
        shared["pressure_mode"],
        replace(shared["beta_pressure"], meaning=f"{shared['beta_pressure'].meaning}; of the worst panel"),
        shared["beta_system"],
        shared["governing_mode"],
        replace(
            naming_a_panel(
                "governing_panel", "Governing panel", "The panel in which governing_mode starts", "beta_system"
            ),
            needs_mode="system",
        ),
        shared["beta_fatigue"],
        shared["fatigue_life"],
        shared["fatigue_utilization"],
        replace(
            naming_a_panel("fatigue_panel", "Fatigue panel", "The panel with the lowest fatigue index", "beta_fatigue"),
            needs_loads=True,
        ),
        shared["plate_utilization"],
        shared["stiffener_utilization"],
        naming_a_panel(
            "pressure_panel",
            "Pressure panel",
            "The panel with the highest plate_utilization or stiffener_utilization",
            "plate_utilization",
        ),
        *_OF_WHEELS[:2],
        *_OF_DIES[:2],
        shared["class_utilization"],
        shared["class_check"],
        replace(
            naming_a_panel(
                "class_panel", "Class panel", "The panel that governs class_utilization, if any", "class_utilization"
            ),
            needs_input="location",
        ),
        shared["frame_utilization"],
        shared["grillage_utilization"],
        *of_parts,
        shared["status"],
        shared["feasible"],
    )
