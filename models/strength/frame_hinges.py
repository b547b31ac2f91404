"""Collapse towards the plate, with a plastic hinge at each frame and one at mid-span.

At a frame the pressure's clamping moment compresses the stiffener, which a weld there has softened. At mid-span
the moment compresses the plate, which has buckled. Moments about the plate give the axial load of this mechanism.
k_name is the field `name` of `HingeFit`, and the other symbols are `multi_mode`'s.
"""

import math
from typing import NamedTuple

from ..compiler import formula
from ..panels.geometry import END_WELD, MID_SPAN_WELD, Panel, corroded_section, flange_area, one_web, widest_bay
from ..panels.properties import clamped_end_moment, pressure_loading
from ..panels.shapes import is_closed
from .column import top_euler_load
from .constants import HingeFit, StrengthFit
from .effective_width import LocalBuckling, one_sidedness, web_part
from .shortening import YIELDED, Step, booms_of, hardened
from .transverse_welds import end_weld_ratios, is_softened_at

# Of the plate's load. It keeps the load positive where the pressure alone collapses the panel.
_LEAST_LOAD_SHARE = 0.02


class Hinges(NamedTuple):
    """The result of `frame_hinges`."""

    load: float  # N, if the panel stayed straight
    eccentricity: float  # Ayrton and Perry's η: the load's lever over the section's depth
    lost_to_weld: float  # N
    lost_to_pressure: float  # N


class _FrameShares(NamedTuple):
    """The shares of their stress that web and flange keep in a hinge at a frame."""

    web: float
    flange: float


@formula
def _frame_shares(panel: Panel, local: LocalBuckling, stress: float, fit: HingeFit) -> _FrameShares:
    """What the stiffener keeps where the moment peaks at a frame, which holds its web upright but not its flange.

        R = 1/(1 + k_bar_buckling·(Aw/As)²·σ/σcr,T + k_flange_buckling·σ/σcr,f)
        web:     R·(1 + k_stocky_web·tw/(hw + 8·tw)), or R alone if a weld crosses the panel
        flange:  R

    A closed shape has only the web's gain, since each of its walls holds the next.

    Args:
        panel: the web's hw and tw [mm], and the areas [mm²]
        local: the buckling stresses of tripping, web and flange [MPa]
        stress: σ, in the hinge [MPa]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: Scantling's own; the k are fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.effective_width import ABSENT
    >>> local, fit = LocalBuckling(ABSENT, flange=ABSENT._replace(critical=400.0)), HingeFit(*[0.5] * 14)
    >>> [round(share, 3) for share in _frame_shares(example_panel(), local, 200.0, fit)]  # 1/(1 + ½ × ½)
    [0.8, 0.8]
    """
    section = corroded_section(panel)
    web = one_web(panel, section)
    is_welded = is_softened_at(panel, END_WELD) | is_softened_at(panel, MID_SPAN_WELD)
    hardening = 0.0 if is_welded else fit.stocky_web * web.thickness / (web.length + 8.0 * web.thickness)
    if is_closed(panel.stiffener_shape):
        return _FrameShares(1.0 + hardening, 1.0)
    as_bar = web_part(section) ** 2 * stress * (1.0 / local.tripping.critical)
    kept = 1.0 / (1.0 + fit.bar_buckling * as_bar + fit.flange_buckling * stress * (1.0 / local.flange.critical))
    return _FrameShares(kept * (1.0 + hardening), kept)


@formula
def _mid_span_share(panel: Panel, fit: HingeFit) -> float:
    """The factor on the plate's load in the hinge at mid-span.

        Rp = k_hinge_plate·(1 − k_leaning_flange·o)/(1 + k_curling_plate·b/h)

    A shallow stiffener bends sharply there, and a wide plate curls towards the neutral axis in place of following it.

    Args:
        panel: the widest bay b and the stiffener's height h [mm], and o, its `one_sidedness` [-]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: Scantling's own; the k are fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(_mid_span_share(example_panel(), HingeFit(*[0.7] * 14)), 3)  # 0.7/(1 + 0.7 × 300/70)
    0.175
    """
    curling = 1.0 + fit.curling_plate * widest_bay(panel) / panel.stiffener_height
    return fit.hinge_plate * (1.0 - fit.leaning_flange * one_sidedness(panel)) / curling


@formula
def _spare_load(panel: Panel, spare: float, fit: HingeFit) -> float:
    """How much the top boom bears at collapse, in N, of what the pressure has left of its strength at a frame.

        S′ = S/(1 + k_heavy_flange·Af·a/(tw·h²) + k_bent_span·S/NE), or S if that is negative

    That load comes through the web and bends the span, so a slender span gives way before a heavy flange has it all.

    Args:
        panel: an open shape's Af [mm²]; the span a, the height h and the web's tw [mm]; NE by `top_euler_load` [N]
        spare: S [N]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: Scantling's own; k is fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(_spare_load(example_panel(), 124.0, HingeFit(*[0.0196] * 14)))  # 124/(1 + 0.0196 × 240 × 1000/(4 × 70²))
    100
    """
    section = corroded_section(panel)
    lag = flange_area(section) * panel.span / (section.web_thickness * panel.stiffener_height**2)
    loss = fit.heavy_flange * lag + fit.bent_span * spare * (1.0 / top_euler_load(panel))
    return spare / (1.0 + loss) if (spare > 0.0) & (not is_closed(panel.stiffener_shape)) else spare


@formula
def _with_sheared_weld(panel: Panel, load: float, softening: float, fit: HingeFit) -> float:
    """The mechanism's load, in N, when a weld at a frame lets a one-sided flange swing aside.

        N′ = N/(1 + k_sheared_weld·c·o·s²·N/NE)

    Only the web holds such a flange upright. Where the pressure's shear yields the web's soft band, the span sags
    as if it were hinged there. That acts as a flexibility in shear, as in Engesser's column.

    Args:
        panel: o, its `one_sidedness`, and s, the web's shear over its welded strength [-]; `top_euler_load` [N]
        load: N [N]
        softening: c, the share of the stiffener's strength that the weld takes [-]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: Scantling's own; k is fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> _with_sheared_weld(example_panel(pressure=100.0), 2e5, 0.4, HingeFit(*[40.0] * 14))  # a tee loses nothing
    200000.0
    >>> from scantling.models.panels.shapes import ANGLE
    >>> angle = example_panel(stiffener_shape=ANGLE, pressure=100.0)
    >>> euler = top_euler_load(angle)
    >>> round(_with_sheared_weld(angle, euler, 0.4, HingeFit(*[40.0] * 14)) / euler, 2)  # 1/(1 + 16 × (4/11)² × 0.672²)
    0.51
    """
    flexibility = fit.sheared_weld * softening * one_sidedness(panel) * pressure_loading(panel).web_shear ** 2
    return load / (1.0 + flexibility * load * (1.0 / top_euler_load(panel)))


@formula
def frame_hinges(panel: Panel, local: LocalBuckling, steps: tuple[Step, ...], fit: StrengthFit) -> Hinges:
    """The axial load Nh of the three-hinge mechanism, and the eccentricity η with which the load acts on it.

        Nh = max(Rp·B + `_spare_load`(F − Q), 0.02·B);   Q = q·a²/(8·z);   Rp by `_mid_span_share`
        F  = σ·(ρw·Rw·Tw + ρf·Rf·Tf)
        σ  = min(σs, r·σhaz)
        η  = k_hinge_bow·δ/(h + t/2) + (Q/NE)·(k_sag·(Q/F)⁶ + k_trip·(Q/(σcr,T·AT))⁴ + k_fold·Q/B)

    F is what the top boom bears at a frame, and B the most that the other bears at mid-span. σs and σhaz are the
    stiffener's `hardened` stresses. The sag is small until the pressure alone nears a hinge at a frame,
    at Q = F, trips the stiffener there, or folds the plate of a heavy stiffener, at Q = B.
    Nh is then taken `_with_sheared_weld`, at c = 1 − σ/σs.

    Args:
        panel: the span a, the bow δ, the height h, the plate's t, and z, AT, Tw and Tf by `booms_of` [mm, mm²];
            the pressure's line load q [N/mm]; NE by `top_euler_load` [N]
        local: σcr,T [MPa], and Rw and Rf by `_frame_shares` [-]
        steps: from `shorten`: B at the last [N], and ρw and ρf at the first past yield [-]
        fit: k, and r by `end_weld_ratios` [-]

    Range: `constants.CALIBRATED_RANGE`; in particular, the pressure alone must not yield the stiffener.
    Source: Scantling's own; the k are fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT, with_constants
    >>> from scantling.models.strength.effective_width import ABSENT
    >>> from scantling.models.strength.shortening import Stresses
    >>> steps, stocky = (Step(832.0, *[Stresses(260.0, 138.0)] * 2, 0.0, 2e5),) * 5, LocalBuckling(ABSENT)
    >>> fit = with_constants(MULTI_MODE_FIT, {"heavy_flange": 0.0, "bent_span": 0.0})
    >>> hinges = frame_hinges(example_panel(pressure=100.0), stocky, steps, fit)
    >>> round(hinges.lost_to_pressure / 1e3)  # 30 × 1000²/8 over z = 61.3
    61
    """
    section, yielded, last = corroded_section(panel), steps[YIELDED], steps[-1]
    booms = booms_of(section)
    parent, haz = hardened(panel.stiffener_material)
    stress = min(parent, end_weld_ratios(panel, fit.welds).stiffener * haz)
    kept = _frame_shares(panel, local, stress, fit.hinges)
    area = yielded.web * kept.web * booms.web + yielded.flange * kept.flange * booms.flange

    by_pressure = 1.5 * clamped_end_moment(panel) * (1.0 / booms.depth)
    spare = _spare_load(panel, stress * area - by_pressure, fit.hinges)
    load = max(_mid_span_share(panel, fit.hinges) * last.bottom + spare, _LEAST_LOAD_SHARE * last.bottom)
    hinging = fit.hinges.sag * (by_pressure / (stress * area)) ** 6 + fit.hinges.fold * by_pressure / last.bottom
    hinging += fit.hinges.trip * (by_pressure / (local.tripping.critical * booms.area)) ** 4
    bow = panel.stiffener_bow * panel.span / (panel.stiffener_height + 0.5 * section.plate_thickness)
    lost_to_weld = _spare_load(panel, parent * area - by_pressure, fit.hinges) - spare
    lost_to_pressure = _spare_load(panel, stress * area, fit.hinges) - spare
    eccentricity = fit.hinges.hinge_bow * bow + hinging * by_pressure * (1.0 / top_euler_load(panel))
    left = _with_sheared_weld(panel, load, 1.0 - stress / parent, fit.hinges)
    return Hinges(left, eccentricity, lost_to_weld, lost_to_pressure + load - left)


@formula
def interaction(hinges: Hinges, column_load: float) -> float:
    """The load N at which the hinges form, given that the deflection grows as N nears the column's failure load.

        (Nh − N)·(1 − N/Ncol) = η·N,   the lower root

    Args:
        hinges: Nh [N] and η [-]
        column_load: Ncol [N]

    Range: η ≥ 0. At η = 0 the result is the lesser of the two loads.
    Source: Perry's column formula, with Nh for the squash load and Ncol for Euler's (docs/strength.md, step 4).

    >>> interaction(Hinges(load=300.0, eccentricity=0.0, lost_to_weld=0.0, lost_to_pressure=0.0), 200.0)
    200.0
    >>> interaction(Hinges(200.0, 0.5, 0.0, 0.0), 200.0)  # (200 − 100) × ½ = 0.5 × 100
    100.0
    """
    half_gap, product = 0.5 * (column_load * (1.0 + hinges.eccentricity) - hinges.load), column_load * hinges.load
    return product / (hinges.load + half_gap + math.sqrt(half_gap * half_gap + hinges.eccentricity * product))
