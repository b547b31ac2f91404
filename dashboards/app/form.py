"""The form of the Run view. Each field shows one key of the study's text, and changes it."""

import contextlib
import math
from collections.abc import Callable, Mapping
from typing import Any

import panel as pn

from ...explorer.display.us_units import shown_unit
from ...explorer.errors import KeyPath
from ...explorer.study.particulars import CLASS_RULES, PARTICULARS
from ...explorer.study_file.key_paths import value_at
from ...models.class_rules.members import LOCATIONS
from ...models.class_rules.registry import DEFAULT_RULE
from ...models.declarations import Choice
from ...models.materials.library import LIBRARY
from .widgets import heading, markup, text

_LEFT_OUT, _NOT_PLATING = "not given", "not plating: remove"
_HALF, _THIRD, _MARGIN = 180, 116, (1, 4)  # px
_SIZES = ("length", "beam", "depth", "draught", "displacement", "speed", "deadrise", "hull_spacing", "wet_deck_height")
_OF_CROSS_BEAMS = ("cross_beams", "cross_web_thickness")
_OF_CATAMARANS = {"hull_spacing", "wet_deck_height", *_OF_CROSS_BEAMS}
_SHORT_UNITS = {"tonne": "t", "long ton": "LT", "degree": "°", "knot": "kn"}


class Form:
    def __init__(self, units: str, change: Callable[[KeyPath, Any], None]) -> None:
        self._units, self._change, self._is_filling = units, change, False
        self._fields: dict[KeyPath, Any] = {}
        self._field_units: dict[KeyPath, str] = {}
        self._panel_rows = pn.Column(margin=0)
        self._panels: list[str] = []
        rules = {rule.title: name for name, rule in CLASS_RULES.items()}
        self._vessel = _group(
            "Vessel",
            self._choice(("vessel", "rule"), "Rule", rules, 2 * _HALF - _THIRD),
            *(self._particular(name) for name in ("service", "design_category", *_SIZES, *_OF_CROSS_BEAMS)),
        )
        alloys = [
            self._choice(("section", key), label, dict(zip(LIBRARY, LIBRARY, strict=True)), _THIRD)
            for key, label in (("plate_material", "Plate alloy"), ("stiffener_material", "Stiffener alloy"))
        ]
        index = self._text(("constraints", "beta_system", "min"), "Min. safety index", "", _THIRD, "optional")
        self._section = pn.Column(_group("Section", *alloys, index), self._panel_rows, margin=0)
        name = self._text(("name",), "Name", None, 2 * _HALF + 8)
        self._no_vessel = markup("hint", text("This study has no [vessel] table. Edit the rest in its text.", "note"))
        self.layout = pn.Column(name, self._no_vessel, self._vessel, self._section, margin=0)

    def _particular(self, name: str) -> Any:
        declared, keys = PARTICULARS[name], ("vessel", name)
        if isinstance(declared, Choice):
            return self._choice(keys, declared.label, {_LEFT_OUT: None} | {o: o for o in declared.options}, _THIRD)
        hint = "if a catamaran" if name in _OF_CATAMARANS else "optional" if name == "draught" else ""
        return self._text(keys, declared.label, declared.unit, _THIRD, hint)

    def _text(self, keys: KeyPath, label: str, unit: str | None, width: int, hint: str = "") -> Any:
        """A field with a `unit` takes a number, with or without a unit of its own."""
        shown = shown_unit(unit or "", self._units).unit
        title = f"{label} ({_SHORT_UNITS.get(shown, shown)})" if unit else label
        field = pn.widgets.TextInput(label=title, placeholder=hint, max_length=200, width=width)
        if unit is not None:
            self._field_units[keys] = unit
        return self._watched(keys, field, "value_input")

    def _choice(self, keys: KeyPath, label: str, options: Mapping[str, Any], width: int) -> Any:
        return self._watched(keys, pn.widgets.Select(label=label, options=dict(options), width=width), "value")

    def _watched(self, keys: KeyPath, field: Any, parameter: str) -> Any:
        field.param.update(margin=_MARGIN, css_classes=["-".join(["form", *map(str, keys[1:] or keys)])])
        field.param.watch(lambda event: self._edited(keys, event.new), parameter)
        self._fields[keys] = field
        return field

    def _edited(self, keys: KeyPath, given: str | None) -> None:
        if self._is_filling:
            return
        if given == _NOT_PLATING:
            self._change(keys[:-1], None)
        elif keys in self._field_units:
            self._change(keys, self._as_value(self._field_units[keys], (given or "").strip()))
        else:
            self._change(keys, given or None)

    def _as_value(self, unit: str, typed: str) -> Any:
        """A bare number is in the field's unit, and is written with it unless that is the key's."""
        with contextlib.suppress(ValueError):
            if math.isfinite(number := float(typed)):
                shown = shown_unit(unit, self._units).unit
                return f"{typed} {shown}" if shown != unit else int(number) if number.is_integer() else number
        return typed or None

    def _as_typed(self, keys: KeyPath, value: Any) -> str:
        unit = self._field_units.get(keys, "")
        shown = shown_unit(unit, self._units)
        if isinstance(value, int | float):
            return f"{value * shown.factor:.6g}"
        return "" if value is None else str(value).removesuffix(f" {shown.unit}" * bool(unit))

    def show(self, tables: Mapping[str, Any], is_typing: bool = False) -> None:
        """Fill the fields from a study's tables, but for those of text while the user types in one."""
        self._is_filling = True
        panels = tables.get("panels")
        self._lay_out_panels(list(panels) if isinstance(panels, dict) and "vessel" in tables else [], tables)
        for keys, field in self._fields.items():
            value = value_at(tables, *keys)
            field.visible = not isinstance(value, list | dict)  # an axis is for the text
            if isinstance(field, pn.widgets.Select):
                value = DEFAULT_RULE if keys == ("vessel", "rule") and value is None else value
                if field.visible and value not in field.values:
                    field.options = field.options | {_LEFT_OUT if value is None else str(value): value}
                field.value = value if field.visible else field.value
            elif not is_typing:
                field.param.update(value=(typed := self._as_typed(keys, value)), value_input=typed)
        shown = CLASS_RULES.get(str(value_at(tables, "vessel", "rule")), CLASS_RULES[DEFAULT_RULE])
        for rule in CLASS_RULES.values():
            for key, _ in rule.typical:
                self._fields["vessel", key].visible = rule is shown
        self._vessel.visible, self._section.visible = "vessel" in tables, {"vessel", "section"} <= tables.keys()
        self._no_vessel.visible, self._is_filling = "vessel" not in tables, False

    def _lay_out_panels(self, panels: list[str], tables: Mapping[str, Any]) -> None:
        if panels == self._panels:
            return
        self._panels = panels
        self._fields = {keys: field for keys, field in self._fields.items() if keys[0] != "panels"}
        locations = {_LEFT_OUT: None} | {option: option for option in LOCATIONS}
        locations |= {_NOT_PLATING: _NOT_PLATING} if value_at(tables, "section", "drawing") else {}
        rows = []
        for panel in panels:
            location = self._choice(("panels", panel, "location"), f"Location of {panel}", locations, _HALF)
            span = self._text(
                keys := ("panels", panel, "frame_span"), "Frame span", "mm", _HALF, "default: the whole girth"
            )
            span.value = self._as_typed(keys, value_at(tables, *keys))
            rows.append(pn.Row(location, span, margin=0))
        self._panel_rows[:] = rows


def _group(title: str, *fields: Any) -> pn.Column:
    return pn.Column(heading(title), pn.FlexBox(*fields, width=2 * _HALF + 20, sizing_mode=None, margin=0), margin=0)
