"""What a wheel asks of a panel, over what the panel bears with no lasting set. In kN, mm and MPa."""

import math
from typing import NamedTuple

from ..buckling.plates import plate_buckling_stress
from ..compiler import formula
from ..panels.geometry import EXTRUDED, MID_SPAN_WELD, Panel, corroded_section, one_web, shear_thickness
from ..panels.welds import plate_weld_proof
from .stresses import WheelStresses

WHEEL_CHECKS = ("none", "plate", "stiffener", "cell-wall", "web-buckling", "web-shear")
"""The codes of `wheel_check`. Stores hold them, so a new one goes at the end."""


class WheelOnPanel(NamedTuple):
    panel: Panel
    wheel_load: float
    print_length: float
    print_width: float
    stresses: WheelStresses


class WheelCheck(NamedTuple):
    wheel_utilization: float
    wheel_check: float
    wheel_plate_stress: float
    wheel_stiffener_stress: float


@formula
def direct_share(spacing: float, width: float) -> float:
    """The share of a print of this width that a hinged plate hands to the stiffener under its middle.

    >>> direct_share(300.0, 300.0), direct_share(300.0, 1200.0)
    (0.75, 0.25)
    """
    return 1.0 - 0.25 * width / spacing if width < 2.0 * spacing else spacing / width


@formula
def web_shear_stress(wheel: WheelOnPanel) -> float:
    """The mean shear in a stiffener's webs, with the tyre beside a frame and centred on it.

        τ = P·(c′/c)·(1 − c′/(2 a))·s/(h·Σtw);   s = 1 − w/(4 b) up to w = 2 b, and b/w beyond;   c′ = min(c, a)

    Args:
        wheel: its load P [kN] and print c by w; the span a, spacing b, height h and corroded webs' thickness [mm]

    Range: so near a frame, the neighbouring stiffeners take only what the plate hands them.
    Source: statics, with the plate hinged at each stiffener.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(web_shear_stress(WheelOnPanel(example_panel(), 28.0, 200.0, 300.0, WheelStresses(0, 0, 0, 0))), 1)
    67.5
    """
    panel, length = wheel.panel, min(wheel.print_length, wheel.panel.span)
    share = direct_share(panel.spacing, wheel.print_width)
    force = 1e3 * wheel.wheel_load * share * length / wheel.print_length * (1.0 - 0.5 * length / panel.span)
    return force / (panel.stiffener_height * shear_thickness(panel, corroded_section(panel)))


@formula
def web_crushing_strength(wheel: WheelOnPanel) -> float:
    """The stress across a web at which it buckles under the tyre.

        σE = (1 + (h/c)²)²·π²·E/(12 (1 − ν²))·(tw/h)²,   with h/c at most 1

    Args:
        wheel: the print's length c, and the corroded web's length h and thickness tw [mm]

    Range: a hinged plate as long as the print, evenly pressed from both edges. A real web's stress dies away from
        the plate, and its edges are held, so this is on the safe side.
    Source: the classical wide plate, as in Shama, *Buckling of Ship Structure*.

    >>> from scantling.models.panels.geometry import example_panel
    >>> square = WheelOnPanel(example_panel(), 1.0, 64.0, 1.0, WheelStresses(0, 0, 0, 0))
    >>> round(web_crushing_strength(square))  # 4 × 63,267/16²
    989
    """
    web = one_web(wheel.panel, corroded_section(wheel.panel))
    coefficient = (1.0 + min(web.length / wheel.print_length, 1.0) ** 2) ** 2
    return plate_buckling_stress(coefficient, wheel.panel.stiffener_material.elastic_modulus, web.thickness, web.length)


@formula
def wheel_check(wheel: WheelOnPanel) -> WheelCheck:
    """The highest of the stresses over their limits, in the order of `WHEEL_CHECKS`.

    The limit is the welded proof stress, but for the walls of an extrusion that no weld crosses in its span.

    >>> from scantling.models.panels.geometry import example_panel
    >>> found = wheel_check(WheelOnPanel(example_panel(), 10.0, 200.0, 300.0, WheelStresses(6.9, 5.0, 1.0, 1.0)))
    >>> found.wheel_utilization, WHEEL_CHECKS[int(found.wheel_check)]  # 69/138
    (0.5, 'plate')
    """
    panel, load, metal = wheel.panel, wheel.wheel_load, wheel.panel.stiffener_material
    in_plate, in_walls = plate_weld_proof(panel), metal.haz_proof_stress
    if panel.transverse_weld == MID_SPAN_WELD:
        in_plate = min(in_plate, panel.plate_material.haz_proof_stress)
    elif panel.construction == EXTRUDED:
        in_walls = metal.compressive_proof_stress
    plate_stress, stiffener_stress = load * wheel.stresses.plate, load * wheel.stresses.stiffener
    stiffener = stiffener_stress / metal.haz_proof_stress
    section = load * wheel.stresses.walls / in_walls
    buckling = load * wheel.stresses.crushing / web_crushing_strength(wheel)
    shear = math.sqrt(3.0) * web_shear_stress(wheel) / metal.haz_proof_stress
    worst, check = plate_stress / in_plate, 1.0
    for code, utilization in enumerate((stiffener, section, buckling, shear), start=2):
        if utilization > worst:
            worst, check = utilization, float(code)
    return WheelCheck(worst, check if worst > 0.0 else 0.0, plate_stress, stiffener_stress)
