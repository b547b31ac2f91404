"""US units for what people read. Files, stores and Python keep the declared ones."""

import math
from collections.abc import Mapping
from dataclasses import replace

from ...models.declarations import Declaration, Shown
from ..study.study import Study
from ..variables.declarations import Declared
from ..variables.units import conversion_factor

_US = {
    "mm": "in",
    "m": "ft",
    "m²": "in²",
    "m³": "in²·ft",
    "m⁴": "in²·ft²",
    "cm²": "in²",
    "cm³": "in³",
    "cm⁴": "in⁴",
    "cm²·m": "in²·ft",
    "cm²·m²": "in²·ft²",
    "kg": "lb",
    "tonne": "long ton",
    "MPa": "ksi",
    "kPa": "psi",
    "kg/m": "lb/ft",
    "kg/m²": "lb/ft²",
    "kg/m³": "lb/in³",
    "kN": "kip",
    "kN/m": "kip/ft",
    "kN·m": "kip·ft",
    "1/m": "1/ft",
    "1/m²": "1/ft²",
}


def in_us_units(declared: Declared, preferred: Mapping[str, str] = _US) -> Declared:
    if not (unit := preferred.get(declared.unit) or _US.get(declared.unit)):
        return declared
    if unit.startswith("1/"):
        numerator = declared.shown.unit.partition("/")[0]  # a cost's is its currency
        return replace(
            declared, shown_as=Shown(numerator + unit[1:], conversion_factor(unit[2:], declared.unit[2:]), 1)
        )
    factor = 1 / conversion_factor(unit, declared.unit)
    return replace(declared, shown_as=Shown(unit, factor, round(-math.log10(factor))))


def shown_unit(unit: str, units: str) -> Shown:
    """How a quantity in `unit` is shown, for `units` of si or us."""
    declared = Declaration("", "", unit, "")
    return (in_us_units(declared) if units == "us" else declared).shown


def in_units_of(study: Study, declared: Declared, preferred: Mapping[str, str] = _US) -> Declared:
    """The declaration, set to display in the study's units: SI or US."""
    return in_us_units(declared, preferred) if study.outputs["mass"].shown_as else declared


def shown_unit_of(study: Study, unit: str, preferred: Mapping[str, str] = _US) -> Shown:
    """As `shown_unit`, in the study's units."""
    return in_units_of(study, Declaration("", "", unit, ""), preferred).shown


def shown_in(study: Study, units: str) -> Study:
    if units == "si":
        return study
    return replace(
        study,
        inputs={
            name: replace(setting, declared=in_us_units(setting.declared)) for name, setting in study.inputs.items()
        },
        outputs={name: in_us_units(output) for name, output in study.outputs.items()},
    )
