"""The design-space view: a map around the chosen design, the front in parallel coordinates, and sensitivities."""

from typing import Any

import panel as pn
from bokeh.events import Tap

from ..plots.design_space import ParallelPlot, map_through, sensitivity_bars
from ..plots.style import colouring
from .background import Background
from .session import Session, by_title, plotted_outputs
from .widgets import heading, markup, text


class SpaceView:
    def __init__(self, session: Session) -> None:
        self._session, study = session, session.study
        names = study.design_axes | study.condition_axes
        axes = by_title(study, sorted(names, key=lambda name: not name.endswith(("spacing", "plate_thickness"))))
        outputs = plotted_outputs(study, study.outputs)
        self._output = pn.widgets.Select(label="Output", options=outputs, value=study.safety_measures[0])
        self._x, self._y = (
            pn.widgets.Select(label=label, options=axes) for label in ("Horizontal axis", "Vertical axis")
        )
        if len(axes) > 1:
            self._y.value = self._y.values[1]
        self._panel = pn.widgets.Select(
            label="Panel for the parallel coordinates",
            options=list(study.panels),
            visible=study.structure.has_named_panels,
        )
        self._map, self._bars = (pn.pane.HoloViews(height=300) for _ in range(2))
        self._map_note, self._bars_note = markup("map-note"), markup("bars-note")
        self._parallel = ParallelPlot(study)
        self._parallel.figure.on_event(Tap, self._tapped)
        left = pn.Column(self._map_note, self._map, min_height=330)
        right = pn.Column(self._bars_note, self._bars, min_height=330)
        self._mapping, self._ranking = (
            Background(part, lambda words: setattr(session, "trouble", words)) for part in (left, right)
        )
        self.layout = pn.Column(
            pn.Row(pn.Column(self._output, self._x, self._y, self._panel, width=250), left, right),
            heading("Each line is a design on the front. Click a line to choose it"),
            pn.pane.Bokeh(self._parallel.figure),
        )
        for widget in (self._output, self._x, self._y, self._panel):
            widget.param.watch(lambda _: self.refresh(), "value")

    def refresh(self) -> None:
        session, study = self._session, self._session.study
        front, panel_inputs = session.found.front, study.panels[self._panel.value].values()
        names = [*(name for name in study.design_axes if name in panel_inputs), *study.goals.objectives]
        self._parallel.show(front, names, colouring(study, session.colour, front).colours)
        self._parallel.mark(session.design)
        self._draw_map()
        self._draw_bars()

    def _draw_map(self) -> None:
        session, x, y, output = self._session, self._x.value, self._y.value, self._output.value
        study, design = session.study, session.design
        if design is None or x == y or not study.can_be_evaluated:
            self._map.object = None
            self._map_note.object = text("A map needs a design, two different axes and the study's plugins.", "note")
            return
        self._map_note.object = text("The ring marks the chosen design. Pale cells are not feasible.", "note")
        self._mapping.start(
            lambda: map_through(study, session.snapshot.evaluator, design, x, y, output),
            lambda plot: setattr(self._map, "object", plot),
        )

    def _draw_bars(self) -> None:
        snapshot, output = self._session.snapshot, self._output.value

        def show(indices: Any) -> None:
            of_output, label = indices.loc[indices["output"] == output], snapshot.study.outputs[output].label
            if len(of_output):
                self._bars.object = sensitivity_bars(snapshot.study, of_output)
                words = (
                    f"The sensitivity of {label.lower()} over the whole design space ({of_output['method'].iloc[0]})."
                )
            else:
                self._bars.object, words = None, f"{label} does not vary."
            self._bars_note.object = text(words, "note")

        if self._x.value:
            self._ranking.start(lambda: snapshot.sensitivities, show)

    def _tapped(self, event: Any) -> None:
        if (row := self._parallel.nearest(event.x, event.y)) is not None:
            self._session.choose_from_front(row)
