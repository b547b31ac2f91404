"""Draws the manual's sketches of sizes, directions and signs. Profiles and hulls come from the code that reads them.

python docs/make_sketches.py
"""

from itertools import pairwise
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from scantling.dashboards.data.hull_outline import outline_of
from scantling.dashboards.plots.style import GREY, HAZ, INK, METAL
from scantling.models.panels.geometry import example_panel
from scantling.models.panels.outlines import stiffener_outlines
from scantling.models.panels.shapes import SHAPES

PLOTS = Path(__file__).parent / "plots"
KEY = {"family": "monospace", "size": 8.5, "color": INK}


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def line(axes: Axes, points: Any, colour: str = METAL, width: float = 2.0, **style: Any) -> None:
    axes.plot(np.real(points), np.imag(points), color=colour, linewidth=width, **style)


def fill(axes: Axes, points: Any, colour: str = METAL) -> None:
    axes.fill(np.real(points), np.imag(points), facecolor=colour, edgecolor=METAL, linewidth=0.5)


def write(axes: Axes, at: complex, words: str, across: str = "center", up: str = "center") -> None:
    axes.text(*_xy(at), words, ha=across, va=up, **KEY)


def arrow(axes: Axes, start: complex, end: complex, heads: str = "-|>") -> None:
    style = {"arrowstyle": heads, "color": INK, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 8}
    axes.annotate("", _xy(end), _xy(start), arrowprops=style, annotation_clip=False)
    axes.update_datalim([_xy(start), _xy(end)])


def dimension(axes: Axes, start: complex, end: complex, words: str) -> None:
    """The words stand to the left of the way from start to end."""
    arrow(axes, start, end, "<|-|>")
    side = 1j * (end - start) / abs(end - start)
    turn = (np.degrees(np.angle(end - start)) + 89) % 180 - 89
    place = {"textcoords": "offset points", "ha": "center", "va": "center", "rotation": turn}
    axes.annotate(words, _xy((start + end) / 2), _xy(7 * side), **place, **KEY)


def leader(axes: Axes, tip: complex, at: complex, words: str) -> None:
    arrow(axes, at, tip)
    write(axes, at, f" {words} ", "left" if at.real >= tip.real else "right")


def profile(axes: Axes, shape: str, foot: complex, half: float, **sizes: float) -> None:
    panel = example_panel(stiffener_shape=list(SHAPES).index(shape), spacing=2 * half, **sizes)
    fill(axes, foot + np.array([-half, half, half - 7j, -half - 7j]))
    for outline in stiffener_outlines(panel):
        fill(axes, foot + np.array(outline))


def panel_sizes(across: Axes, above: Axes) -> None:
    tee = {"stiffener_height": 100, "web_thickness": 6, "flange_width": 60, "flange_thickness": 9}
    for foot in (0, 220):
        profile(across, "tee", foot, 110, **tee)
    fill(across, np.array([-25, 25, 25 - 7j, -25 - 7j]), HAZ)
    fill(across, np.array([-3, 3, 3 + 25j, -3 + 25j]), HAZ)
    dimension(across, 220 - 42j, -42j, "spacing")
    arrow(across, -45, -45 + 100j, "<|-|>")
    write(across, -50 + 50j, "stiffener_\nheight", "right")
    dimension(across, 190 + 110j, 250 + 110j, "flange_width")
    dimension(across, 25 - 13j, -13j, "haz_width")
    leader(across, 30 + 95j, 45 + 95j, "flange_thickness")
    leader(across, 3 + 62j, 40 + 62j, "web_thickness")
    leader(across, 55 + 0j, 62 + 28j, "plate_thickness")
    for y in (270, 295, 320):
        arrow(across, y - 40j, y - 9j)
    write(across, 295 - 52j, "pressure")
    for x in (0, 100, 200):
        line(above, [x - 10j, x + 130j], width=4)
    for y in range(0, 121, 30):
        line(above, [-20 + 1j * y, 220 + 1j * y], width=1)
    dimension(above, 100 - 20j, -20j, "span")
    dimension(above, -30 - 10j, -30 + 130j, "frame_span")
    arrow(above, 112 + 60j, 112 + 30j, "<|-|>")
    write(above, 118 + 45j, "spacing", "left")
    leader(above, 100 + 130j, 110 + 146j, "frame")
    for y in (15, 60, 105):
        arrow(above, 255 + 1j * y, 225 + 1j * y)
    write(above, 235 - 34j, "compression\nis positive")


def shapes(axes: Axes) -> None:
    usual = {"stiffener_height": 90, "web_thickness": 6, "flange_width": 50, "flange_thickness": 8}
    feet = {"flat": 0, "tee": 130, "angle": 260, "bulb": 390, "hat": 580, "double-skin": 820}
    for shape, foot in feet.items():
        sizes = {"bulb": {"flange_width": 18, "flange_thickness": 12}, "hat": {"foot_width": 110, "flange_width": 60}}
        profile(axes, shape, foot, 100 if shape in ("hat", "double-skin") else 50, **usual | sizes.get(shape, {}))
        write(axes, foot - 56j, shape)
    dimension(axes, 635 - 16j, 525 - 16j, "foot_width")
    dimension(axes, 550 + 101j, 610 + 101j, "flange_width")
    dimension(axes, 257 + 101j, 307 + 101j, "flange_width")
    dimension(axes, 920 - 16j, 720 - 16j, "spacing")
    leader(axes, 760 + 90j, 775 + 112j, "flange_thickness")


def distortions(plate: Axes, bow: Axes, sway: Axes) -> None:
    along = np.linspace(0, 100, 40)
    for axes, words in (
        (plate, "plate_deflection\n× spacing"),
        (bow, "stiffener_bow\n× span"),
        (sway, "stiffener_sway\n× span"),
    ):
        line(axes, [0, 100], GREY, 1, linestyle="--")
        line(axes, along - 12j * np.sin(np.pi * along / 100))
        arrow(axes, 50 + 0j, 50 - 12j, "<|-|>")
        write(axes, 50 - 27j, words)
    for end in (0, 100):
        line(plate, [end, end + 20j])
        line(bow, [end, end + 20j], width=4)
        line(sway, [end - 14j, end + 20j], width=4)
    line(bow, along + 12j - 12j * np.sin(np.pi * along / 100), width=1)
    for axes, view in ((plate, "Across, between stiffeners"), (bow, "From the side"), (sway, "From above")):
        axes.set_title(view, size=9)


def hull(axes: Axes, vessel: dict[str, float]) -> list[list[complex]]:
    strakes = [[complex(*point) / 1e3 for point in strake["points"]] for strake in outline_of(vessel)]
    for points in strakes:
        line(axes, points)
        line(axes, -np.conj(points), GREY, 1)
    line(axes, [-0.25j, 1j * (vessel["depth"] + 0.3)], INK, 0.5, linestyle="-.")
    reach = strakes[1][0].real + 0.3
    line(axes, np.array([-reach, reach]) + 1j * vessel["draught"], GREY, 0.8, linestyle="--")
    return strakes


def sections(mono: Axes, twin: Axes) -> None:
    for points in hull(mono, {"beam": 5, "depth": 3, "draught": 1.2, "deadrise": 18}):
        for start, end in pairwise(points):
            way = (end - start) / abs(end - start)
            for share in (0.2, 0.4, 0.6, 0.8):
                line(mono, start + share * (end - start) + np.array([0, 0.18j * way]), width=1)
            arrow(mono, (start + end) / 2 - (0.35 + 0.15j) * way, (start + end) / 2 + (0.35 - 0.15j) * way)
    write(mono, 1.3 + 3.4j, "order of points")
    write(mono, 1.2 + 2j, "stiffeners\ninside the hull")
    for tip, name in ((1 + 0j, "y"), (0.8j, "z")):
        arrow(mono, 0j, tip)
        write(mono, 1.13 * tip + 0.12, name)
    line(mono, [0, -2.5], INK, 0.5)
    line(mono, 2.2 * np.exp(1j * np.radians(np.linspace(162, 180, 9))), INK, 0.8)
    write(mono, -1.8 - 0.17j, "deadrise")
    dimension(mono, 2.5 - 0.45j, -2.5 - 0.45j, "beam")
    dimension(mono, 3.1 + 3j, 3.1 + 0j, "depth")
    dimension(mono, -2.8 + 0j, -2.8 + 1.2j, "draught")
    hull(twin, {"beam": 5.6, "depth": 3.7, "draught": 1.2, "deadrise": 18, "hull_spacing": 6.6, "wet_deck_height": 1.5})
    dimension(twin, 3.3 - 0.45j, -3.3 - 0.45j, "hull_spacing")
    dimension(twin, 1.9 + 4j, 4.7 + 4j, "beam / 2")
    arrow(twin, 1.7 + 1.2j, 1.7 + 2.7j, "<|-|>")
    write(twin, 1.6 + 1.95j, "wet_deck_\nheight", "right")


def signs(hogging: Axes, sagging: Axes, plan: Axes) -> None:
    along = np.linspace(0, 100, 40)
    for axes, sign, title in ((hogging, 1, "Hogging is positive"), (sagging, -1, "Sagging is negative")):
        keel = along + 8j * sign * np.sin(np.pi * along / 100)
        fill(axes, np.concatenate([keel, (keel + 16j + 0.08 * along)[::-1]]), "white")
        write(axes, 52 + 32j, "deck in tension" if sign > 0 else "deck in compression")
        axes.update_datalim([(0, -14), (0, 38)])
        axes.set_title(title, size=9)
    fill(plan, np.array([-10j, 70 - 10j, 100, 70 + 10j, 10j]), "white")
    arrow(plan, 135 + 0j, 105 + 0j)
    write(plan, 122 + 16j, "heading\n180")
    arrow(plan, -35 + 0j, -5 + 0j)
    write(plan, -22 + 16j, "heading\n0")
    dimension(plan, 60 - 17j, -17j, "position × length")
    line(plan, [60 - 20j, 60 + 10j], INK, 0.8, linestyle="--")
    plan.update_datalim([(0, -34), (0, 38)])
    plan.set_title("Waves, and a section's place", size=9)


SKETCHES = {
    "sizes": (panel_sizes, [3, 2], 2.7),
    "shapes": (shapes, [1], 1.9),
    "distortions": (distortions, [1, 1, 1], 1.8),
    "section": (sections, [1, 1.2], 3.0),
    "signs": (signs, [1, 1, 1.4], 1.7),
}

if __name__ == "__main__":
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "scantling"})
    for name, (draw, widths, height) in SKETCHES.items():
        figure, (parts,) = plt.subplots(1, len(widths), figsize=(9, height), width_ratios=widths, squeeze=False)
        draw(*parts)
        for part in parts:
            part.set_aspect("equal")
            part.autoscale_view()
            part.set_axis_off()
        figure.savefig(PLOTS / f"sketch-{name}.svg", bbox_inches="tight", metadata={"Date": None, "Creator": None})
