"""Why a design's status is not ok, in words: "side: plate utilization 3.5, limit 1.9"."""

import itertools
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.compiler import over_rows
from ...models.hull.curves.methods import BARE_PLATE_RANGE
from ...models.panels.geometry import EXTRUDED, cell_is_hollow, corroded_section, is_of_one_alloy, section_as_built
from ...models.panels.shapes import NO_FLANGE, is_closed
from ...models.strength.evidence import GREATEST_SUMS
from ...models.strength.methods import STRENGTH_METHODS
from ...models.strength.result import SlendernessRatios, proportions, severity
from ..errors import ScantlingWarning
from ..structures.panel_records import panel_of
from ..structures.parts.panel import PanelResult
from ..structures.section.analysis import analyse_parts
from ..structures.section.layouts import StiffenerLayouts
from ..structures.section.panels import PanelResults
from ..study.batch import Batch, Results, chosen, combinations, distinct_rows, encoded, group_rows, row_count, take
from ..study.study import Study
from ..variables.outputs import INVALID, OK

DETACHED = "touches nothing else in the section"
_UNEXPLAINED = "outside the range of its strength method"
_DISTANCE = "distance_from_evidence"
_NO_NUMBER = 1e9  # the excess of a fault that has none, which puts it first
_DESIGNS_AT_ONCE = 8192


class Breach(NamedTuple):
    """One limit of validity that a design exceeds, or one reason that it cannot be built."""

    excess: float  # its value over its limit
    name: str
    words: str


def describe_breaches(breaches: Iterable[Breach]) -> str:
    """The worst breach of each kind, in words, with the worst first."""
    worst: dict[str, str] = {}
    for breach in sorted(breaches, reverse=True):
        worst.setdefault(breach.name, breach.words)
    return "; ".join(worst.values())


def limits_passed(study: Study, columns: Batch, results: Results) -> NDArray[np.object_]:
    """Why each design's status is not ok; empty where it is. In a worst-case study, from the first case at fault."""
    status = results["status"]
    words = np.full(len(status), "", dtype=object)
    switches = study.structure.method_switches(study)
    explain = {"panel": _of_lone_panels, "section": _of_sections}[study.structure.table]
    open_axes = {name: axis for name, axis in study.enveloped_axes.items() if name not in columns}
    for case in combinations(open_axes) if study.can_be_evaluated else ():
        unexplained = np.flatnonzero((status != OK) & (words == ""))
        for start in range(0, len(unexplained), _DESIGNS_AT_ONCE):
            rows = unexplained[start : start + _DESIGNS_AT_ONCE]
            batch = take({**columns, **encoded(study, case)}, rows)
            for shared, alike in group_rows({name: np.broadcast_to(batch[name], len(rows)) for name in switches}):
                words[rows[alike]] = explain(study, take(batch, alike) | shared)
    if study.has_frames:
        shares, most = results["grillage_utilization"], study.goals.greatest_allowed("grillage_utilization")
        for row, share in enumerate(_just_above(np.asarray(shares, dtype=np.float64), most)):
            if share and status[row] != OK:
                words[row] = "; ".join(filter(None, [words[row], f"grillage utilization {share:g}, limit {most:g}"]))
    return np.where((status != OK) & (words == ""), np.where(status == INVALID, "cannot be built", _UNEXPLAINED), words)


def warn_of_limit(study: Study, limit: str) -> None:
    """Warn that a design is out of range. Call it directly from a public function, for the stack level."""
    if limit:
        message = f"{study.source}: this design is outside its method's range of validity ({limit})"
        warnings.warn(message, ScantlingWarning, stacklevel=3)


def _of_lone_panels(study: Study, columns: Batch) -> NDArray[np.object_]:
    panel, method = panel_of(study, "", columns), STRENGTH_METHODS.get(chosen(study, "strength_method", columns))
    found, row_of_design = _distinct_breaches(panel, method.limits if method else None, _faults(panel, True))
    return np.array([describe_breaches(breaches) for breaches in found], dtype=object)[row_of_design]


def _of_sections(study: Study, columns: Batch) -> list[str]:
    return section_limits(analyse_parts(study, StiffenerLayouts.in_vertical_bending(study, columns), columns)[1])


def section_limits(panels: PanelResults) -> list[str]:
    """The breaches of each section design, in words."""
    of_rows = [
        [_in_panel(panel.path, breach) for breach in breaches]
        for panel in panels.each
        for breaches in plating_breaches(panel)
    ]
    detached = [
        _in_panel(part.panel, _fault(DETACHED))
        for plate_field in panels.layouts.plate_fields
        for part in (plate_field.parts if plate_field.is_detached else ())
    ]
    return [
        describe_breaches([*detached, *(breach for row in set(rows) for breach in of_rows[row])])
        for rows in panels.rows.tolist()
    ]


def plating_breaches(result: PanelResult) -> Iterator[list[Breach]]:
    """The breaches of each row of one panel's plating."""
    misfits = {
        "its collapse method is for steel only": result.needs_steel,
        "its collapse method needs plate and stiffener of one family of alloys": result.needs_one_alloy,
    }
    faults = _faults(result.panel, result.stiffened) | misfits
    stiffened, stiffened_rows = _distinct_breaches(result.panel, result.limits, faults)
    bare, bare_rows = _distinct_breaches(result.bare_plate, BARE_PLATE_RANGE, faults)
    for row in range(result.count):
        if result.in_range[row] and result.buildable[row]:
            yield []
        else:
            found = stiffened[stiffened_rows[row]] if result.stiffened[row] else bare[bare_rows[row]]
            yield found or [_fault(_UNEXPLAINED)]


def _fault(words: str) -> Breach:
    return Breach(_NO_NUMBER, words, words)


def _in_panel(panel: str, breach: Breach) -> Breach:
    return Breach(breach.excess, f"{panel}: {breach.name}", f"{panel}: {breach.words}")


def _faults(panel: Any, stiffened: Any) -> dict[str, Any]:
    """For each reason that `can_be_built` can fail, the panels to which it applies."""
    built, left = over_rows(section_as_built, panel), over_rows(corroded_section, panel)
    flanged, closed = stiffened & (built.outstands != NO_FLANGE), is_closed(panel.stiffener_shape)
    has_outstand, is_mixed = flanged & ~closed, over_rows(is_of_one_alloy, panel) == 0
    return {
        "corrosion leaves no plate": left.plate_thickness <= 0,
        "corrosion leaves no web": stiffened & (left.web_thickness <= 0),
        "corrosion leaves no flange": flanged & (left.flange_thickness <= 0),
        "the flange is as thick as the stiffener is high": stiffened & (built.web_height <= 0),
        "the web is as thick as the spacing": stiffened & (built.web_thickness >= built.spacing),
        "the flange is narrower than the web": has_outstand & (built.flange_width < built.web_thickness),
        "the flange is as wide as the spacing": has_outstand & (built.flange_width >= built.spacing),
        "the webs of its cells run into each other": closed & (over_rows(cell_is_hollow, panel) == 0),
        "an extruded plank is of one aluminium alloy": (panel.construction == EXTRUDED) & is_mixed,
    }


def _distinct_breaches(
    panel: Any, limits: SlendernessRatios | None, faults: dict[str, Any]
) -> tuple[list[list[Breach]], NDArray[np.intp]]:
    """The distinct lists of breaches, and each panel's index into them.

    A panel that cannot be built is not checked against the limits of validity as well.
    """
    values = over_rows(proportions, panel)._asdict()
    is_sound = ~np.any(np.broadcast_arrays(*faults.values()), axis=0)
    bounds = limits._asdict() if limits else {}
    passed = {name: _just_above(np.where(is_sound, values[name], 0.0), bound) for name, bound in bounds.items()}
    count = len(values["plate_slenderness"])
    if (distances := passed.pop(_DISTANCE, np.zeros(1))).any():  # only where no proportion is too large by itself
        pairs = _by_worst_pair(panel, np.where(np.any(list(passed.values()), axis=0), 0.0, distances))
        passed, bounds = passed | pairs, bounds | dict.fromkeys(pairs, bounds[_DISTANCE])
    found = {name: np.broadcast_to(1.0 * column, count) for name, column in (faults | passed).items() if column.any()}
    distinct, rows = distinct_rows(found)
    breaches: list[list[Breach]] = [[] for _ in range(row_count(distinct))]
    for name, column in distinct.items():
        label, bound = name.replace("_", " "), bounds.get(name)
        for row in np.flatnonzero(column):
            breaches[row].append(
                Breach(column[row] / bound, name, f"{label} {column[row]:g}, limit {bound:g}")
                if bound
                else _fault(label)
            )
    return breaches, np.broadcast_to(rows, count)


def _by_worst_pair(panel: Any, distances: Floats) -> dict[str, Floats]:
    """Each panel's distance from the evidence, under the name of the two proportions that set it."""
    pairs = itertools.combinations(over_rows(severity, panel)._asdict().items(), 2)
    shares = {
        f"{first} with {second}": (one + other) / greatest
        for ((first, one), (second, other)), greatest in zip(pairs, itertools.chain(*GREATEST_SUMS), strict=True)
    }
    worst = np.argmax(list(shares.values()), axis=0)
    return {name: np.where(worst == number, distances, 0.0) for number, name in enumerate(shares)}


def _just_above(values: Floats, limit: float) -> Floats:
    """The values above a limit, rounded to the fewest figures (two at least) that stay above it; 0 for the rest."""
    shown, above = np.zeros(len(values)), np.flatnonzero(values > limit)
    shown[above] = values[above]
    for figures in (5, 4, 3, 2):
        scale = 10.0 ** np.maximum(figures - 1 - np.floor(np.log10(values[above])), 0)
        rounded = np.rint(values[above] * scale) / scale
        shown[above] = np.where(rounded > limit, rounded, shown[above])
    return shown
