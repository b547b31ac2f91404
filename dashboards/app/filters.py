"""The filters: the study's constraints at first, and any input or output that is added."""

from typing import Any

import panel as pn

from ...explorer.display.wording import declaration
from ...explorer.variables.values import tidy
from ..data.design_cloud import Filter
from .session import Session, by_title, filterable, options_of
from .widgets import heading, markup, text

_MARGIN = (0, 0, 6, 10)


class Filters:
    def __init__(self, session: Session) -> None:
        self._session, study = session, session.study
        self._rows = pn.Column()
        options = {"Add a filter…": ""} | by_title(study, filterable(session.snapshot))
        self._adding = pn.widgets.Select(options=options, css_classes=["add-filter"])
        self._adding.param.watch(self._add, "value")
        reset = pn.widgets.Button(label="Back to the study's constraints")
        reset.on_click(lambda _: self._replace(Filter.of_study(study)))
        self.layout = pn.Column(heading("Filters"), self._rows, self._adding, reset)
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
        study = self._session.study
        if options := list(options_of(study, name)):
            choice = pn.widgets.MultiSelect(
                options=options, value=list(limit), size=min(len(options), 5), margin=_MARGIN
            )
            choice.param.watch(lambda event: self._set(name, tuple(event.new)), "value")
            fields = [choice]
        else:
            fields = [self._bound_field(name, end, bound) for end, bound in enumerate(limit)]
        label = markup("label", text(declaration(study, name).title), margin=(0, 10))
        return pn.Column(label, pn.Row(*fields, margin=(0, 10, 0, 0)), css_classes=[f"filter-{name.replace('.', '-')}"])

    def _bound_field(self, name: str, end: int, bound: float | None) -> Any:
        """It changes only its own end, so that the other keeps its exact value, which other units would round."""
        factor, hint = declaration(self._session.study, name).shown.factor, ("min", "max")[end]
        shown = None if bound is None else float(f"{bound * factor:.6g}")

        def changed(event: Any) -> None:
            limit = list(self._session.filter.limits[name])
            typed = None if event.new is None else tidy(event.new / factor)
            limit[end] = bound if event.new == shown else typed
            self._set(name, tuple(limit))

        field = pn.widgets.FloatInput(value=shown, placeholder=hint, format="0[.][000000]", margin=_MARGIN)
        field.css_classes = [("least", "most")[end]]
        field.param.watch(changed, "value")
        return field
