"""An independent model's curves beside Scantling's predictions, as one HTML file that needs no network."""

from pathlib import Path

from ...explorer.display.us_units import in_units_of
from ...explorer.study.study import Study
from ...explorer.variables.outputs import PANEL_OUTPUTS
from ...explorer.verification.panel_fe import Check
from ...explorer.verification.pressure_fe import PressureCheck
from ...explorer.verification.section_checks import ENDINGS, SectionCheck, UnitsCheck
from ...explorer.whole_files import write_output
from ...models.isum.failures import MODES
from ..data.design_response import moment_line
from ..plots.design_curves import LinePlot, curvature_plot, shortening_plot
from ..plots.failure_order import failure_plot
from .offline import whole_page

_MOST_PLOTS = 40


def write_verification(study: Study, checks: list[Check], path: Path) -> None:
    factor, figures = study.outputs["ultimate_strength"].shown.factor, {}
    for number, check in enumerate(checks[:_MOST_PLOTS]):
        curves = {"Finite elements": check.curve, "Scantling": check.our_curve}
        known = {label: curve for label, curve in curves.items() if curve is not None}
        plot = shortening_plot(study, f"check-{number}", list(curves))
        plot.show([(label, 100 * curve["strain"], factor * curve["stress"]) for label, curve in known.items()])
        figures[number] = plot.figure
    write_output(path, whole_page("_verification.html", study, figures, checks=checks))


def write_pressure_verification(study: Study, checks: list[PressureCheck], path: Path) -> None:
    pressure, length = (study.inputs[name].declared for name in ("pressure", "span"))
    figures = {}
    for number, check in enumerate(checks[:_MOST_PLOTS]):
        plot = LinePlot(f"check-{number}", f"Deflection ({length.shown.unit})", pressure.title, ["Plate", "Stiffener"])
        pressures = pressure.shown.factor * check.rows[:, 0]
        of_plate, of_stiffener = (length.shown.factor * check.rows[:, 1:] * check.deck.limits).T
        plot.show([("Plate", of_plate, pressures), ("Stiffener", of_stiffener, pressures)])
        figures[number] = plot.figure
    capacity = in_units_of(study, PANEL_OUTPUTS["pressure_capacity"])
    write_output(path, whole_page("_pressure_verification.html", study, figures, checks=checks, pressure=capacity))


def write_section_verification(study: Study, checks: list[SectionCheck], path: Path) -> None:
    by_units, figures, orders = isinstance(checks[0], UnitsCheck), {}, {}
    for number, check in enumerate(checks[:_MOST_PLOTS]):
        curves = {"Idealised units" if by_units else "Finite elements": check.curve, "Smith": check.smith}
        plot = curvature_plot(study, f"check-{number}", list(curves))
        plot.show([moment_line(study, label, curve) for label, curve in curves.items()])
        figures[number, "curves"] = plot.figure
        if isinstance(check, UnitsCheck) and len(check.failures) and check.highest:
            figures[number, "order"] = failure_plot(study, check, f"order-{number}")
            orders[number] = check.order.to_dict("records")
    context = {"checks": checks, "by_units": by_units, "orders": orders, "endings": ENDINGS, "modes": MODES}
    write_output(path, whole_page("_section_verification.html", study, figures, **context))
