"""How much of each wall of a panel still carries load at a given strain. `multi-mode` and `fibre` share this.

Plate, web, flange and tripping all follow one curve, `effective_share`. A strain is written as the stress that it
would cause in an elastic metal, e = E·ε in MPa, and named `elastic_stress`. k_name is the field `name` of `WallFit`.
"""

import math
from typing import NamedTuple

from ..buckling.plates import plate_buckling_stress
from ..compiler import formula
from ..panels.geometry import (
    CrossSection,
    Panel,
    cell_of,
    corroded_section,
    flange_outstand,
    haz_shares,
    stiffener_area,
    stiffener_haz,
    web_area,
    widest_bay,
)
from ..panels.properties import plate_bending_stress, pressure_loading
from ..panels.shapes import DOUBLE_SKIN, ONE_SIDED, is_closed
from ..panels.torsion import distorted_tripping_stress
from ..panels.welds import flange_weld_factor, plate_weld_proof, seam_factor
from .closed_walls import closed_buckling_stresses
from .constants import WallFit

# Buckling coefficients between pinned and clamped edges: 4 to 7 for the web, and 0.43 to 1.28 for an outstand.
_WEB_COEFFICIENT, _FLANGE_COEFFICIENT = 5.0, 0.8
_WALL_SLOPE = math.pi / 200  # of the initial waves in web and flange, which a study does not give


class Wall(NamedTuple):
    """What `effective_share` needs of plate, web, flange or tripping."""

    critical: float  # elastic buckling stress, MPa
    imperfection: float  # Ayrton and Perry's η
    onset: float  # λ₀
    reserve: float  # r


ABSENT = Wall(1e9, 0.0, 1.0, 0.0)
"""A wall that never buckles."""


class LocalBuckling(NamedTuple):
    """The properties of a panel's walls that do not depend on the strain. The defaults are an unwelded plate's."""

    plate: Wall
    web: Wall = ABSENT
    flange: Wall = ABSENT
    tripping: Wall = ABSENT
    plate_haz: float = 0.0  # the share of the plate's breadth that is heat-affected
    web_haz: float = 0.0  # the same of the web's height
    residual: float = 0.0  # MPa, compressive, in the plate
    plate_under_pressure: float = 1.0  # a factor on the plate's stress
    inner_bay: Wall = ABSENT  # under a hat, where `plate` is the bay between two hats
    inner_share: float = 0.0  # of the plate's breadth
    plate_seams: float = 1.0  # a factor on the plate's stress
    flange_welds: float = 1.0  # one on the flange's
    leaning: float = 0.0  # what each MPa of strain adds to the η of tripping


@formula
def _wave_imperfection(slope: float, modulus: float, critical: float, fit: WallFit) -> float:
    """The imperfection η of a wall with an initial wave: the wave's slope squared, over the buckling strain.

        η = k_imperfection·θ²·E/σcr

    Args:
        slope: θ, which is π times the wave's amplitude over its half-length [rad]
        modulus: E [MPa]
        critical: σcr [MPa]
        fit: k [-]

    Range: θ ≤ 0.015 π.
    Source: Scantling's own; k is fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> fit = MULTI_MODE_FIT.walls._replace(imperfection=0.3)
    >>> round(_wave_imperfection(0.01, 70_000.0, 70.0, fit), 4)  # 0.3 × 0.0001 × 1000
    0.03
    """
    return fit.imperfection * slope**2 * modulus * (1.0 / critical)


@formula
def bare_plate(panel: Panel, width: float, fit: WallFit) -> LocalBuckling:
    """The buckling properties of the panel's plate alone, long and on pinned edges.

        σcr = 4·π²·E/(12·(1 − ν²))·(t/b)²;   η by `_wave_imperfection`, with θ = π·w
        s  = min(2·bhaz/b, 1)                          the share that is HAZ
        r  = k_reserve/(1 + k_slender_plate·σ0/σcr)
        σr = (residual stress ratio)·σ0
        Rp = 1/(1 + k_plate_pressure·u²·σ0/σcr)        u = ½·p·(b/t)²/σw, with σw by `plate_weld_proof`

    Args:
        panel: t, bhaz [mm]; the plate's E and σ0 [MPa]; p [kPa]; w, the plate's deflection over its width [-]
        width: b [mm]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: σcr is the classical value. The rest is Scantling's own, and the k are
        fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> bare = bare_plate(example_panel(), 300.0, MULTI_MODE_FIT.walls)
    >>> round(bare.plate.critical, 1), round(bare.residual, 1)  # 3.615 × 70,000/50², and 0.1 × 260
    (101.2, 26.0)
    """
    plate, thickness = panel.plate_material, corroded_section(panel).plate_thickness
    critical = plate_buckling_stress(4.0, plate.elastic_modulus, thickness, width)
    imperfection = _wave_imperfection(math.pi * panel.plate_deflection, plate.elastic_modulus, critical, fit)
    utilization = plate_bending_stress(panel.pressure, width, thickness) * (1.0 / plate_weld_proof(panel))
    slenderness_squared = plate.compressive_proof_stress * (1.0 / critical)
    reserve = fit.reserve / (1.0 + fit.slender_plate * slenderness_squared)
    return LocalBuckling(
        plate=Wall(critical, imperfection, fit.plate_onset, reserve),
        plate_haz=min(2.0 * stiffener_haz(panel) / width, 1.0),
        residual=panel.residual_stress * plate.compressive_proof_stress,
        plate_under_pressure=1.0 / (1.0 + fit.plate_pressure * utilization**2 * slenderness_squared),
        plate_seams=seam_factor(panel),
    )


@formula
def _stiffener_wall(panel: Panel, critical: float, onset: float, fit: WallFit) -> Wall:
    """A web or a flange as a `Wall`. In a flat bar it never buckles, since that is counted as tripping."""
    buckling_stress = critical if corroded_section(panel).flange_thickness > 0.0 else ABSENT.critical
    return Wall(
        buckling_stress,
        _wave_imperfection(_WALL_SLOPE, panel.stiffener_material.elastic_modulus, buckling_stress, fit),
        onset,
        fit.reserve,
    )


@formula
def _of_closed_shape(panel: Panel, fit: WallFit) -> LocalBuckling:
    """Each wall has its `closed_buckling_stresses`, and is held on both edges, as a web is. Nothing trips."""
    section, stresses = corroded_section(panel), closed_buckling_stresses(panel)
    of_plate = _wave_imperfection(math.pi * panel.plate_deflection, panel.plate_material.elastic_modulus, 1.0, fit)
    of_web = _wave_imperfection(_WALL_SLOPE, panel.stiffener_material.elastic_modulus, 1.0, fit)
    of_flange = of_plate if panel.stiffener_shape == DOUBLE_SKIN else of_web
    plate_haz, web_haz = haz_shares(panel, section)
    bare = bare_plate(panel, widest_bay(panel), fit)
    return bare._replace(
        plate=bare.plate._replace(critical=stresses.outer_bay, imperfection=of_plate / stresses.outer_bay),
        web=Wall(stresses.web, of_web / stresses.web, fit.web_onset, fit.reserve),
        flange=Wall(stresses.flange, of_flange / stresses.flange, fit.flange_onset, fit.reserve),
        plate_haz=plate_haz,
        web_haz=web_haz,
        inner_bay=bare.plate._replace(critical=stresses.inner_bay, imperfection=of_plate / stresses.inner_bay),
        inner_share=cell_of(panel).inner_bay / panel.spacing,
        flange_welds=flange_weld_factor(panel, section),
    )


@formula
def one_sidedness(panel: Panel) -> float:
    """(bf/(bf + h))² for an angle or a bulb, whose flange bends sideways under load, and 0 for any other shape."""
    section = corroded_section(panel)
    reach = section.flange_width / (section.flange_width + panel.stiffener_height)
    return reach**2 if section.outstands == ONE_SIDED else 0.0


@formula
def web_part(section: CrossSection) -> float:
    """Aw/As, which is 1 in a flat bar."""
    return web_area(section) / stiffener_area(section)


@formula
def tripping_wall(panel: Panel, fit: WallFit) -> Wall:
    """An open stiffener's tripping, as a `Wall` for `tripping_share`.

        σcr by `distorted_tripping_stress`, with 1/(1 + k_sheared_web·s²) of Dw, and k_warping of Γ
        η = `_wave_imperfection` at θ = π·v
        r = k_tripping_reserve·Aw/As

    A flange that sways is a column, and bears no more once it has buckled. A web is a plate, and has a reserve.

    Args:
        panel: the areas Aw and As [mm²]; v, the sway over the span, and s, the web's shear from the pressure over its
            welded strength [-]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: Scantling's own; the k are fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> fit = MULTI_MODE_FIT.walls._replace(tripping_reserve=0.25)
    >>> round(tripping_wall(example_panel(), fit).reserve, 3)  # ¼ × 256/496
    0.129
    """
    section, modulus = corroded_section(panel), panel.stiffener_material.elastic_modulus
    web_left = 1.0 / (1.0 + fit.sheared_web * pressure_loading(panel).web_shear ** 2)
    critical = distorted_tripping_stress(panel, section, web_left, fit.warping)
    sway = _wave_imperfection(math.pi * panel.stiffener_sway, modulus, critical, fit)
    reserve = fit.tripping_reserve * web_part(section)
    return Wall(critical, sway, fit.tripping_onset, reserve)


@formula
def local_buckling(panel: Panel, fit: WallFit) -> LocalBuckling:
    """The elastic buckling stress and the imperfection of plate, web, flange and tripping.

    With σ(K, t/b) = K·π²·E/(12·(1 − ν²))·(t/b)², and σp = σ(4, t/b):

        plate:   σcr = σp·(1 + k_clamping·ε/(ε + 1));   ε = 2·(tw/t)³·(b/hw)·σT/(σT + σp)
        web:     σcr = σ(5, tw/hw)
        flange:  σcr = σ(0.8, tf/c)
        leaning = k_one_sided·`one_sidedness`/σcr,w

    ε is the web's stiffness at its toe over the plate's, which falls as the stiffener nears its tripping stress σT.
    Web and flange have `_wave_imperfection` at θ = π/200. The rest is by `bare_plate` and `tripping_wall`.
    A closed shape has its `closed_buckling_stresses` in place of all four.

    Args:
        panel: the corroded t, tw, tf, the spacing b, web height hw and outstand c [mm]
        fit: k, and each wall's onset and reserve [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: classical plate buckling, with Scantling's own edge restraints. The constants of `fit` are
        fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> round(local_buckling(example_panel(), MULTI_MODE_FIT.walls).web.critical)  # 4.519 × 70,000/16²
    1236
    """
    if is_closed(panel.stiffener_shape):
        return _of_closed_shape(panel, fit)
    section, bare = corroded_section(panel), bare_plate(panel, panel.spacing, fit)
    modulus, tripping = panel.stiffener_material.elastic_modulus, tripping_wall(panel, fit)
    outstand = max(flange_outstand(section), 1e-6 * section.spacing)
    web = plate_buckling_stress(_WEB_COEFFICIENT, modulus, section.web_thickness, section.web_height)
    flange = plate_buckling_stress(_FLANGE_COEFFICIENT, modulus, section.flange_thickness, outstand)
    of_web = 2.0 * section.web_thickness**3 * section.spacing * tripping.critical
    of_plate = section.plate_thickness**3 * section.web_height * (tripping.critical + bare.plate.critical)
    restraint = 1.0 + fit.clamping * of_web / (of_web + of_plate)
    return bare._replace(
        plate=bare.plate._replace(critical=restraint * bare.plate.critical),
        web=_stiffener_wall(panel, web, fit.web_onset, fit),
        flange=_stiffener_wall(panel, flange, fit.flange_onset, fit),
        tripping=tripping,
        web_haz=haz_shares(panel, section)[1],
        leaning=fit.one_sided * one_sidedness(panel) * (1.0 / web),
    )


@formula
def effective_share(wall: Wall, slenderness: float) -> float:
    """The share ρ of a wall that still carries load: von Kármán's λ₀/λ, with a rounded corner and a reserve.

        ρ = r + (1 − r) / (φ + √(φ² − λ/λ₀));   φ = (1 + η + λ/λ₀)/2

    With η = 0 and r = 0 this is min(1, λ₀/λ). The code rearranges the root so that it cannot go negative.

    Args:
        wall: the imperfection η, the onset λ₀ and the reserve r [-]
        slenderness: λ = √(strain / buckling strain) [-]

    Range: λ ≥ 0.
    Source: Scantling's own: von Kármán's effective width in Ayrton and Perry's form. λ₀ and r are
        fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> effective_share(Wall(100.0, imperfection=0.0, onset=1.0, reserve=0.0), 2.0)
    0.5
    """
    relative = slenderness * (1.0 / wall.onset)
    half_gap = 0.5 * (1.0 + wall.imperfection - relative)
    root = math.sqrt(half_gap * half_gap + wall.imperfection * relative)
    return wall.reserve + (1.0 - wall.reserve) / (relative + half_gap + root)


@formula
def effective_width_ratio(wall: Wall, root_elastic_stress: float) -> float:
    """`effective_share` at λ = √(e/σcr). It takes √e, so that compiled code finds √(1/σcr) once for all strains."""
    return effective_share(wall, root_elastic_stress * math.sqrt(1.0 / wall.critical))


@formula
def tripping_share(local: LocalBuckling, elastic_stress: float) -> float:
    """`effective_share` at e/σcr in place of its root, since a stiffener that trips stays at its buckling stress.

    Past yield, the stress left is σcr times the secant modulus over E, as the deformation theory has it.
    A one-sided flange bends sideways as the strain nears its web's buckling, which adds `leaning`·e to η.

    >>> tripping_share(LocalBuckling(ABSENT, tripping=Wall(100.0, imperfection=0.0, onset=1.0, reserve=0.0)), 400.0)
    0.25
    """
    wall = local.tripping._replace(imperfection=local.tripping.imperfection + local.leaning * elastic_stress)
    return effective_share(wall, elastic_stress * (1.0 / wall.critical))


@formula
def residual_at(local: LocalBuckling, elastic_stress: float, proof: float) -> float:
    """The compressive residual stress that is left in the plate at a strain, in MPa.

        σr(e) = σr·min(max(2 − e/σ0, 0), 1)

    The welds start at yield in tension, and need twice the proof strain to yield in compression. Between one
    and two proof strains they take up load that the yielded plate cannot, which cancels the residual stress.

    Args:
        local: σr [MPa]
        elastic_stress: e [MPa]
        proof: the plate's σ0 [MPa]

    Range: e ≥ 0.
    Source: Scantling's own (docs/strength.md, step 2 of `multi-mode`).

    >>> local = LocalBuckling(plate=ABSENT, residual=20.0)
    >>> [residual_at(local, elastic_stress, 200.0) for elastic_stress in (100.0, 300.0, 400.0)]
    [20.0, 10.0, 0.0]
    """
    return local.residual * min(max(2.0 - elastic_stress / proof, 0.0), 1.0)


@formula
def with_seams(factor: float, share: float) -> float:
    """What is left of a `seam_factor` R in a wall of effective share ρ: 1 − (1 − R)·ρ².

    A seam lies in the middle of a bay, which sheds its load as the wall buckles.

    >>> with_seams(0.75, 0.5)
    0.9375
    """
    return 1.0 - (1.0 - factor) * share * share if factor < 1.0 else 1.0


@formula
def plate_response(
    local: LocalBuckling, elastic_stress: float, parent: float, haz: float, weld_cap: float
) -> tuple[float, float]:
    """The plate's effective share ρp, and its mean stress σp over its whole width, at one strain.

        ρp = `effective_share` at λ = √(√(e·σ)/σcr)·(1 + ½·s·(1 − σhaz/σ))
        σp = ρp·σ′ − min(s, ρp)·(σ′ − σhaz);   σ′ = min(σ, σcap)

    Plastic strain buckles a plate less than elastic strain does, so λ takes the geometric mean of e and σ.
    The HAZ lies along the edges: its yielding weakens their support, and it fills more of the effective width
    as the plate buckles. A hat's two bays count by their widths, and a plank's σp is `with_seams`.

    Args:
        local: σcr [MPa], and s, the share of the breadth that is HAZ [-]
        elastic_stress: e, with the residual stress added [MPa]
        parent: σ, the parent metal's stress at e [MPa]
        haz: σhaz, the HAZ's stress at e [MPa]
        weld_cap: σcap, the most that a weld across the plate bears [MPa]

    Range: e > 0.
    Source: Scantling's own (docs/strength.md, steps 1 and 2 of `multi-mode`).

    >>> local = LocalBuckling(plate=Wall(50.0, 0.0, 1.0, 0.0))
    >>> [round(part, 3) for part in plate_response(local, 200.0, 200.0, 100.0, 1e6)]  # elastic, no HAZ: λ = 2
    [0.5, 100.0]
    """
    softening = 1.0 + 0.5 * local.plate_haz * (1.0 - haz / parent)
    driving = math.sqrt(math.sqrt(elastic_stress * parent)) * softening
    share = effective_width_ratio(local.plate, driving)
    if local.inner_share > 0.0:
        share += local.inner_share * (effective_width_ratio(local.inner_bay, driving) - share)
    capped = min(parent, weld_cap)
    return share, with_seams(local.plate_seams, share) * (share * capped - min(local.plate_haz, share) * (capped - haz))
