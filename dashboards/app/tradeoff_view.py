"""The trade-off view: the front among all designs, and the design that a target index or a click selects."""

import io
import math
import re
from typing import Any

import panel as pn
from bokeh.events import Tap
from param.parameterized import batch_call_watchers

from ...explorer.analysis.findings import ScenarioFindings
from ...explorer.analysis.recommend import lightest_reaching, recommended
from ...explorer.analysis.targets import Target
from ...explorer.display.wording import declaration, with_unit
from ...explorer.files.export import write_csv, write_xlsx
from ..data.design_cloud import Window
from ..pages.templates import render
from ..plots.style import colouring
from ..plots.tradeoff import TradeOffPlot
from .background import Background
from .filters import Filters
from .session import Session, plotted_outputs
from .widgets import bind_both_ways, choice_of, markup, text

_MOST_COMPARED = 8  # scenarios


class TradeOffView:
    def __init__(self, session: Session) -> None:
        self._session, study = session, session.study
        self._plot = TradeOffPlot(study, 490 if study.scenario_count == 1 else 420)
        self._verdict, self._key, self._side_by_side = markup("verdict"), markup("key"), markup("scenarios")
        self._detail = markup("detail")
        self._compared: list[ScenarioFindings] = []
        self._target = pn.widgets.FloatSlider(
            label="Target index", start=0, end=1, step=0.05, sizing_mode="stretch_width", css_classes=["target"]
        )
        self._target.visible = study.trades_mass_for_safety
        self._target.param.watch(self._set_target, "value")
        self._is_fitting_slider = False
        self._everything = pn.widgets.Toggle(label="Zoom out to every design", sizing_mode="stretch_width")
        self._everything.param.watch(lambda _: self._find_front({"x"}), "value")
        self._window: Window | None = None
        self._plot.figure.on_event(Tap, self._tapped)
        middle = pn.Column(
            self._verdict, pn.pane.Bokeh(self._plot.figure), self._key, self._side_by_side, sizing_mode="stretch_width"
        )
        self._background = Background(middle, lambda words: setattr(session, "trouble", words))
        # Under the details, whose height changes, a button could slip from under a click.
        right = pn.Column(pn.Row(*self._downloads()), self._detail, width=370)
        self.layout = pn.Row(pn.Column(*self._controls(), width=250), middle, right, sizing_mode="stretch_width")

        session.param.watch(
            lambda *events: self._find_front({event.name for event in events}),
            ["snapshot", "scenario", "x", "y", "filter"],
        )
        session.param.watch(lambda _: self._colour_front(), "colour")
        self._find_front({"x"})

    def _controls(self) -> list[Any]:
        session, study = self._session, self._session.study
        plotted = plotted_outputs(study, session.snapshot.outputs)
        controls = {
            "x": choice_of(study, "Across", plotted, session.x),
            "y": choice_of(study, "Up", plotted, session.y),
            "colour": choice_of(study, "Colour the front by", [*study.design_axes, *study.outputs], session.colour),
        }
        for name, widget in controls.items():
            bind_both_ways(widget, session, name)
        return [self._target, *controls.values(), self._everything, Filters(session).layout]

    def _downloads(self) -> list[Any]:
        def as_csv() -> io.BytesIO:
            write_csv(self._session.found.front, stream := io.StringIO())
            return io.BytesIO(stream.getvalue().encode("utf-8-sig"))

        def as_xlsx() -> io.BytesIO:
            write_xlsx(self._session.found.front, stream := io.BytesIO())
            return io.BytesIO(stream.getvalue())

        return [
            pn.widgets.FileDownload(callback=write, filename=f"front.{ending}", label=f"The front as {name}")
            for write, ending, name in ((as_csv, "csv", "CSV"), (as_xlsx, "xlsx", "xlsx"))
        ]

    def _find_front(self, changed: set[str]) -> None:
        session = self._session
        snapshot, number, wanted, x, y = session.snapshot, session.scenario, session.filter, session.x, session.y
        is_zoomed_out = self._everything.value

        def work() -> Any:
            numbers = {number, *range(min(session.study.scenario_count, _MOST_COMPARED))}
            scenarios = {index: snapshot.scenario(index, wanted) for index in sorted(numbers)}
            window = None if is_zoomed_out else snapshot.opening_window(number, x, y, [scenarios[number].front])
            return snapshot.density(wanted, number, x, y, window), scenarios, window

        def show(result: Any) -> None:
            density, scenarios, window = result
            rescale, self._window = changed != {"filter"} or window != self._window, window
            found, self._compared = scenarios[number], list(scenarios.values())
            self._plot.set_outputs(x, y)
            self._plot.show(density, found.front if len(found.front) else found.nearest, found.baseline, rescale)
            self._plot.compare([None if scenario is found else scenario.front for scenario in self._compared])
            with batch_call_watchers(session):  # so that the open view is refreshed once
                session.found = found
                if changed & {"scenario", "filter"} or not session.is_picked:
                    session.feature(found)
            self._fit_slider(found)
            self._colour_front()
            self._show_verdict()

        self._background.start(work, show)

    def _fit_slider(self, found: ScenarioFindings) -> None:
        if len(found.front) and (index := self._session.study.safety_index) and (aim := self._session.aim):
            indices = found.front[index].to_numpy()
            low, high = math.floor(2 * indices.min()) / 2, math.floor(2 * indices.max()) / 2 + 0.5
            value = round(aim.beta, 2)
            self._is_fitting_slider = True
            self._target.param.update(start=min(low, value), end=max(high, value), value=value)
            self._is_fitting_slider = False

    def _set_target(self, event: Any) -> None:
        if not self._is_fitting_slider:
            self._session.target = round(event.new, 2)
            with pn.io.hold():
                self._session.feature(self._session.found)
                self._show_verdict()

    def _show_verdict(self) -> None:
        session, mass = self._session, self._session.study.outputs["mass"]
        found, target, words = session.found, session.aim, session.found.verdict
        if not len(found.front) and not len(found.nearest):
            words = (
                "No design has been finished yet."
                if session.snapshot.unfinished
                else "No design passes these filters. Ease one of them."
            )
        elif target and (design := lightest_reaching(found.front, target)) is not None:
            words = f"{recommended(session.study, found, target)[0]} weighs {with_unit(mass, design['mass'])}"
            saving = math.nan if found.baseline is None else 1 - design["mass"] / found.baseline["mass"]
            words += (
                "."
                if math.isnan(saving)
                else f": {abs(saving):.1%} {'less' if saving >= 0 else 'more'} than the baseline."
            )
        elif target and len(found.front):
            words = f"No design reaches an index of {target}. The safest has {found.front[target.output].max():.2f}."
        hint = "Click a design on the front" + (", or set a target index." if self._target.visible else ".")
        of_class = re.split(r"(?<=\.) ", found.class_minimum, maxsplit=1)
        of_baseline = found.verdict * (words != found.verdict and session.target is None and len(found.front) > 0)
        answer, *notes = filter(None, [words, of_baseline, *of_class, hint * bool(len(found.front)), found.bounds_note])
        self._verdict.object = text(answer, "finding" if len(found.front) else "problem") + text(
            " ".join(notes), "note"
        )
        self._plot.mark_target(target.beta if target else None)
        if len(self._compared) > 1:
            aim = target or Target(-math.inf, "")
            rows = [(scenario, lightest_reaching(scenario.front, aim)) for scenario in self._compared]
            self._side_by_side.object = render("_scenarios.html", session.study, rows=rows, aim=aim.beta, current=found)

    def _colour_front(self) -> None:
        session = self._session
        declared, found = declaration(session.study, session.colour), session.found
        colours, key = colouring(session.study, session.colour, found.front if len(found.front) else found.nearest)
        self._plot.colour_front(colours)
        self._key.object = render(
            "_key.html", session.study, key=key, title=declared.title, baseline=found.baseline, chosen=True
        )

    def _tapped(self, event: Any) -> None:
        if len(front := self._session.found.front):
            row = self._plot.nearest_on_front(event.x, event.y)
            self._session.choose(f"Design {row + 1} of {len(front)} on the front", front.iloc[row])

    def refresh(self) -> None:
        """Show the chosen design. The front is kept up to date without this, since the other views rest on it."""
        if not self._compared:  # the plot has no axes until the first front is found
            return
        session = self._session
        self._plot.mark(session.design)
        if session.design is None:
            self._detail.object = ""
        else:
            context = {"design": session.design, "title": session.design_title, "warnings": session.warnings}
            self._detail.object = render("_design.html", session.study, **context, brief=True)
