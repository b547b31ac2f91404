"""The findings of a store as one HTML file that needs no network."""

from pathlib import Path
from typing import Any

import pandas as pd

from ...explorer.analysis.class_sheet import class_sheet
from ...explorer.analysis.design_details import in_governing_case, in_weakest_case, inputs_of
from ...explorer.analysis.findings import Findings
from ...explorer.analysis.order_list import order_rows, orders_for
from ...explorer.analysis.recommend import answers
from ...explorer.analysis.schedule import Schedule
from ...explorer.analysis.schedule_columns import how_it_works
from ...explorer.analysis.second_opinion import second_opinion
from ...explorer.analysis.surveyed_design import SurveyedDesign
from ...explorer.analysis.targets import GivenTarget, read_target
from ...explorer.display.class_notes import scope_of_class
from ...explorer.display.us_units import in_units_of
from ...explorer.display.wording import declaration, describe_goals, describe_setting, headline
from ...explorer.study.ignored_inputs import idle_inputs, idle_variables
from ...explorer.study.study import Study
from ...explorer.study_file.cautions import cautions
from ...explorer.variables.inputs import FATIGUE, MATERIAL_PROPERTIES, UNCERTAINTY
from ...explorer.verification.published_tests import panel_predictions, plank_predictions, summarise
from ...models.hull.curves.methods import COLLAPSE_METHODS
from ...models.materials.rule_sets import rule_sets_of
from ...models.panels.shapes import CLOSED_SHAPES
from ...models.strength.methods import STRENGTH_METHODS
from ..data.design_cloud import Filter
from ..data.snapshot import Snapshot
from ..plots.design_curves import collapse_of, collapse_plot, safety_of, years_plot
from ..plots.style import colouring
from ..plots.tradeoff import TradeOffPlot, default_outputs
from ..sheets.drawn_design import DrawnDesign
from ..sheets.section_sheet import section_sheet
from ..sheets.svg import as_svg
from .offline import write_page

_MOST_IN_FULL = 8  # scenarios with plots, since more would slow a browser; the rest get only tables
_PLOT_WIDTH = 690  # px: fixed, so that a page prints as it is seen
_SERIES = ("aluminium-panels", "fe-set-aside", "fe-yard", "fe-pushed", "fe-fronts", "fe-craft", "fe-bowed")


def write_report(findings: Findings, path: Path, target: GivenTarget = None) -> None:
    study, snapshot = findings.study, Snapshot(findings.store, findings=findings)
    chapters = [_chapter(snapshot, number, target) for number in range(study.scenario_count)]
    figures = {
        (number, name): figure for number, chapter in enumerate(chapters) for name, figure in chapter["figures"].items()
    }
    used = sorted(study.values_in_panels("strength_method") & STRENGTH_METHODS.keys())
    statistics = _accuracy(study, used) if used else None
    write_page(
        path,
        "_report.html",
        study,
        figures,
        findings=findings,
        chapters=chapters,
        goals=describe_goals(study),
        cautions=[*findings.store.cautions, *cautions(study, {})],
        scope_of_class=scope_of_class(study) if study.classing else "",
        headline=headline,
        idle_variables=idle_variables(study),
        inputs=_stated_inputs(study),
        describe_setting=describe_setting,
        rule_sets_of=rule_sets_of,
        material_properties=[in_units_of(study, declared) for declared in MATERIAL_PROPERTIES],
        accuracy={name: statistics.loc[statistics["method"] == name] for name in used if statistics is not None},
        collapse_methods=COLLAPSE_METHODS,
        version=findings.store.attributes["scantling_version"],
    )


def _accuracy(study: Study, methods: list[str]) -> Any:
    """Each method's statistics on the series that are like the study's panels."""
    statistics = summarise(panel_predictions(methods)).query("series in @_SERIES")
    of_planks = [name for name in methods if STRENGTH_METHODS[name].takes_any_panel]
    if of_planks and (study.has_planks or study.values_in_panels("stiffener_shape") & {*CLOSED_SHAPES}):
        return pd.concat([statistics, summarise(plank_predictions(of_planks))])
    return statistics


def _chapter(snapshot: Snapshot, number: int, target: GivenTarget) -> dict[str, Any]:
    """The template's context for one scenario."""
    study, found = snapshot.study, snapshot.findings.scenarios[number]
    aim = read_target(snapshot.findings, found, target)
    # Without a target or a baseline, the lightest design that meets the constraints.
    answer = next(iter(answers(snapshot.findings, snapshot.evaluator, found, aim)), None)
    chapter: dict[str, Any] = {"found": found, "answer": answer, "figures": {}, "collapse": None, "sheet": None}
    chapter |= dict.fromkeys(("class_sheet", "orders", "second_opinion"))
    if len(found.front) and answer:
        chapter["second_opinion"] = second_opinion(
            study, found.front.loc[[*found.highlights(10).index, answer.design.name]]
        )
    if number >= _MOST_IN_FULL or answer is None:
        return chapter
    if study.can_be_evaluated and answer.design["status"] != "invalid":
        chapter |= _class_and_orders(study, answer.design)
    plot, curve, years = TradeOffPlot(study, 380), collapse_plot(study), years_plot()
    shown = found.front if len(found.front) else found.nearest
    plot.show(snapshot.density(Filter.of_study(study), number, *default_outputs(study)), shown, found.baseline)
    by = declaration(study, study.failure_output)
    colours, key = colouring(by, shown[by.name])
    plot.colour_front(colours)
    plot.mark(answer.design)
    plot.mark_target(aim.beta if aim else None)
    collapse, safety = collapse_of(study, answer.design), safety_of(study, answer.design)
    curve.show(collapse.lines)
    years.show(safety.lines)
    figures = {"trade_off": plot.figure, "curve": curve.figure} | ({"years": years.figure} if study.has_loads else {})
    for name, figure in figures.items():
        figure.update(
            sizing_mode="fixed",
            toolbar_location=None,
            width=_PLOT_WIDTH if name == "trade_off" else _PLOT_WIDTH // 2 - 12,
        )
    if collapse.direction:
        chapter |= _drawing_and_schedule(study, answer.design)
    return chapter | {"figures": figures, "key": key, "key_title": by.title, "collapse": collapse, "safety": safety}


def _class_and_orders(study: Study, design: Any) -> dict[str, Any]:
    def at_its_worst(measure: str) -> SurveyedDesign:
        return SurveyedDesign(study, in_weakest_case(study, inputs_of(study, design), measure)[0])

    orders = {"orders": order_rows(study, orders_for(at_its_worst("mass")))}
    return orders | ({"class_sheet": class_sheet(at_its_worst("class_utilization"))} if study.classing else {})


def _drawing_and_schedule(study: Study, design: Any) -> dict[str, Any]:
    inputs = inputs_of(study, design)
    schedule = Schedule(study, in_governing_case(study, inputs)).table()
    return {"sheet": as_svg(section_sheet(DrawnDesign(study, inputs))), "schedule": how_it_works(study, schedule)}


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
