"""Fills a study's `[loads]` from the table that they are to be worked out from."""

from typing import Any

from ....models.loads.long_term import WaveLoads
from ...errors import quote, suggest
from ...files.named_files import Folders
from ...variables.inputs import PANEL_LOADS, SECTION_LOADS, STILL_WATER_BY_DIRECTION
from ...variables.keys import read_keys, refuse_key
from ..schema import panel_names
from .derived import DerivedLoads, as_lists, rounded
from .load_spectrum import spectrum_loads
from .seaway import seaway_loads
from .vessel import vessel_loads

LOAD_SOURCES = ("seaway", "load_spectrum", "vessel")
_RULE_DEFAULTS = {"wave_shape": 1.0, "wave_cycles": 1e8}


def fill_loads(document: dict[str, Any], folders: Folders) -> list[str]:
    """Work out `[loads]` from its source table, replace that table by `load_source`, and return any warnings."""
    sources = [name for name in LOAD_SOURCES if name in document]
    if "load_source" in document:
        raise refuse_key(("load_source",), f"is written by Scantling; use one of {', '.join(LOAD_SOURCES)}")
    if not sources:
        return []
    if len(sources) > 1:
        raise refuse_key((sources[1],), f"gives the wave loads, and so does [{sources[0]}]; remove one")
    name, loads = sources[0], document.setdefault("loads", {})
    if not isinstance(loads, dict):
        raise refuse_key(("loads",), f"must be a table, not {quote(loads)}")
    declared = {load.name: load for load in (SECTION_LOADS if "section" in document else PANEL_LOADS)}

    def single(key: str) -> float:
        if isinstance(loads.get(key), list | dict):
            raise refuse_key(("loads", key), f"must be one value, since [{name}] uses it")
        return read_keys(("loads",), loads, [declared[key]], loads)[key]

    table = document.pop(name)
    if name != "vessel":
        derive = seaway_loads if name == "seaway" else spectrum_loads
        derived = derive(table, folders, declared["wave_scale"].unit, single("service_years"))
    elif "section" in document:
        loads |= _RULE_DEFAULTS | loads
        derived = vessel_loads(table, single("wave_shape"))
        if "still_water" in loads | derived.loads:  # in both rules, still water relieves neither direction
            loads |= dict.fromkeys(STILL_WATER_BY_DIRECTION, 0.0) | loads
        _slam_panels(document, table.get("slammed_panels", []), derived)
    else:  # a panel's load in its plane depends on a hull that the study does not have
        derived = vessel_loads(table, 1.0)
        derived.loads, derived.doubts = {}, []
        _slam(document["panel"], ("panel",), derived)

    for key, value in derived.loads.items():
        if key in loads:
            raise refuse_key(("loads", key), f"comes from [{name}]; remove one of them")
        loads[key] = rounded(value)
    figures = {key: [rounded(value), unit] for key, (value, unit) in derived.figures.items()}
    document["load_source"] = {name: derived.record, "figures": figures}
    if derived.histogram:
        relative = derived.histogram.in_terms_of(WaveLoads(*(loads[key] for key in WaveLoads._fields)))
        document["load_source"]["histogram"] = as_lists(relative._asdict())
    if derived.extreme_cov:
        _default_wave_cov(document, rounded(derived.extreme_cov))
    return derived.doubts


def _default_wave_cov(document: dict[str, Any], cov: float) -> None:
    uncertainty = document.setdefault("uncertainty", {})
    if isinstance(uncertainty, dict) and isinstance(wave := uncertainty.setdefault("wave", {}), dict):
        wave.setdefault("cov", cov)


def _slam(panel: Any, place: tuple[str, ...], derived: DerivedLoads) -> None:
    if "slamming_pressure" not in derived.figures:
        raise refuse_key(("vessel", "rule"), "iacs gives hull-girder moments only, and no pressure for a panel")
    if not isinstance(panel, dict):
        raise refuse_key(place, f"must be a table, not {quote(panel)}")
    if "pressure" in panel:
        raise refuse_key((*place, "pressure"), "comes from [vessel]; remove one of them")
    panel["pressure"] = rounded(derived.figures["slamming_pressure"][0])


def _slam_panels(document: dict[str, Any], names: Any, derived: DerivedLoads) -> None:
    place, panels = ("vessel", "slammed_panels"), panel_names(document) or ()
    for name in names if isinstance(names, list) else [names]:
        if name not in panels:
            raise refuse_key(place, f"{quote(name)} is not a panel; {suggest(str(name), panels)}")
        _slam(document["panels"][name], ("panels", name), derived)
    if not names and "slamming_pressure" in derived.figures:
        derived.doubts.append("no panel bears the slamming pressure; name the bottom in vessel.slammed_panels")
