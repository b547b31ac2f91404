"""The filters: the study's constraints at first, and any input or output that is added."""

from typing import Any

import panel as pn

from ...explorer.display.wording import declaration
from ...explorer.variables.values import tidy
from ..data.design_cloud import Filter
from .session import Session, filterable, options_of
from .widgets import heading, markup, text


class Filters:
    def __init__(self, session: Session) -> None:
        self._session, study = session, session.study
        self._rows = pn.Column(sizing_mode="stretch_width")
        options = {"Add a filter…": ""} | {
            declaration(study, name).title: name for name in filterable(session.snapshot)
        }
        self._adding = pn.widgets.Select(options=options, sizing_mode="stretch_width", css_classes=["add-filter"])
        self._adding.param.watch(self._add, "value")
        reset = pn.widgets.Button(label="Back to the study's constraints", sizing_mode="stretch_width")
        reset.on_click(lambda _: self._replace(Filter.of_study(study)))
        self.layout = pn.Column(heading("Filters"), self._rows, self._adding, reset, sizing_mode="stretch_width")
        self._replace(session.filter)

    def _replace(self, wanted: Filter) -> None:
        self._session.filter = wanted
        self._rows[:] = [self._row(name, limit) for name, limit in wanted.limits.items()]

    def _add(self, event: Any) -> None:
        session, name = self._session, event.new
        if name and name not in session.filter.limits:
            ends = session.study.inputs[name].values if name in session.study.inputs else (None,)
            self._set(name, limit := options_of(session.study, name) or (ends[0], ends[-1]))
            self._rows.append(self._row(name, limit))
        self._adding.value = ""

    def _set(self, name: str, limit: tuple[Any, ...]) -> None:
        self._session.filter = Filter({**self._session.filter.limits, name: limit})

    def _row(self, name: str, limit: tuple[Any, ...]) -> pn.Column:
        declared, style = (
            declaration(self._session.study, name),
            {"sizing_mode": "stretch_width", "margin": (0, 0, 6, 10)},
        )
        if options := options_of(self._session.study, name):
            inputs: list[Any] = [
                pn.widgets.MultiSelect(options=list(options), value=list(limit), size=min(len(options), 5), **style)
            ]
            inputs[0].param.watch(lambda event: self._set(name, tuple(event.new)), "value")
        else:
            factor = declared.shown.factor
            shown = [None if end is None else float(f"{end * factor:.6g}") for end in limit]
            inputs = [
                pn.widgets.FloatInput(value=end, placeholder=word, format="0[.][000000]", css_classes=[word], **style)
                for end, word in zip(shown, ("least", "most"), strict=True)
            ]

            def changed(_: Any) -> None:
                # An end that was not touched keeps its exact value, which other units would round.
                ends = zip(inputs, shown, limit, strict=True)
                self._set(
                    name,
                    tuple(
                        end
                        if widget.value == shown_end
                        else None
                        if widget.value is None
                        else tidy(widget.value / factor)
                        for widget, shown_end, end in ends
                    ),
                )

            for widget in inputs:
                widget.param.watch(changed, "value")
        label = markup("label", text(declared.title), margin=(0, 10))
        return pn.Column(
            label,
            pn.Row(*inputs, margin=(0, 10, 0, 0)),
            css_classes=[f"filter-{name.replace('.', '-')}"],
            sizing_mode="stretch_width",
        )
