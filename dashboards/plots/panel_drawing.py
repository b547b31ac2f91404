"""A panel's cross-section as an SVG drawing, to scale."""

from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from ...explorer.structures.panel_records import single_panel
from ...explorer.study.batch import encoded
from ...explorer.study.study import Study
from ...models.materials.library import is_steel
from ...models.panels.geometry import built_walls, stiffener_haz
from ...models.panels.outlines import Outline, stiffener_outlines
from ...models.panels.shapes import DOUBLE_SKIN, HAT, is_closed
from .style import HAZ, METAL

_WIDTH, _MOST_HEIGHT, _MARGIN = 460, 190, 34  # px


def cross_section(study: Study, design: Mapping[str, Any]) -> Markup:
    """Draw one stiffener with its plate. `design` must hold at least the inputs that vary."""
    inputs = {name: design.get(name, setting.values[0]) for name, setting in study.inputs.items()}
    panel = single_panel(study, "", encoded(study, inputs))
    walls, factor = built_walls(panel), study.inputs["span"].declared.shown.factor
    height = walls.web_height + walls.flange_thickness
    scale = min((_WIDTH - 2 * _MARGIN) / walls.spacing, _MOST_HEIGHT / (height + walls.plate_thickness))
    surface = _MARGIN + scale * height
    underside = surface + scale * walls.plate_thickness

    def across(y: float) -> float:
        return _WIDTH / 2 + scale * y

    def paint(kind: str) -> str:
        return f'fill="{HAZ}" stroke="{METAL}" stroke-width="0.7"' if kind == "haz" else f'fill="{METAL}"'

    def rectangle(kind: str, left: float, bottom: float, width: float, depth: float) -> str:
        corner = f'x="{across(left):.2f}" y="{surface - scale * (bottom + depth):.2f}"'
        size = f'width="{scale * width:.2f}" height="{scale * depth:.2f}"'
        return f'<rect class="{kind}" {corner} {size} {paint(kind)}/>'

    def polygon(kind: str, outline: Outline) -> str:
        points = " ".join(f"{across(point.real):.2f},{surface - scale * point.imag:.2f}" for point in outline)
        return f'<polygon class="{kind}" points="{points}" {paint(kind)}/>'

    def label(x: float, y: float, text: str, anchor: str = "middle") -> str:
        return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{text}</text>'

    def dimension(x1: float, y1: float, x2: float, y2: float) -> str:
        tick = "m-3 3l6-6m-3 3"
        return (
            f'<path d="M{x1:.1f} {y1:.1f}{tick}L{x2:.1f} {y2:.1f}{tick}" stroke="#444" stroke-width="0.8" fill="none"/>'
        )

    half, outlines = walls.spacing / 2, stiffener_outlines(panel)
    webs = outlines[: 1 + int(is_closed(panel.stiffener_shape))]
    parts = [
        rectangle("plate", -half, -walls.plate_thickness, walls.spacing, walls.plate_thickness),
        *(polygon("web", web) for web in webs),
        dimension(across(-half), underside + 12, across(half), underside + 12),
        label(across(0), underside + 27, f"{factor * walls.spacing:.4g}"),
        dimension(across(-half) - 6, surface, across(-half) - 6, _MARGIN),
        label(across(-half), (surface + _MARGIN) / 2 + 4, f"{factor * height:.4g}", "start"),
        label(across(half), surface - 5, f"plate {factor * walls.plate_thickness:.3g}", "end"),
        label(
            across((webs[-1][1] + webs[-1][2]).real / 2) + 9,
            (surface + _MARGIN) / 2 + 4,
            f"web {factor * panel.web_thickness:.3g}",
            "start",
        ),
    ]
    if walls.flange_width:
        width = {HAT: panel.flange_width, DOUBLE_SKIN: 0.0}.get(int(panel.stiffener_shape), walls.flange_width)
        sizes = f"flange {factor * width:.4g} × " if width else "second skin "
        foot = f", foot {factor * panel.foot_width:.4g}" if panel.stiffener_shape == HAT else ""
        parts += [
            polygon("flange", outlines[-1]),
            label(across(0), _MARGIN - 7, f"{sizes}{factor * walls.flange_thickness:.3g}{foot}"),
        ]
    haz = stiffener_haz(panel)
    for left, right, top_right, top_left in webs if haz else ():
        if not is_steel(panel.plate_material.elastic_modulus):
            start, end = max((left + right).real / 2 - haz, -half), min((left + right).real / 2 + haz, half)
            parts.append(rectangle("haz", start, -walls.plate_thickness, end - start, walls.plate_thickness))
        if not is_steel(panel.stiffener_material.elastic_modulus):
            rise = (top_left - left) * min(haz / abs(top_right - right), 1.0)
            parts.append(polygon("haz", (left, right, right + rise, left + rise)))
    # Nothing above comes from a user's text.
    return Markup(
        f'<svg class="cross-section" role="img" aria-label="Cross-section, to scale" '
        f'viewBox="0 0 {_WIDTH} {underside + _MARGIN:.0f}" '
        f'style="width:100%;max-width:{_WIDTH}px;font:12px sans-serif">{"".join(parts)}</svg>'
    )
