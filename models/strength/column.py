"""The load at which a bowed panel fails as a column. Start at `column_load`.

Neighbouring spans bow opposite ways. From one mid-span to the next, the strain in the softer boom therefore swings
between a low value and a high one. Each pair of steps of `shorten` is tried as such a swing. The symbols and the
panel of the examples are `multi_mode`'s.
"""

import bisect
import math
from typing import NamedTuple

from ..compiler import formula
from ..materials.library import POISSON
from ..panels.geometry import (
    MID_SPAN_WELD,
    Panel,
    corroded_section,
    mean_modulus,
    one_web,
    plate_area,
    shear_thickness,
    whole_area,
)
from .constants import ColumnFit
from .shortening import LEVELS, YIELDED, Step, Stresses, booms_of, section_load
from .transverse_welds import is_softened_at

# How far up a swing its mean strain lies. Past yield the high strain gathers near one mid-span.
_ELASTIC_MEAN, _YIELDED_MEAN = 0.5, 0.25
_WIDEST_SWING = 3  # steps
_LEAST_STIFFNESS = 0.02  # over the elastic one: a yielded steel hardens at about this rate


class _Swing(NamedTuple):
    """A swing from one step up to another. Its mean strain lies between the step `below` and the next."""

    low: int
    below: int
    beyond: float  # the share of the way to that next step


def _swings_to(high: int) -> tuple[_Swing, ...]:
    """From the narrowest to the widest."""
    swings, share = [], _ELASTIC_MEAN if high < YIELDED else _YIELDED_MEAN
    for low in reversed(range(max(high - _WIDEST_SWING, 0), high)):
        mean = LEVELS[low] + share * (LEVELS[high] - LEVELS[low])
        below = bisect.bisect(LEVELS, mean) - 1
        swings.append(_Swing(low, below, (mean - LEVELS[below]) / (LEVELS[below + 1] - LEVELS[below])))
    return tuple(swings)


SWINGS = tuple(map(_swings_to, range(len(LEVELS))))
"""Those that are tried up to each step."""


class _Loads(NamedTuple):
    """The two loads of a swing, in N. The panel is in equilibrium where they are equal."""

    section: float  # what the cross-section carries at the mean strain
    column: float  # what the swing's moment can hold at the swing's deflection


@formula
def shear_flexibility(panel: Panel) -> float:
    """The slope of the stiffener's webs for a unit of shear force, in 1/N.

        f = 1/(G·tw·h·cos θ)

    Args:
        panel: G [MPa]; tw, the corroded thickness of all its webs, and their height h [mm]; their slope θ

    Range: the webs have not buckled.
    Source: Engesser's column, with the webs for its shear area.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(1e-3 / shear_flexibility(example_panel()))  # 70,000/2.6 × 4 × 70
    7538
    """
    section = corroded_section(panel)
    shear_modulus = panel.stiffener_material.elastic_modulus * (0.5 / (1.0 + POISSON))
    area = shear_thickness(panel, section) * panel.stiffener_height * section.web_height
    return one_web(panel, section).length / (shear_modulus * area)


@formula
def euler_per_area(panel: Panel) -> float:
    """π²·E·z²/a² in MPa: Euler's load for each mm² of the top boom, if the other were rigid."""
    section = corroded_section(panel)
    return math.pi**2 * mean_modulus(panel, section) * (booms_of(section).depth / panel.span) ** 2


@formula
def top_euler_load(panel: Panel) -> float:
    """NE = π²·E·z²·AT/a² in N: `euler_per_area` over the whole top boom."""
    return euler_per_area(panel) * booms_of(corroded_section(panel)).area


@formula
def _plate_alone(panel: Panel, fit: ColumnFit) -> float:
    """The load in N that the plate's own bending holds: Euler's, with the bow, when it is bent to its proof stress.

    No = Ap·σE·σ0/(σ0 + σE·k_bow·6·δ/t);   σE = π²·E·t²/(12·a²)
    """
    section = corroded_section(panel)
    metal, thickness = panel.plate_material, section.plate_thickness
    per_depth = math.pi**2 * metal.elastic_modulus * thickness / (12.0 * panel.span**2)
    bow_stress = 6.0 * per_depth * fit.bow * panel.stiffener_bow * panel.span
    stress = per_depth * thickness * metal.compressive_proof_stress / (metal.compressive_proof_stress + bow_stress)
    return stress * plate_area(section)


@formula
def _stress_swing(panel: Panel, low: Stresses, high: Stresses, swing: float, fit: ColumnFit) -> float:
    """Δσ/σ of a metal over a swing Δe in MPa. A weld at mid-span takes it k_soft_band of the way down to its HAZ's."""
    of_parent = max(high.parent - low.parent, _LEAST_STIFFNESS * swing) / high.parent
    softer = max(of_parent - (high.haz - low.haz) / high.haz, 0.0) if is_softened_at(panel, MID_SPAN_WELD) else 0.0
    # A band that is narrower than the plate is thick hardly bends.
    return of_parent - fit.soft_band * softer * min(panel.haz_width / panel.plate_thickness, 1.0)


@formula
def _bending_load(panel: Panel, low: Step, high: Step, fit: ColumnFit) -> float:
    """The axial load, in N, whose moment on the bowed and bent column a swing can resist.

    Over the swing, a boom's force changes as the stress in its metal does, by `_stress_swing`:

        B = Bh·Δσp/σp;   T = Th·Δσs/σs

    The booms must swing by the same force, the lesser of T and B. So the moment and the deflection at mid-span are

        M = z·T·B/(2·max(T, B))
        w = z·(Δe′/σE)·(T + B)/(2·max(T, B)) + f·M;   Δe′ = Δe − k_localising·(Δe − Δσp)
        N = M/(k_bow·δ + w) + No

    Δe′ is the part of the swing that is spread along the span, where the rest gathers as the plate yields.
    The last term is the plate's own bending.

    Args:
        panel: the bow δ, and z by `booms_of` [mm]; σE by `euler_per_area` [MPa]; No by `_plate_alone` [N];
            f by `shear_flexibility` [1/N]
        low: the step at the swing's low end. Δ is the change from there [MPa]
        high: that at its high end, with the booms' loads Th and Bh [N], and the metals' stresses σp and σs [MPa]
        fit: k [-]

    Range: `CALIBRATED_RANGE`. For an elastic swing and no bow, N is Engesser's load.
    Source: Scantling's own, after Shanley's column of two flanges. The k are
        fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.shortening import UNLOADED
    >>> panel, fit = example_panel(stiffener_bow=0.0), ColumnFit(1.0, 0.5, 0.5)
    >>> top = booms_of(corroded_section(panel)).area
    >>> elastic = Step(1.0, Stresses(1.0, 1.0), Stresses(1.0, 1.0), top, 2296 - top)
    >>> round(_bending_load(panel, UNLOADED, elastic, fit) / 1e4)  # 1/(1/894 + 1/7538) = 799 kN
    80
    """
    section, swing = corroded_section(panel), high.elastic_stress - low.elastic_stress
    bottom = high.bottom * _stress_swing(panel, low.in_plate, high.in_plate, swing, fit)
    top = high.top * _stress_swing(panel, low.in_stiffener, high.in_stiffener, swing, fit)
    spread = swing - fit.localising * (swing - (high.in_plate.parent - low.in_plate.parent))

    # These are M, w and the bow, each times 2·max(T, B)/z.
    moment = top * bottom
    deflection = (top + bottom) * spread * (1.0 / euler_per_area(panel)) + shear_flexibility(panel) * moment
    bow = max(top, bottom) * (2.0 * fit.bow * panel.stiffener_bow * panel.span * (1.0 / booms_of(section).depth))
    return moment / (bow + deflection) + _plate_alone(panel, fit)


@formula
def _engesser_load(panel: Panel, fit: ColumnFit) -> float:
    """The load, in N, at which the two booms buckle if they stay elastic, with the plate's own bending added."""
    section = corroded_section(panel)
    whole = whole_area(section)
    euler = top_euler_load(panel) * (whole - booms_of(section).area)
    return euler / (whole + euler * shear_flexibility(panel)) + _plate_alone(panel, fit)


@formula
def _crossing_load(narrower: _Loads, wider: _Loads) -> float:
    """The load at which section and column agree between two swings, each varying linearly.

    The narrower cannot hold its section's load. If neither can, the result is what the wider one holds.

    >>> _crossing_load(_Loads(200.0, 0.0), _Loads(100.0, 300.0))  # halfway
    150.0
    """
    short, spare = narrower.section - narrower.column, max(wider.column - wider.section, 0.0)
    return min(wider.section, wider.column) + (narrower.section - wider.section) * spare / (spare + short + 1e-30)


@formula
def column_load(panel: Panel, steps: tuple[Step, ...], fit: ColumnFit) -> float:
    """The load, in N, at which the panel fails as a column: the greatest at which any swing is in equilibrium.

        Ncol = max over ℓh and ℓl of min(Ns(ℓl + s·(ℓh − ℓl)), Nb(ℓl, ℓh));   s = ½, or ¼ if ℓh is past yield

    Ns is the section's load, and Nb is `_bending_load`. Each is linear between steps. As a swing widens down from its
    high end ℓh, Ns falls and Nb rises from zero, until they meet. The result is at most `_engesser_load`.

    Args:
        panel: sizes [mm] and materials [MPa]
        steps: from `shorten` [N]
        fit: the column's constants [-]

    Range: `CALIBRATED_RANGE`.
    Source: Scantling's own (docs/strength.md, step 3 of `multi-mode`). The quarter was set by hand.

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> from scantling.models.strength.effective_width import ABSENT, LocalBuckling
    >>> from scantling.models.strength.shortening import shorten
    >>> slender = example_panel(span=3000.0, stiffener_bow=0.0)
    >>> steps = shorten(slender, LocalBuckling(ABSENT), MULTI_MODE_FIT)
    >>> round(column_load(slender, steps, MULTI_MODE_FIT.column) / 1e3)  # 1/(9/894 + 1/7538) kN
    98
    """
    load = 0.0
    for high in range(1, len(LEVELS)):
        narrower = wider = _Loads(section_load(steps[high]), 0.0)
        for low, below, beyond in SWINGS[high]:
            carried = (1.0 - beyond) * section_load(steps[below]) + beyond * section_load(steps[below + 1])
            loads = _Loads(carried, _bending_load(panel, steps[low], steps[high], fit))
            load = max(load, min(loads.section, loads.column))
            if wider.column < wider.section:
                narrower, wider = wider, loads
        load = max(load, _crossing_load(narrower, wider))
    return min(load, _engesser_load(panel, fit))
