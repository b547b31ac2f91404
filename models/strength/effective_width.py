"""How much of each wall of a panel still carries load at a given strain. `multi-mode` and `fibre` share this.

Plate, web, flange and tripping all follow one curve, `effective_share`. A strain is written as the stress that it
would cause in an elastic metal, e = E·ε in MPa, and named `elastic_stress`. k_name is the field `name` of `WallFit`.
"""

import math
from typing import NamedTuple

from ..buckling.plates import plate_buckling_stress
from ..compiler import formula
from ..panels.geometry import Panel, cell_of, corroded_section, flange_outstand, haz_shares, stiffener_haz, widest_bay
from ..panels.properties import plate_bending_stress
from ..panels.shapes import DOUBLE_SKIN, ONE_SIDED, is_closed
from ..panels.torsion import distorted_tripping_stress
from ..panels.welds import flange_weld_factor, seam_factor
from .closed_walls import closed_buckling_stresses
from .constants import WallFit

# Buckling coefficients between pinned and clamped edges: 4 to 7 for the web, and 0.43 to 1.28 for an outstand.
_WEB_COEFFICIENT, _FLANGE_COEFFICIENT = 5.0, 0.8
_WALL_SLOPE = math.pi / 200  # of the initial waves in web and flange, which a study does not give
_RESIDUAL_SHARE = 0.7  # of the residual stress that takes effect, from finite-element panels
_CLAMPING = 6.97 / 4.0 - 1.0  # what clamped edges add to a long plate's buckling stress
_WEB_OVER_BAY = 5.0  # the web's rotational stiffness at its toe, over that of a plate as thick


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
    sheds_seams: bool = False  # as in `with_seams`; only a closed shape's constants are fitted with that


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
    Source: Scantling's own; k is fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> round(_wave_imperfection(0.01, 70_000.0, 70.0, MULTI_MODE_FIT.walls), 4)  # 0.153 × 0.0001 × 1000
    0.0153
    """
    return fit.imperfection * slope**2 * modulus / critical


@formula
def bare_plate(panel: Panel, width: float, fit: WallFit) -> LocalBuckling:
    """The buckling properties of the panel's plate alone, long and on pinned edges.

        σcr = 4·π²·E/(12·(1 − ν²))·(t/b)²;   η by `_wave_imperfection`, with θ = π·w
        s  = min(2·bhaz/b, 1)                          the share that is HAZ
        σr = 0.7·(residual stress ratio)·σ0
        Rp = 1 − k_plate_pressure·min(σb/σ0, 2)²       σb = ½·p·(b/t)², the pressure's bending stress

    Args:
        panel: t, bhaz [mm]; the plate's E and σ0 [MPa]; p [kPa]; w, the plate's deflection over its width [-]
        width: b [mm]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: σcr is the classical value. The rest is Scantling's own: the 0.7 was set by hand, and k is
        fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> bare = bare_plate(example_panel(), 300.0, MULTI_MODE_FIT.walls)
    >>> round(bare.plate.critical, 1), round(bare.residual, 1)  # 3.615 × 70,000/50², and 0.7 × 0.1 × 260
    (101.2, 18.2)
    """
    plate, thickness = panel.plate_material, corroded_section(panel).plate_thickness
    critical = plate_buckling_stress(4.0, plate.elastic_modulus, thickness, width)
    imperfection = _wave_imperfection(math.pi * panel.plate_deflection, plate.elastic_modulus, critical, fit)
    bending = plate_bending_stress(panel.pressure, width, thickness) / plate.compressive_proof_stress
    return LocalBuckling(
        plate=Wall(critical, imperfection, fit.plate_onset, fit.plate_reserve),
        plate_haz=min(2.0 * stiffener_haz(panel) / width, 1.0),
        residual=_RESIDUAL_SHARE * panel.residual_stress * plate.compressive_proof_stress,
        plate_under_pressure=1.0 - fit.plate_pressure * min(bending, 2.0) ** 2,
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
        fit.stiffener_reserve,
    )


@formula
def _of_closed_shape(panel: Panel, fit: WallFit) -> LocalBuckling:
    """Each wall has its `closed_buckling_stresses`, and is held on both edges, as a web is. Nothing trips."""
    section, stresses = corroded_section(panel), closed_buckling_stresses(panel)
    of_plate = _wave_imperfection(math.pi * panel.plate_deflection, panel.plate_material.elastic_modulus, 1.0, fit)
    of_web = _wave_imperfection(_WALL_SLOPE, panel.stiffener_material.elastic_modulus, 1.0, fit)
    of_flange = of_plate if panel.stiffener_shape == DOUBLE_SKIN else of_web
    plate_haz, web_haz = haz_shares(panel, section)
    return bare_plate(panel, widest_bay(panel), fit)._replace(
        plate=Wall(stresses.outer_bay, of_plate / stresses.outer_bay, fit.plate_onset, fit.plate_reserve),
        web=Wall(stresses.web, of_web / stresses.web, fit.web_onset, fit.stiffener_reserve),
        flange=Wall(stresses.flange, of_flange / stresses.flange, fit.web_onset, fit.stiffener_reserve),
        plate_haz=plate_haz,
        web_haz=web_haz,
        inner_bay=Wall(stresses.inner_bay, of_plate / stresses.inner_bay, fit.plate_onset, fit.plate_reserve),
        inner_share=cell_of(panel).inner_bay / panel.spacing,
        flange_welds=flange_weld_factor(panel, section),
        sheds_seams=True,
    )


@formula
def local_buckling(panel: Panel, fit: WallFit) -> LocalBuckling:
    """The elastic buckling stress and the imperfection of plate, web, flange and tripping.

    With σ(K, t/b) = K·π²·E/(12·(1 − ν²))·(t/b)², and each η by `_wave_imperfection` from a slope θ:

        plate:     σcr = σ(4, t/b)·(1 + (6.97/4 − 1)·5·tw³/(5·tw³ + t³));   η as in `bare_plate`
        web:       σcr = σ(5, tw/hw);                                       θ = π/200
        flange:    σcr = σ(0.8, tf/c);                                      θ = π/200
        tripping:  σcr by `distorted_tripping_stress`;                      θ = π·v

    A thick web thus takes the plate from pinned edges (K = 4) to clamped ones (6.97). An angle or a bulb adds
    k_one_sided to the η of tripping. The residual stress and the pressure's factor are those of `bare_plate`.
    A closed shape has its `closed_buckling_stresses` in place of these four.

    Args:
        panel: the corroded t, tw, tf, the spacing b, web height hw and outstand c [mm]; v, sway over span [-]
        fit: k, and each wall's onset and reserve [-]

    Range: `constants.CALIBRATED_RANGE`.
    Source: classical plate buckling, with Scantling's own edge restraints. The constants of `fit` are
        fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> local = local_buckling(example_panel(), MULTI_MODE_FIT.walls)
    >>> round(local.plate.critical), round(local.web.critical)  # 101.2 × (1 + 0.7425 × 320/536); 4.519 E/16²
    (146, 1236)
    """
    if is_closed(panel.stiffener_shape):
        return _of_closed_shape(panel, fit)
    section, bare = corroded_section(panel), bare_plate(panel, panel.spacing, fit)
    modulus = panel.stiffener_material.elastic_modulus
    outstand = max(flange_outstand(section), 1e-6 * section.spacing)
    web = plate_buckling_stress(_WEB_COEFFICIENT, modulus, section.web_thickness, section.web_height)
    flange = plate_buckling_stress(_FLANGE_COEFFICIENT, modulus, section.flange_thickness, outstand)
    web_rigidity = _WEB_OVER_BAY * section.web_thickness**3
    restraint = 1.0 + _CLAMPING * web_rigidity / (web_rigidity + section.plate_thickness**3)
    tripping = distorted_tripping_stress(panel, section)
    sway = _wave_imperfection(math.pi * panel.stiffener_sway, modulus, tripping, fit)
    one_sided = fit.one_sided if section.outstands == ONE_SIDED else 0.0
    return bare._replace(
        plate=bare.plate._replace(critical=restraint * bare.plate.critical),
        web=_stiffener_wall(panel, web, fit.web_onset, fit),
        flange=_stiffener_wall(panel, flange, fit.flange_onset, fit),
        tripping=Wall(tripping, sway + one_sided, fit.tripping_onset, fit.tripping_reserve),
        web_haz=haz_shares(panel, section)[1],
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
        fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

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
    """The plate's effective share ρp, and the mean stress σp in that share, at one strain.

        σedge = σ − min(2·s, 1)·(σ − σhaz)
        ρp = `effective_share` at λ = √(√(e·σ)/σcr · σ/σedge)
        σp = σ′ − min(s/ρp, 1)·(σ′ − σhaz);   σ′ = min(σ, σcap)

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
    [0.5, 200.0]
    """
    edge_stress = parent - min(2.0 * local.plate_haz, 1.0) * (parent - haz)
    driving = math.sqrt(elastic_stress * parent) * parent
    share = effective_share(local.plate, math.sqrt(driving / (local.plate.critical * edge_stress)))
    if local.inner_share > 0.0:
        inner = effective_share(local.inner_bay, math.sqrt(driving / (local.inner_bay.critical * edge_stress)))
        share += local.inner_share * (inner - share)
    capped = min(parent, weld_cap)
    seams = with_seams(local.plate_seams, share if local.sheds_seams else 1.0)
    return share, seams * (capped - min(local.plate_haz / share, 1.0) * (capped - haz))
