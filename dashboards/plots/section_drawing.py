"""A hull section as an SVG drawing, to scale."""

import itertools
from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from ...explorer.structures.panel_records import single_panel
from ...explorer.structures.section.framings import Framings
from ...explorer.study.batch import encoded
from ...explorer.study.study import Study, section_of
from ...models.hull.layout.segments import outline
from ...models.panels.geometry import Panel, cell_of
from ...models.panels.shapes import is_closed
from .style import BLUE, GREY, PALETTE, SKY, VERMILION

_WIDTH, _MOST_HEIGHT, _MARGIN = 460, 200, 12  # px


def panel_colours(study: Study, failing: list[str] | None) -> dict[str, str]:
    """A colour for each panel: by its order of failure if `failing` is given, and otherwise from the palette."""
    if failing is None:
        return dict(zip(study.panels, itertools.cycle(PALETTE[:-1])))
    return dict.fromkeys(study.panels, GREY) | dict(
        zip(failing, itertools.chain([VERMILION, BLUE], itertools.repeat(SKY)), strict=False)
    )


def _web_lines(panel: Panel) -> list[complex]:
    """One stroke for a stiffener: its web, or round its cell."""
    top = 1j * panel.stiffener_height
    if not is_closed(panel.stiffener_shape):
        return [0j, top]
    foot, crown = 0.5 * cell_of(panel).inner_bay, 0.5 * cell_of(panel).flange_bay
    return [-foot, top - crown, top + crown, foot]


def section_drawing(study: Study, design: Mapping[str, Any], colours: Mapping[str, str]) -> Markup:
    """Draw the plating and the stiffeners' webs. `design` must hold at least the inputs that vary."""
    low, high = section_of(study).layout.low, section_of(study).layout.high
    scale = min((_WIDTH - 2 * _MARGIN) / max((high - low).real, 1.0), _MOST_HEIGHT / (high - low).imag)

    def line(*points: complex) -> str:
        places = (scale * (point - complex(0.5 * (low + high).real, high.imag)) for point in points)
        return "M" + "L".join(f"{_WIDTH / 2 + place.real:.1f} {_MARGIN - place.imag:.1f}" for place in places)

    inputs = {name: design.get(name, setting.values[0]) for name, setting in study.inputs.items()}
    paths = []
    for framing in Framings.of_every_stretch(study, encoded(study, inputs)).of_first_design():
        for band in framing.bands:
            colour, path = colours[band.check.panel], framing.path
            if plating := outline(path.between(band.start, band.end)):
                paths.append(f'<path class="plating" d="{line(*plating)}" stroke="{colour}" stroke-width="2.5"/>')
            if band.stiffeners:
                webs = _web_lines(
                    single_panel(study, band.check.panel, encoded(study, inputs))._replace(spacing=band.check.spacing)
                )
                feet = ((path.at(girth), 1j * side * path.heading_at(girth)) for girth, side in band.stiffeners)
                lines = "".join(line(*(foot - 1j * normal * point for point in webs)) for foot, normal in feet)
                paths.append(f'<path class="stiffeners" d="{lines}" stroke="{colour}"/>')
    # Nothing above comes from a user's text.
    return Markup(
        f'<svg class="cross-section" role="img" aria-label="Hull section, to scale" '
        f'style="width:100%;max-width:{_WIDTH}px" '
        f'viewBox="0 0 {_WIDTH} {2 * _MARGIN + scale * (high - low).imag:.0f}" fill="none">{"".join(paths)}</svg>'
    )
