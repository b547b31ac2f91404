"""How much of each wall of a panel still carries load at a given strain. `multi-mode` and `fibre` share this.

Plate, web, flange and tripping all follow one curve of the strain over their elastic buckling strain.
Strains are given as E·ε, in MPa.
"""

import math
from typing import NamedTuple

from ._compile import formula
from ._materials import is_steel
from ._panel import POISSON, TEE, Panel, Walls, corroded_walls, flange_area, flange_outstand, haz_shares, web_area
from ._panel_properties import plate_bending_stress, pressure_loading
from ._stability import plate_buckling_stress

# Between a pinned and a clamped edge: 4 to 7 for the web, and 0.43 to 1.28 for the flange's outstand.
_WEB_COEFFICIENT, _FLANGE_COEFFICIENT = 5.0, 0.8
_WALL_SLOPE = math.pi / 200  # of the initial waves in web and flange, which a study does not give


class Calibration(NamedTuple):
    """The constants of a method that are fitted to finite-element panels, by benchmarks/calibrate.py."""

    onset: float  # the slenderness at which a flat wall starts to lose load
    imperfection: float  # how fast an initial wave rounds that corner
    reserve: float  # the share that a very slender wall keeps
    residual: float  # the share of the residual stress that takes effect
    plate_pressure: float  # loss in the plate when pressure alone brings it to its proof stress


class Wall(NamedTuple):
    critical: float  # elastic buckling stress
    imperfection: float  # Ayrton and Perry's η


ABSENT = Wall(1e9, 0.0)


class LocalBuckling(NamedTuple):
    plate: Wall
    web: Wall
    flange: Wall
    tripping: Wall
    plate_haz: float  # the share of the plate's breadth that is heat-affected
    web_haz: float
    residual: float  # MPa, compressive, in the plate
    plate_under_pressure: float  # a factor on the plate's stress


@formula
def torsion_constants(shape: float, walls: Walls) -> tuple[float, float, float]:
    """St Venant's constant, the warping constant and the polar moment of a stiffener, about its toe."""
    web, flange = web_area(walls), flange_area(walls)
    lever = walls.web_height + 0.5 * walls.flange_thickness
    sideways = flange * walls.flange_width**2 * (1.0 / 12.0)
    # A flange to one side bends about the centroid that it shares with the web (IACS CSR).
    offset = 0.0 if shape == TEE else 0.5 * max(walls.flange_width - walls.web_thickness, 0.0)
    short_side, long_side = (
        min(walls.flange_width, walls.flange_thickness),
        max(walls.flange_width, walls.flange_thickness),
    )
    st_venant = (web * walls.web_thickness**2 + short_side**3 * (long_side - 0.63 * short_side)) * (1.0 / 3.0)
    warping = (sideways + offset**2 * flange * web / (flange + web)) * lever**2 + web**3 * (
        1.0 / (36.0 * (1.0 - POISSON**2))
    )
    polar = web * walls.web_height**2 * (1.0 / 3.0) + flange * (lever**2 + offset**2) + sideways
    return st_venant, warping, polar


@formula
def tripping_stress(panel: Panel, walls: Walls) -> float:
    """σ = (GJ + EΓ·q + k/q)/Ip, at the worst q = (π/l)² with l no longer than the span.

    The spring k is the plate (4D/b from each side) in series with the bending of the web (4D/h).
    """
    modulus = panel.stiffener_material.elastic_modulus
    st_venant, warping, polar = torsion_constants(panel.stiffener_shape, walls)
    plate = 8.0 * panel.plate_material.elastic_modulus * walls.plate_thickness**3 * walls.web_height
    web = 4.0 * modulus * walls.web_thickness**3 * walls.spacing
    spring = plate * web / ((plate + web) * walls.spacing * walls.web_height * (12.0 * (1.0 - POISSON**2)))
    wave = max(math.sqrt(spring / (modulus * warping)), (math.pi / panel.span) ** 2)
    return (modulus * (st_venant * (0.5 / (1.0 + POISSON)) + warping * wave) + spring / wave) / polar


@formula
def _wall(critical: float, modulus: float, slope: float, fit: Calibration) -> Wall:
    """An initial wave softens a wall by its slope squared over the buckling strain."""
    return Wall(critical, fit.imperfection * slope**2 * modulus / critical)


@formula
def bare_plate(panel: Panel, width: float, fit: Calibration) -> LocalBuckling:
    """The panel's plate on pinned edges, with no stiffener."""
    plate, thickness = panel.plate_material, corroded_walls(panel).plate_thickness
    critical = plate_buckling_stress(4.0, plate.elastic_modulus, thickness, width)
    bending = plate_bending_stress(panel.pressure, width, thickness) / plate.compressive_proof_stress
    return LocalBuckling(
        _wall(critical, plate.elastic_modulus, math.pi * panel.plate_deflection, fit),
        ABSENT,
        ABSENT,
        ABSENT,
        min(2.0 * panel.haz_width / width, 1.0),
        0.0,
        fit.residual * panel.residual_stress * plate.compressive_proof_stress,
        1.0 - fit.plate_pressure * min(bending, 2.0) ** 2,
    )


@formula
def local_buckling(panel: Panel, fit: Calibration) -> LocalBuckling:
    walls, bare = corroded_walls(panel), bare_plate(panel, panel.spacing, fit)
    modulus = panel.stiffener_material.elastic_modulus
    outstand = max(flange_outstand(panel.stiffener_shape, walls), 1e-6 * walls.spacing)
    has_flange = walls.flange_thickness > 0.0  # a flat bar's own buckling is its tripping
    web = plate_buckling_stress(_WEB_COEFFICIENT, modulus, walls.web_thickness, walls.web_height)
    flange = plate_buckling_stress(_FLANGE_COEFFICIENT, modulus, walls.flange_thickness, outstand)
    # A web as thick as the plate restrains its edge; IACS CSR gives 0.1 to 0.4 by the shape.
    restraint = 1.0 + 0.2 * min(walls.web_thickness / walls.plate_thickness, 1.0) ** 3
    return LocalBuckling(
        Wall(restraint * bare.plate.critical, bare.plate.imperfection),
        _wall(web if has_flange else ABSENT.critical, modulus, _WALL_SLOPE, fit),
        _wall(flange if has_flange else ABSENT.critical, modulus, _WALL_SLOPE, fit),
        _wall(tripping_stress(panel, walls), modulus, math.pi * panel.stiffener_sway, fit),
        bare.plate_haz,
        haz_shares(panel, walls)[1],
        bare.residual,
        bare.plate_under_pressure,
    )


@formula
def effective_share(slenderness: float, imperfection: float, fit: Calibration) -> float:
    """ρ = reserve + (1 − reserve)·χ, where χ is von Kármán's onset/λ with its corner rounded after Ayrton and Perry.

    The slenderness is λ = √(strain / buckling strain).
    """
    relative = slenderness * (1.0 / fit.onset)
    half_sum = 0.5 * (1.0 + imperfection + relative)
    return fit.reserve + (1.0 - fit.reserve) / (half_sum + math.sqrt(max(half_sum * half_sum - relative, 0.0)))


@formula
def wall_share(wall: Wall, root_strain: float, fit: Calibration) -> float:
    """Takes √strain, and leaves √(1/critical) to be computed once for all strains."""
    return effective_share(root_strain * math.sqrt(1.0 / wall.critical), wall.imperfection, fit)


@formula
def plate_response(
    local: LocalBuckling, strain: float, parent: float, haz: float, fit: Calibration
) -> tuple[float, float]:
    """The plate's effective share and the stress in it, from the metal's stresses at a strain with the residual in it.

    The HAZ lies along the edges. As it yields they hold the plate less, and as the plate buckles they carry more.
    """
    edges = parent - min(2.0 * local.plate_haz, 1.0) * (parent - haz)
    share = effective_share(math.sqrt(strain * parent / (local.plate.critical * edges)), local.plate.imperfection, fit)
    return share, parent - min(local.plate_haz / share**2, 1.0) * (parent - haz)


@formula
def weld_constraint(panel: Panel) -> float:
    """How much more a soft band across the panel bears for being thinner than the plate (Prandtl's layer)."""
    if is_steel(panel.plate_material.elastic_modulus):
        return 1e6
    return max(1.0, 0.75 + (panel.plate_thickness - panel.corrosion) / (8.0 * panel.haz_width + 1e-9))


@formula
def left_by_shear(panel: Panel) -> float:
    """The share of the strength that is left by the shear which the pressure puts into the web."""
    return 1.0 - 0.05 * pressure_loading(panel).web_shear ** 4
