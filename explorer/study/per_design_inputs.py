"""Inputs that a single design may be given, although its study does not have them."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from ..files.headings import split_header
from ..variables.declarations import ALLOY, CUSTOM, of_part, with_names
from ..variables.inputs import STOCK
from ..variables.paths import name_in, split_name
from ..variables.values import Setting
from .default_limits import with_pressure_limits
from .parts import PANELS, Part
from .study import Study


def extra_input_keys(study: Study) -> dict[str, tuple[str, str]]:
    """The panel and the key behind each heading: a panel's own value of a shared input, or an item for its sizes."""
    places = [(panel, key) for panel, keys in study.panels.items() for key in keys if panel and keys[key] == key]
    for stock in STOCK:
        places += [
            (panel, stock.name)
            for panel, keys in study.panels.items()
            if stock.name not in keys and keys.keys() >= set(stock.stands_for)
        ]
    return {split_header(name_in(panel, key))[0]: (panel, key) for panel, key in places}


def with_extra_inputs(study: Study, names: Collection[str]) -> Study:
    """Lets `deck.span` be given although the panels share `span`, and `profile` although the study gives sizes."""
    is_pressed = any(split_header(name)[0].endswith("pressure") for name in names)
    if is_pressed and not any(study.values_in_panels("pressure")):
        study = with_pressure_limits(study)
    possible = extra_input_keys(study)
    has_alloys = any(ALLOY in item for item in study.stock.names["profile"].values())
    for panel, key in sorted({possible[heading] for name in names if (heading := split_header(name)[0]) in possible}):
        stock = next((choice for choice in STOCK if key in (choice.name, *choice.stands_for)), None)
        if stock and stock.name == key and key not in study.panels[panel]:
            declared = with_names(of_part(panel, stock) if panel else stock, study.stock.names)
            study = _with_input(study, panel, key, Setting(declared, (CUSTOM,)))
        # An item and its sizes always belong to the same panels.
        together = (stock.name, *stock.stands_for) if stock and stock.name in study.panels[panel] else (key,)
        if has_alloys and "profile" in study.panels[panel] and {"profile", ALLOY} & {*together}:
            together = (STOCK[0].name, *STOCK[0].stands_for, ALLOY)
        study = _unshared(study, panel, together)
    for name in names:
        panel, key = split_name(name)
        if key == "profile" and name in study.inputs and has_alloys:
            study = _unshared(study, panel, (ALLOY,))
    return study


def _unshared(study: Study, panel: str, keys: Iterable[str]) -> Study:
    for key in keys:
        if panel and study.panels[panel].get(key) == key:
            shared = study.inputs[key]
            study = _with_input(study, panel, key, replace(shared, declared=of_part(panel, shared.declared)))
    return study


def _with_input(study: Study, panel: str, key: str, setting: Setting) -> Study:
    name, was_shared = setting.declared.name, key in study.panels[panel]
    return replace(
        study,
        inputs={**study.inputs, name: setting},
        parts={**study.parts, panel: Part(PANELS, {**study.panels[panel], key: name})},
        baseline={**study.baseline, **({name: study.baseline[key]} if was_shared and key in study.baseline else {})},
        overridden=study.overridden | ({name} if was_shared and key in study.overridden else set()),
    )
