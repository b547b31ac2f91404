"""A hull section as an SVG drawing, to scale."""

import itertools
from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from ..explorer._inputs import UNSTIFFENED
from ..explorer._study import Study
from ..models._hull._layout import bay_count
from ._style import BLUE, GREY, PALETTE, SKY, VERMILION

_WIDTH, _MOST_HEIGHT, _MARGIN = 460, 200, 12  # px


def panel_colours(study: Study, failing: list[str] | None) -> dict[str, str]:
    """By the order in which they fail, if that is known."""
    if failing is None:
        return dict(zip(study.panels, itertools.cycle(PALETTE[:-1])))
    return dict.fromkeys(study.panels, GREY) | dict(
        zip(failing, itertools.chain([VERMILION, BLUE], itertools.repeat(SKY)), strict=False)
    )


def section_drawing(study: Study, design: Mapping[str, Any], colours: Mapping[str, str]) -> Markup:
    """`design` holds at least the inputs that vary."""
    assert study.section
    points = [point for run in study.section.runs for point in (run.start, run.end)]
    left, right = min(point.real for point in points), max(point.real for point in points)
    bottom, top = min(point.imag for point in points), max(point.imag for point in points)
    scale = min((_WIDTH - 2 * _MARGIN) / max(right - left, 1.0), _MOST_HEIGHT / (top - bottom))

    def line(start: complex, end: complex) -> str:
        ends = [
            f"{_WIDTH / 2 + scale * (point.real - (left + right) / 2):.1f} {_MARGIN + scale * (top - point.imag):.1f}"
            for point in (start, end)
        ]
        return "M{}L{}".format(*ends)

    paths = []
    for run in study.section.runs:
        own = {key: design.get(name, study.inputs[name].values[0]) for key, name in study.panels[run.panel].items()}
        colour = colours[run.panel]
        paths.append(f'<path class="plating" d="{line(run.start, run.end)}" stroke="{colour}" stroke-width="2.5"/>')
        if own["stiffener_shape"] != UNSTIFFENED and (bays := int(bay_count(run.length, own["spacing"]))) > 1:
            web = 1j * (run.end - run.start) / run.length * own["stiffener_height"]
            toes = [run.start + (run.end - run.start) * i / bays for i in range(1, bays + run.end_stiffener)]
            paths.append(
                f'<path class="stiffeners" d="{"".join(line(toe, toe + web) for toe in toes)}" stroke="{colour}"/>'
            )
    # Nothing above comes from a user's text.
    return Markup(
        f'<svg class="cross-section" role="img" aria-label="Hull section, to scale" '
        f'style="width:100%;max-width:{_WIDTH}px" '
        f'viewBox="0 0 {_WIDTH} {2 * _MARGIN + scale * (top - bottom):.0f}">{"".join(paths)}</svg>'
    )
