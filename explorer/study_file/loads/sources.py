"""Fills a study's `[loads]` from the table that they are to be worked out from."""

from typing import Any

from ....models.class_rules.rule import ClassRule
from ....models.declarations import Input
from ....models.loads.long_term import WaveLoads
from ...errors import problems_at, quote
from ...files.named_files import Folder
from ...structures.loads import vessel_loads
from ...study.particulars import Rules, read_particulars, rule_of
from ...variables.inputs import PANEL_LOADS, SECTION_LOADS, STILL_WATER_BY_DIRECTION
from ...variables.keys import read_keys, refuse_key
from ..catalogues import input_tables
from .derived import DerivedLoads, as_lists, rounded
from .load_spectrum import spectrum_loads
from .seaway import seaway_loads

LOAD_SOURCES = ("seaway", "load_spectrum", "vessel")
_RULE_DEFAULTS = {"wave_shape": 1.0, "wave_cycles": 1e8}


def fill_loads(document: dict[str, Any], folder: Folder, rules: Rules) -> list[str]:
    """Work out `[loads]` from its source table, replace that table by `load_source`, and return any warnings.

    `[vessel]` stays if a panel has a location. It then gives wave loads only where the study has none of its own.
    """
    sources = [name for name in LOAD_SOURCES if name in document]
    if "load_source" in document:
        raise refuse_key(("load_source",), f"is written by Scantling; use one of {', '.join(LOAD_SOURCES)}")
    if not sources:
        return []
    loads = document.setdefault("loads", {})
    if not isinstance(loads, dict):
        raise refuse_key(("loads",), f"must be a table, not {quote(loads)}")
    is_located = any("location" in table for _, table in input_tables(document))
    rule = rule_of(document.get("vessel", {}), rules)
    gives_way = not rule.has_global_loads or (is_located and (len(sources) > 1 or "wave_scale" in loads))
    if len(of_waves := [name for name in sources if name != "vessel" or not gives_way]) > 1:
        raise refuse_key((of_waves[1],), f"gives the wave loads, and so does [{of_waves[0]}]; remove one")

    warnings, document["load_source"] = [], {"figures": {}}
    for name in sources:
        table = document.pop(name)
        if name == "vessel":
            derived = _from_vessel(document, table, rule, is_located, "section" in document and not gives_way)
        else:
            derive, unit = seaway_loads if name == "seaway" else spectrum_loads, _declared(document, "wave_scale").unit
            with problems_at((name,)):
                derived = derive(table, folder, unit, _single(document, name, "service_years"))
        _record(document, name, derived)
        warnings += derived.warnings
    return warnings


def _declared(document: dict[str, Any], key: str) -> Input:
    return next(load for load in (SECTION_LOADS if "section" in document else PANEL_LOADS) if load.name == key)


def _single(document: dict[str, Any], source: str, key: str) -> float:
    loads = document["loads"]
    if isinstance(loads.get(key), list | dict):
        raise refuse_key(("loads", key), f"must be one value, since [{source}] uses it")
    return read_keys(("loads",), loads, [_declared(document, key)], loads)[key]


def _from_vessel(
    document: dict[str, Any], table: Any, rule: ClassRule, is_located: bool, gives_waves: bool
) -> DerivedLoads:
    """The loads of the vessel as stated. `from_vessel` names them, so that another vessel's can take their place."""
    loads, particulars = document["loads"], read_particulars(table, rule)
    if gives_waves:
        loads |= _RULE_DEFAULTS | loads
    found = vessel_loads(rule, particulars, _single(document, "vessel", "wave_shape") if gives_waves else 1.0)
    derived, taken = DerivedLoads({}, particulars, found.figures), {}
    if gives_waves:
        derived.loads = taken = found.of_girder
        derived.warnings += [found.warning] if found.warning else []
        if "shear_force" in loads:
            taken.pop("shear_force", None)
        if "still_water" in loads | taken:  # by a rule, still water relieves neither direction
            loads |= dict.fromkeys(STILL_WATER_BY_DIRECTION, 0.0) | loads
    if is_located:
        document["vessel"] = particulars
    else:
        if "section" not in document:
            _slam(document["panel"], rule, taken := found.of_lone_panel)
        if idle := [key for key in rule.only_for_checks if key in table]:
            derived.warnings.append(f"vessel.{idle[0]} will have no effect unless a panel has a location")
    document["load_source"]["from_vessel"] = list(taken)
    return derived


def _slam(panel: Any, rule: ClassRule, loads: dict[str, float]) -> None:
    if not loads:
        remedy = "give the panel a location" if rule.locations else "it gives hull-girder moments only"
        raise refuse_key(("vessel", "rule"), f"{rule.name} has no pressure for this panel; {remedy}")
    if not isinstance(panel, dict):
        raise refuse_key(("panel",), f"must be a table, not {quote(panel)}")
    if "pressure" in panel:
        raise refuse_key(("panel", "pressure"), "comes from [vessel]; remove one of them")
    panel["pressure"] = rounded(loads["pressure"])


def _record(document: dict[str, Any], name: str, derived: DerivedLoads) -> None:
    loads, source = document["loads"], document["load_source"]
    for key, value in derived.loads.items():
        if key in loads:
            raise refuse_key(("loads", key), f"comes from [{name}]; remove one of them")
        loads[key] = rounded(value)
    source[name] = derived.record
    source["figures"] |= {key: [rounded(value), unit] for key, (value, unit) in derived.figures.items()}
    if derived.histogram:
        relative = derived.histogram.in_terms_of(WaveLoads(*(loads[key] for key in WaveLoads._fields)))
        source["histogram"] = as_lists(relative._asdict())
    if derived.extreme_cov:
        _default_wave_cov(document, rounded(derived.extreme_cov))


def _default_wave_cov(document: dict[str, Any], cov: float) -> None:
    uncertainty = document.setdefault("uncertainty", {})
    if isinstance(uncertainty, dict) and isinstance(wave := uncertainty.setdefault("wave", {}), dict):
        wave.setdefault("cov", cov)
