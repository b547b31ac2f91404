"""The mesh of one open stiffener, with half a bay to each side, and its initial deflections."""

import math
from collections.abc import Iterator

import numpy as np

from ..array_types import Floats
from ..isum import plate_unit
from ..panels.geometry import EXTRUDED, CrossSection, Panel, corroded_section, stiffener_haz
from ..panels.shapes import SYMMETRIC
from .bricks import HAZ, PARENT, SEAM, WEB_WAVE, Mesh, drawn_out, from_weld, quads_of, sine_wave
from .stations import Stations

SLENDER_WEB = 28  # height over thickness, past which a web buckles independently of the plate


def half_waves(panel: Panel, section: CrossSection) -> tuple[int, int]:
    """The numbers of initial half-waves in a span, of the plate and of the web.

    The plate's is the m that gives the lowest buckling stress, the least of m·b/a + a/(m·b). The web has the same,
    unless it is slender and has a flange: then it has the odd number nearest to the span over its height.

    >>> from scantling.models.panels.geometry import example_panel
    >>> half_waves(example_panel(), corroded_section(example_panel()))  # a/b = 3.3
    (3, 3)
    """
    plate = plate_unit.half_waves(panel.span, panel.spacing)
    if section.flange_thickness and section.web_height > SLENDER_WEB * section.web_thickness:
        return plate, 2 * math.floor(0.5 * panel.span / section.web_height) + 1
    return plate, plate


def half_bay(panel: Panel, start: float, middle: float, count: int) -> Floats:
    """Grid lines from a web's face to the middle of a bay, with one at the edge of the HAZ of its weld or its seam."""
    if panel.construction == EXTRUDED:
        return from_weld(middle, middle - panel.seam_haz_width, start, count)[::-1]
    return from_weld(start, panel.haz_width, middle, count)


def open_walls(panel: Panel, fineness: float) -> Iterator[Floats]:
    """The quadrilaterals of the plate, the web and any flange. They share the web's grid lines, and so nodes."""
    section = corroded_section(panel)
    half_web, height = section.web_thickness / 2, section.web_height
    across_web = np.linspace(-half_web, half_web, 2 if section.flange_thickness else 3)
    bay = half_bay(panel, half_web, section.spacing / 2, math.ceil(2 * fineness))
    yield quads_of(np.concatenate([-bay[:0:-1], across_web, bay[1:]]), np.linspace(-section.plate_thickness, 0, 3))
    web_divisions = 3 if height > SLENDER_WEB * section.web_thickness else 2
    yield quads_of(across_web, from_weld(0.0, stiffener_haz(panel), height, math.ceil(web_divisions * fineness)))
    if section.flange_thickness:
        is_tee = section.outstands == SYMMETRIC
        tip = section.flange_width / 2 if is_tee else section.flange_width - half_web
        divisions = math.ceil(fineness * (1 if is_tee else 2)) if tip > 1.01 * half_web else 0
        outstand = np.linspace(half_web, tip, 1 + divisions)[1:]
        across = np.concatenate([-outstand[::-1] if is_tee else [], across_web, outstand])
        yield quads_of(across, np.array([0, section.flange_thickness]) + height)


def open_mesh(panel: Panel, stations: Stations, fineness: float) -> Mesh:
    """The web stands at y = 0."""
    section, half = corroded_section(panel), panel.spacing / 2
    places, bricks = drawn_out(open_walls(panel, fineness), stations.places)
    x, y, z = places[bricks[:, :8]].mean(axis=1).T
    to_weld = np.where(z < 0, np.abs(y), np.where(z < section.web_height, z, np.inf))
    in_haz = (to_weld < stiffener_haz(panel)) | (stations.to_weld(panel, x) < panel.haz_width)
    seam_edge = half_bay(panel, section.web_thickness / 2, half, math.ceil(2 * fineness))[-2]
    in_seam = (z < 0) & (np.abs(y) > seam_edge) & (panel.construction == EXTRUDED)
    on_web = (np.abs(places[:, 1]) < 1e-4) & (places[:, 2] < section.web_height + 1e-4)
    return Mesh(
        places,
        bricks,
        z > 0,
        np.select([in_haz, in_seam], [HAZ, SEAM], PARENT),
        stations.seam_share(panel, 2 * (half - seam_edge)) if in_seam.any() else 0.0,
        _offsets(panel, places),
        on_web,
        (-half, half),
        stations.spans,
        gauge_lines=(-half, 0.0, half),
    )


def _offsets(panel: Panel, places: Floats) -> Floats:
    """The initial deflections of the nodes.

        bow:     Δz = w_bow·a·S(1)
        plate:   Δz = w_plate·b·S(m)·sin(π·y/b)
        sway:    Δy = −θ·z and Δz = θ·y in the stiffener;   θ = w_sway·(a/h)·S(1)
        web:     Δy = −(hw/200)·S(mw)·sin(π·z/hw), with z/hw for the sine in a flat bar

    S is `sine_wave`, and the w are the panel's imperfection ratios. a is the span, b the spacing, h the stiffener's
    height and hw the web's. m and mw are by `half_waves`.
    """
    section, (x, y, z) = corroded_section(panel), places.T
    bow, in_plate, in_web = (sine_wave(count, x, panel.span) for count in (1, *half_waves(panel, section)))
    turn = panel.stiffener_sway * panel.span / panel.stiffener_height * bow
    share = np.clip(z / section.web_height, 0, 1)
    bulge = WEB_WAVE * section.web_height * in_web * (np.sin(np.pi * share) if section.flange_thickness else share)
    ripple = panel.plate_deflection * panel.spacing * in_plate * np.sin(np.pi * y / panel.spacing)
    sideways = np.where(z > 0, -turn * z - bulge, 0.0)
    upwards = panel.stiffener_bow * panel.span * bow + np.where(z > 0, turn * y, ripple)
    return np.column_stack([np.zeros_like(x), sideways, upwards])
