"""Where a section's units fail, coloured by when."""

from typing import Any

import numpy as np
from bokeh.models import ColorBar, ColumnDataSource, LinearColorMapper

from ...explorer.study.study import Study
from ...explorer.verification.section_checks import UnitsCheck
from ...models.hull.layout.segments import outline
from .style import GREY, RAMP, new_figure

_MARKERS = {"plate-collapse": "square", "stiffener-collapse": "triangle", "plate-yield": "circle", "fracture": "star"}


def failure_plot(study: Study, check: UnitsCheck, name: str) -> Any:
    """Plates that only buckle are left out, since they still bear more."""
    length = study.outputs["neutral_axis"].shown
    scale, labels = length.factor / 1e3, {f"{axis}_axis_label": f"{way} ({length.unit})" for axis, way in ("xy", "yz")}
    plot = new_figure(name, 340, match_aspect=True, **labels)
    lines = [scale * np.array(outline(framing.plate_field.path.segments)) for framing in check.section.framings]
    plot.multi_line([line.real for line in lines], [line.imag for line in lines], color=GREY)
    failures = check.failures.assign(when=check.failures["curvature"] / check.peak_curvature)
    shades = LinearColorMapper(palette=RAMP, low=0.5, high=1.5)
    for mode, marker in _MARKERS.items():
        if len(rows := failures.loc[failures["mode"] == mode]):
            source = ColumnDataSource({"y": scale * rows["y"], "z": scale * rows["z"], "when": rows["when"]})
            colour = {"field": "when", "transform": shades}
            plot.scatter("y", "z", source=source, marker=marker, size=7, color=colour, legend_label=mode)
    title = "Curvature at failure, over that at the " + ("peak" if check.peak_passed else "last step")
    plot.add_layout(ColorBar(color_mapper=shades, title=title, width=10), "right")
    if plot.legend:
        plot.legend.update(orientation="horizontal", label_text_font_size="11px", padding=3, margin=0)
        plot.add_layout(plot.legend[0], "above")
    return plot
