"""The design view: one design in depth, with sizes that can be changed."""

import io
from typing import Any

import pandas as pd
import panel as pn

from ...explorer.analysis.cross_check import cross_check
from ...explorer.analysis.design_details import by_every_method, in_governing_case, inputs_of
from ...explorer.display.wording import is_nominal_spacing
from ...explorer.study.catalogue_items import stock_inputs
from ...explorer.study_file.writer import as_toml, study_of_design
from ...explorer.variables.declarations import CUSTOM, StockChoice
from ...explorer.variables.values import tidy
from ...models.declarations import Choice
from ..data.design_response import Collapse, Safety, collapse_of, safety_of
from ..pages.templates import render
from ..plots.design_curves import collapse_plot, years_plot
from .background import Background
from .session import MOST_PINNED, Session
from .widgets import heading, markup, text


class DesignView:
    def __init__(self, session: Session) -> None:
        self._session, study = session, session.study
        self._fields: dict[str, Any] = {}
        self._is_filling = False
        self._inputs: dict[str, Any] = {}  # the latest edits, which the session's design may not have yet
        self._sizes = pn.GridBox(ncols=2)
        self._panel = pn.widgets.Select(label="Panel", options=list(study.panels))
        self._panel.visible = study.structure.has_named_panels
        self._panel.param.watch(lambda _: self._lay_out_sizes(), "value")
        self._error, self._detail, self._modes = markup("error"), markup("design-detail"), markup("modes")
        self._drivers, self._methods, self._pins = markup("drivers"), markup("methods"), markup("pins")
        self._cross_check = markup("cross-check")
        self._curve, self._years = collapse_plot(study), years_plot()

        left = pn.Column(heading("Change a size"), self._panel, self._sizes, self._error, *self._buttons(), width=300)
        middle = pn.Column(self._detail, self._cross_check, width=490)
        collapse_column = pn.Column(
            heading(study.structure.response_title), pn.pane.Bokeh(self._curve.figure), self._modes
        )
        over_time = [heading("Safety indices over time"), pn.pane.Bokeh(self._years.figure)] * study.has_loads
        safety = pn.Column(*over_time, self._drivers, visible=bool(study.has_loads or study.modes))
        checks = pn.Column(self._pins, self._methods)
        # What a button brings up stands on top, where it is seen without scrolling.
        right = pn.Column(checks, pn.Row(collapse_column, safety))
        self.layout = pn.Row(left, middle, right)
        self._editing, self._collapsing, self._explaining, self._cross_checking, self._checking = (
            Background(part, self._show_error) for part in (middle, collapse_column, safety, self._cross_check, checks)
        )
        self._lay_out_sizes()
        self._pin(session.pinned)

    def _show_error(self, message: str) -> None:
        self._error.object = text(message, "problem")

    def _buttons(self) -> list[Any]:
        session = self._session

        def as_study() -> io.BytesIO:
            study = study_of_design(session.study, inputs_of(session.study, session.design))
            return io.BytesIO(as_toml(study).encode())

        pin = pn.widgets.Button(label="Pin to compare", on_click=lambda _: self._pin([*session.pinned, session.design]))
        clear = pn.widgets.Button(label="Clear the pins", on_click=lambda _: self._pin([]))
        check = pn.widgets.Button(label="Check with every method", on_click=lambda _: self._check_every_method())
        download = pn.widgets.FileDownload(callback=as_study, filename="design.toml", label="Download as a study file")
        return [pn.Row(pin, clear), check, download]

    def _lay_out_sizes(self) -> None:
        study = self._session.study
        keys = study.panels[self._panel.value]
        self._fields = {
            name: self._field(key, name) for key, name in keys.items() if study.inputs[name].declared.design
        }
        shared = (
            [markup("shared", text("* All panels share this input", "note"))]
            if study.structure.has_named_panels
            else []
        )
        self._fill_fields()
        self._sizes[:] = [*self._fields.values(), *shared]

    def _field(self, key: str, name: str) -> Any:
        study = self._session.study
        setting = study.inputs[name]
        declared = setting.declared
        label = declared.title.replace(f", {self._panel.value}", "")
        if is_nominal_spacing(study, name):
            label = label.replace(" (", ", at most (")
        if study.structure.has_named_panels and name == key:
            label += " *"
        style = {"label": label, "width": 138, "margin": (2, 2, 2, 10)}
        if isinstance(declared, StockChoice):
            offered = dict.fromkeys([CUSTOM, *setting.values, study.baseline.get(name) or CUSTOM])
            field = pn.widgets.Select(options=list(offered), **style)
        elif isinstance(declared, Choice):
            field = pn.widgets.Select(options=list(declared.options), **style)
        else:
            in_mm, in_inches = (0.5, 0.01) if key.endswith("thickness") else (5, 0.25)
            field = pn.widgets.FloatInput(step=in_inches if declared.shown_as else in_mm, format="0[.][0000]", **style)
        field.css_classes = [f"size-{name.replace('.', '-')}"]
        field.param.watch(lambda event: self._edit(name, event.new), "value")
        return field

    def _fill_fields(self) -> None:
        """Copy the session's design into the size fields, without treating that as an edit."""
        study, design = self._session.study, self._session.design
        if design is None:
            return
        self._is_filling = True
        for name, field in self._fields.items():
            value = design.get(name, study.inputs[name].values[0])
            field.value = (
                value if isinstance(value, str) else float(f"{value * study.inputs[name].declared.shown.factor:.6g}")
            )
        self._is_filling = False
        self._hide_idle_fields()

    def _hide_idle_fields(self) -> None:
        keys = self._session.study.panels[self._panel.value]
        is_hat, is_plank = (
            self._fields[keys[key]].value == option
            for key, option in (("stiffener_shape", "hat"), ("construction", "extruded"))
        )
        for key, is_shown in (("foot_width", is_hat), ("plank_width", is_plank), ("weld_process", is_plank)):
            if key in keys:
                self._fields[keys[key]].visible = is_shown

    def _edit(self, name: str, value: Any) -> None:
        """Evaluate the design with one input changed. Editing a catalogue item's size makes the item custom."""
        session, study = self._session, self._session.study
        if self._is_filling or value is None:
            return
        self._inputs[name] = value if isinstance(value, str) else tidy(value / study.inputs[name].declared.shown.factor)
        for item, stock in stock_inputs(study):
            if name in stock.set_by(self._inputs.get(item, CUSTOM)):
                self._inputs[item] = CUSTOM
        self._hide_idle_fields()
        inputs = inputs_of(study, self._inputs)
        self._editing.start(lambda: session.evaluated(inputs), lambda design: session.choose("Your own design", design))

    def refresh(self) -> None:
        """Show the design, quickest part first: numbers, collapse curves, reliability, and the check by `fibre`."""
        session, study, design = self._session, self._session.study, self._session.design
        if design is None:
            self._show_error("Choose a design first.")
            return
        if not study.can_be_evaluated:
            self._show_error("This view needs the study's plugins. Start the server with --plugin.")
            return
        self._inputs = {name: design[name] for name in study.inputs if name in design}
        self._error.object = self._methods.object = self._cross_check.object = ""
        self._fill_fields()
        self._detail.object = session.render_design(brief=False)

        def show_collapse(collapse: Collapse) -> None:
            self._detail.object = session.render_design(brief=False, collapse=collapse)
            self._curve.show(collapse.lines)
            self._modes.object = render("_modes.html", study, design=design, collapse=collapse)
            self._explaining.start(lambda: safety_of(study, design), show_safety)

        def show_safety(safety: Safety) -> None:
            self._years.show(safety.lines)
            self._drivers.object = render("_drivers.html", study, safety=safety)
            self._cross_checking.start(lambda: cross_check(study, pd.DataFrame([design])), show_cross_check)

        def show_cross_check(warning: str) -> None:
            if warning and design is session.design:
                self._cross_check.object = text(f"Note: {warning}.", "caution")

        self._collapsing.start(lambda: collapse_of(study, design), show_collapse)

    def _pin(self, designs: list[Any]) -> None:
        self._session.pinned = designs = [design for design in designs[-MOST_PINNED:] if design is not None]
        differing = [name for name, values in pd.DataFrame(designs).items() if values.nunique(dropna=False) > 1]
        self._pins.object = (
            render("_pins.html", self._session.study, designs=designs, differing=differing) if designs else ""
        )

    def _check_every_method(self) -> None:
        study, design = self._session.study, self._session.design

        def show(table: Any) -> None:
            if design is self._session.design:
                self._methods.object = render("_methods.html", study, table=table)

        if design is not None:
            self._checking.start(
                lambda: by_every_method(study, in_governing_case(study, inputs_of(study, design))), show
            )
