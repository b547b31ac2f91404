"""The findings of a store as one HTML file that needs no network."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...explorer.analysis.cross_check import cross_check
from ...explorer.display.class_notes import scope_of_class
from ...explorer.display.prices import currency_of
from ...explorer.display.text_tables import front_table
from ...explorer.display.us_units import in_units_of, shown_unit_of
from ...explorer.display.wording import describe_goals, describe_setting
from ...explorer.structures.strength_errors import errors_on_offer
from ...explorer.study.ignored_inputs import idle_inputs, idle_variables
from ...explorer.study.study import Study
from ...explorer.variables.inputs import FATIGUE, MATERIAL_PROPERTIES, UNCERTAINTY
from ...explorer.verification.published_tests import panel_predictions, plank_predictions, summarise
from ...models.declarations import Number, Shown
from ...models.hull.curves.methods import COLLAPSE_METHODS
from ...models.materials.rule_sets import rule_sets_of
from ...models.panels.shapes import CLOSED_SHAPES
from ...models.strength.methods import STRENGTH_METHODS
from ..data.design_cloud import Filter, window_on
from ..data.design_report import DesignReport
from ..data.design_response import collapse_of
from ..data.snapshot import Snapshot
from ..plots.design_curves import collapse_plot, years_plot
from ..plots.style import colouring
from ..plots.tradeoff import TradeOffPlot, default_outputs
from ..sheets.section_sheet import section_sheet
from ..sheets.svg import as_svg
from .offline import whole_page

_MOST_IN_FULL = 8  # scenarios with plots, since more would slow a browser; the rest get only tables
_PLOT_WIDTH = 690  # px: fixed, so that a page prints as it is seen
_TABLE_CHARACTERS = 118  # that a line of a table holds
_SERIES = ("aluminium-panels", "fe-set-aside", "fe-yard", "fe-pushed", "fe-fronts", "fe-craft", "fe-bowed")


def report_of(reports: Sequence[DesignReport]) -> bytes:
    """A page to sign for each report, and then their details, the inputs and the methods."""
    findings = reports[0].findings
    study, snapshot = findings.study, Snapshot(findings.store, findings=findings)
    chapters = [_chapter(snapshot, report, number) for number, report in enumerate(reports)]
    figures = {
        (number, name): figure for number, chapter in enumerate(chapters) for name, figure in chapter["figures"].items()
    }
    used = sorted(study.values_in_panels("strength_method") & STRENGTH_METHODS.keys())
    statistics = _accuracy(study, used) if used else None
    return whole_page(
        "_report.html",
        study,
        figures,
        findings=findings,
        chapters=chapters,
        goals=describe_goals(study),
        scope_of_class=scope_of_class(study) if study.classification else "",
        idle_variables=idle_variables(study),
        measured_errors=errors_on_offer(study),
        inputs=_stated_inputs(study),
        describe_setting=describe_setting,
        rule_sets_of=rule_sets_of,
        material_properties=[_as_shown(study, declared) for declared in MATERIAL_PROPERTIES],
        accuracy={name: statistics.loc[statistics["method"] == name] for name in used if statistics is not None},
        collapse_methods=COLLAPSE_METHODS,
    )


def _as_shown(study: Study, declared: Number) -> Number:
    if declared.name != "price":
        return in_units_of(study, declared)
    mass = shown_unit_of(study, "kg")
    return replace(declared, unit="1/kg", shown_as=Shown(f"{currency_of(study)}/{mass.unit}", 1 / mass.factor))


def _accuracy(study: Study, methods: list[str]) -> Any:
    """Each method's statistics on the series that are like the study's panels."""
    statistics = summarise(panel_predictions(methods)).query("series in @_SERIES")
    of_planks = [name for name in methods if STRENGTH_METHODS[name].takes_any_panel]
    if of_planks and (study.has_planks or study.values_in_panels("stiffener_shape") & {*CLOSED_SHAPES}):
        return pd.concat([statistics, summarise(plank_predictions(of_planks))])
    return statistics


def _chapter(snapshot: Snapshot, report: DesignReport, number: int) -> dict[str, Any]:
    """The template's context for one scenario."""
    study, found, design = snapshot.study, report.scenario, report.design
    in_full = number < _MOST_IN_FULL
    chapter: dict[str, Any] = {"report": report, "number": number, "in_full": in_full, "figures": {}}
    chapter |= {"sheet": None, "front": None, "cross_check": ""}
    if design is None:
        return chapter
    if len(found.front):
        alike = found.front.loc[np.all([found.front[name] == design[name] for name in study.goals.objectives], axis=0)]
        rows = found.front.loc[found.highlights(10).index.union(alike.index)]
        marks = found.marks(rows, alike.iloc[0] if len(alike) else None)
        chapter["front"] = front_table(study, rows, marks, _TABLE_CHARACTERS)
        chapter["cross_check"] = cross_check(study, rows)
    if not in_full:
        return chapter
    if report.schedule is not None:
        chapter["sheet"] = as_svg(section_sheet(report.result, with_text=False))
    return chapter | _plots(snapshot, report)


def _plots(snapshot: Snapshot, report: DesignReport) -> dict[str, Any]:
    study, found, design = snapshot.study, report.scenario, report.design
    plot, curve, years = TradeOffPlot(study, 340), collapse_plot(study), years_plot()
    number, axes = snapshot.findings.scenarios.index(found), default_outputs(study)
    window = window_on(study, [found.front], [found.baseline, design], *axes)
    density = snapshot.density(Filter.of_study(study), number, *axes, window)
    plot.show(density, found.plotted, found.baseline)
    plot.zoom_to(density.window)
    key = colouring(study, study.failure_output, found.plotted)
    plot.colour_front(key.colours)
    plot.mark(design)
    plot.mark_target(report.target.beta if report.target else None)
    collapse = collapse_of(study, design)
    curve.show(collapse.lines)
    years.show(report.safety.lines)
    figures = {"trade_off": plot.figure, "curve": curve.figure} | ({"years": years.figure} if study.has_loads else {})
    for name, figure in figures.items():
        width = _PLOT_WIDTH if name == "trade_off" else _PLOT_WIDTH // 2 - 12
        figure.update(sizing_mode="fixed", toolbar_location=None, width=width)
    return {"figures": figures, "colouring": key, "collapse": collapse}


def _stated_inputs(study: Study) -> dict[bool, list[Any]]:
    """The inputs that have an effect in this study, keyed by whether they are at their default."""
    unused = study.set_by_catalogue | {
        name for name, setting in study.inputs.items() if len(study.offered(name)) > len(setting.values)
    }
    unused |= idle_inputs(study)
    unused |= {declared.name for declared in FATIGUE if "beta_fatigue" not in study.outputs}
    unused |= {declared.name for declared in UNCERTAINTY if not (study.has_loads or study.modes)}
    settings = [setting for name, setting in study.inputs.items() if name not in unused]
    return {
        kind: [setting for setting in settings if (setting.values == (setting.declared.default,)) == kind]
        for kind in (False, True)
    }
