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
from ...explorer.analysis.summary import describe_saving
from ...explorer.display.wording import with_unit
from ...explorer.files.export import write_csv, write_xlsx
from ..data.design_cloud import Window, window_on
from ..pages.templates import render
from ..plots.style import colouring
from ..plots.tradeoff import TradeOffPlot
from .background import Background
from .filters import Filters
from .session import Session
from .widgets import markup, text

_MOST_COMPARED = 8  # scenarios


class TradeOffView:
    def __init__(self, session: Session) -> None:
        self._session, study = session, session.study
        self._plot = TradeOffPlot(study, 490 if study.scenario_count == 1 else 420)
        self._verdict, self._key, self._side_by_side = markup("verdict"), markup("key"), markup("scenarios")
        self._detail = markup("detail")
        self._compared: list[ScenarioFindings] = []
        self._target = pn.widgets.FloatSlider(label="Target index", start=0, end=1, step=0.05, css_classes=["target"])
        self._target.visible = study.trades_mass_for_safety
        self._target.param.watch(self._set_target, "value")
        self._is_fitting_slider = False
        self._everything = pn.widgets.Toggle(label="Zoom out to every design")
        self._everything.param.watch(lambda _: self._find_front({"x"}), "value")
        self._window: Window | None = None
        self._plot.figure.on_event(Tap, self._tapped)
        middle = pn.Column(self._verdict, pn.pane.Bokeh(self._plot.figure), self._key, self._side_by_side)
        self._background = Background(middle, lambda words: setattr(session, "trouble", words))
        # Under the details, whose height changes, a button could slip from under a click.
        right = pn.Column(pn.Row(*self._downloads()), self._detail, width=370)
        choices = (pn.widgets.Select.from_param(session.param[name]) for name in ("x", "y", "colour"))
        left = pn.Column(self._target, *choices, self._everything, Filters(session).layout, width=250)
        self.layout = pn.Row(left, middle, right)

        session.param.watch(
            lambda *events: self._find_front({event.name for event in events}),
            ["snapshot", "scenario", "x", "y", "filter"],
        )
        session.param.watch(lambda _: self._colour_front(), "colour")
        self._find_front({"x"})

    def _downloads(self) -> list[Any]:
        def as_csv() -> io.BytesIO:
            write_csv(self._session.found.front, stream := io.StringIO())
            return io.BytesIO(stream.getvalue().encode("utf-8-sig"))

        def as_xlsx() -> io.BytesIO:
            write_xlsx(self._session.found.front, stream := io.BytesIO())
            return io.BytesIO(stream.getvalue())

        return [
            pn.widgets.FileDownload(callback=write, filename=f"front.{name.lower()}", label=f"The front as {name}")
            for write, name in ((as_csv, "CSV"), (as_xlsx, "xlsx"))
        ]

    def _find_front(self, changed: set[str]) -> None:
        session = self._session
        snapshot, number, wanted, x, y = session.snapshot, session.scenario, session.filter, session.x, session.y
        is_zoomed_out = self._everything.value

        def work() -> Any:
            numbers = {number, *range(min(session.study.scenario_count, _MOST_COMPARED))}
            scenarios = {index: snapshot.scenario(index, wanted) for index in sorted(numbers)}
            unfiltered, filtered = snapshot.findings.scenarios[number], scenarios[number]
            window = window_on(session.study, [unfiltered.front, filtered.front], [unfiltered.baseline], x, y)
            return snapshot.density(wanted, number, x, y, None if is_zoomed_out else window), scenarios

        def show(result: Any) -> None:
            density, scenarios = result
            found, self._compared = scenarios[number], list(scenarios.values())
            self._plot.set_outputs(x, y)
            self._plot.show(density, found.plotted, found.baseline)
            if changed != {"filter"} or density.window != self._window:  # or else the user's own zoom stays
                self._plot.zoom_to(density.window)
            self._window = density.window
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

    def _answer(self) -> str:
        session, found, target = self._session, self._session.found, self._session.aim
        if not len(found.plotted) and session.snapshot.unfinished:
            return "No design has been finished yet."
        if not len(found.plotted):
            return "No design passes these filters. Relax one of them."
        if not (target and len(found.front)):
            return found.verdict
        if lightest_reaching(found.front, target) is None:
            return f"No design reaches an index of {target}. The safest has {found.front[target.output].max():.2f}."
        title, design = recommended(session.study, found, target)
        assert design is not None  # there is a front
        weight, saving = with_unit(session.study.outputs["mass"], design["mass"]), found.saving(design)
        comparison = "" if math.isnan(saving) else f": {describe_saving(saving)}"
        return f"{title} weighs {weight}{comparison}."

    def _show_verdict(self) -> None:
        session, found, target = self._session, self._session.found, self._session.aim
        sentences = [self._answer()]
        if len(found.front):
            if target and session.target is None:
                sentences.append(found.verdict)
            hint = "Click a design on the front" + (", or set a target index." if self._target.visible else ".")
            sentences += [*re.split(r"(?<=\.) ", found.class_minimum, maxsplit=1), hint, found.bounds_note]
        answer, *notes = filter(None, sentences)
        kind = "finding" if len(found.front) else "problem"
        self._verdict.object = text(answer, kind) + text(" ".join(notes), "note")
        self._plot.mark_target(target.beta if target else None)
        if len(self._compared) > 1:
            rows = [(scenario, lightest_reaching(scenario.front, target)) for scenario in self._compared]
            table = render("_scenarios.html", session.study, rows=rows, target=target, current=found)
            self._side_by_side.object = table

    def _colour_front(self) -> None:
        session = self._session
        chosen = colouring(session.study, session.colour, session.found.plotted)
        self._plot.colour_front(chosen.colours)
        self._key.object = render("_key.html", session.study, colouring=chosen, baseline=session.found.baseline)

    def _tapped(self, event: Any) -> None:
        if len(self._session.found.front):
            self._session.choose_from_front(self._plot.nearest_on_front(event.x, event.y))

    def refresh(self) -> None:
        """Show the chosen design. The front is kept up to date without this, since the other views rest on it."""
        if self._compared:  # the plot has no axes until the first front is found
            self._plot.mark(self._session.design)
            self._detail.object = "" if self._session.design is None else self._session.render_design(brief=True)
