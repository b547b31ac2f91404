"""Finite-element curves beside Scantling's predictions, as one HTML file that needs no network."""

from pathlib import Path

from ...explorer.study.study import Study
from ...explorer.verification.panel_fe import Check
from ..plots.design_curves import LinePlot
from .offline import write_page

_MOST_PLOTS = 40


def write_verification(study: Study, checks: list[Check], path: Path) -> None:
    shown, figures = study.outputs["ultimate_strength"].shown, {}
    for number, check in enumerate(checks[:_MOST_PLOTS]):
        curves = {"Finite elements": check.curve, "Scantling": check.our_curve}
        plot = LinePlot(
            f"check-{number}", "Shortening (%)", f"Mean stress ({shown.unit})", list(curves), "bottom_right", 280
        )
        plot.show(
            [
                (label, 100 * curve["strain"], shown.factor * curve["stress"])
                for label, curve in curves.items()
                if curve is not None
            ]
        )
        figures[number] = plot.figure
    write_page(path, "_verification.html", study, figures, checks=checks)
