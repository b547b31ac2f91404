"""A store's findings on standard output: the answer first, then a few rows of the front, then what to run next."""

from collections.abc import Iterable

import pandas as pd

from ..explorer.analysis.active_constraints import Design
from ..explorer.analysis.class_minimum import class_minimum, next_kilogram
from ..explorer.analysis.cross_check import warn_of_cross_check
from ..explorer.analysis.findings import Findings, ScenarioFindings
from ..explorer.analysis.recommend import answers, recommended
from ..explorer.analysis.summary import advice_on_objective, design_warnings, key_figures, shows_cost
from ..explorer.analysis.targets import Target, default_target, read_target
from ..explorer.display.text_tables import front_table, short_schedule
from ..explorer.evaluation.evaluator import Evaluator
from ..explorer.study.study import Study
from ._output import note_class, say_prices
from ._terminal import print_table, say, say_command, width


def print_findings(findings: Findings, most_rows: int = 6) -> None:
    study = findings.study
    say(study.name)
    say(findings.coverage)
    for scenario in findings.scenarios:
        target = default_target(study, scenario)
        title, design = recommended(study, scenario, target)
        if design is not None:
            _print_design(study, scenario, title, design)
        notes = [scenario.verdict, _of_class(study, scenario, design), scenario.bounds_note]
        if len(scenario.front):
            notes.append(advice_on_objective(study, target))
            _print_warnings(study, scenario, design, target)
            _print_front(study, scenario, design, most_rows)
        _say_all(notes)
    _close(findings)
    _print_next(findings)


def print_answers(findings: Findings, target: str | None) -> None:
    study, evaluator, shown = findings.study, Evaluator(findings.study), []
    say(study.name)
    for scenario in findings.scenarios:
        aim = read_target(findings, scenario, target)
        for number, answer in enumerate(answers(findings, evaluator, scenario, aim)):
            shown.append(answer.design)
            _print_design(study, scenario, answer.title, answer.design)
            _say_all([" ".join(answer.sentences())])
            if not number and answer.question != "nearest":
                _print_warnings(study, scenario, answer.design, aim)
        print()
        notes = [scenario.class_minimum, scenario.bounds_note, advice_on_objective(study, aim)]
        _say_all(notes if len(scenario.front) else [scenario.verdict])
    _close(findings)
    warn_of_cross_check(study, pd.DataFrame(shown))


def _say_all(texts: Iterable[str]) -> None:
    for text in filter(None, texts):
        say(text)


def _print_design(study: Study, scenario: ScenarioFindings, title: str, design: Design) -> None:
    print()
    say(title + f", for {scenario.title}" * bool(scenario.title))
    table, materials = short_schedule(study, design)
    print_table(table)
    _say_all([materials])
    for label, figure in key_figures(study, design, scenario).items():
        say(figure, f"{label:<15}")


def _print_warnings(study: Study, scenario: ScenarioFindings, design: Design, target: Target | None) -> None:
    for warning in design_warnings(study, scenario, design, target):
        say(warning, f"{'Warning':<15}")


def _print_front(study: Study, scenario: ScenarioFindings, design: Design, most_rows: int) -> None:
    rows = scenario.front.loc[scenario.highlights(most_rows).index.union([design.name])]
    print()
    count = f"{len(rows)} of {len(scenario.front):,} designs"
    say(f"{scenario.heading} ({count}; * is the one above; sizes are plate@spacing)")
    print_table(front_table(study, rows, scenario.marks(rows, design), width()), keys=2)
    print()
    warn_of_cross_check(study, rows, scenario.title)


def _of_class(study: Study, scenario: ScenarioFindings, design: Design) -> str:
    """The class minimum has been given beside the design, if there is one."""
    if class_minimum(study, scenario.front) is None:
        return scenario.class_minimum
    return next_kilogram(study, scenario.front, design)


def _close(findings: Findings) -> None:
    if shows_cost(findings.study):
        say_prices(findings.study)
    note_class(findings.study)


def _print_next(findings: Findings) -> None:
    study, store = findings.study, findings.store.name
    if not (scenario := next((scenario for scenario in findings.scenarios if len(scenario.front)), None)):
        return
    case = [word for name, value in scenario.conditions.items() for word in ("--set", f"{name}={value}")]
    commands = [["recommend", store, "--target", "jcss-moderate"]] * study.trades_mass_for_safety
    if study.can_be_evaluated:
        commands += [["class-check", store, *case]] * bool(study.classification) + [["order-list", store, *case]]
    print()
    for number, words in enumerate([*commands, ["front", store, "--format", "csv"]]):
        say_command("      " if number else "Next: ", *words)
