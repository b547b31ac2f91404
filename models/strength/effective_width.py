"""How much of each wall of a panel still carries load at a given strain. `multi-mode` and `fibre` share this.

Plate, web, flange and tripping all follow one curve of the strain over their elastic buckling strain.
Strains are given as E·ε, in MPa.
"""

import math
from typing import NamedTuple

from ..buckling.plates import plate_buckling_stress
from ..compiler import formula
from ..materials.library import is_steel
from ..panels.geometry import ANGLE, BULB, Panel, corroded_walls, flange_outstand, haz_shares
from ..panels.properties import plate_bending_stress
from ..panels.torsion import distorted_tripping_stress

# Between a pinned and a clamped edge: 4 to 7 for the web, and 0.43 to 1.28 for the flange's outstand.
_WEB_COEFFICIENT, _FLANGE_COEFFICIENT = 5.0, 0.8
_WALL_SLOPE = math.pi / 200  # of the initial waves in web and flange, which a study does not give
_RESIDUAL_SHARE = 0.7  # that takes effect, from finite-element panels run with and without it
_CLAMPING = 6.97 / 4.0 - 1.0  # what clamped edges add to a long plate's buckling stress
_WEB_OVER_BAY = 5.0  # as springs of equal thickness that resist a turn of the toe


class WallFit(NamedTuple):
    """The constants of a method's walls, which benchmarks/calibrate.py fits to finite-element panels."""

    plate_onset: float  # the slenderness at which a flat wall starts to lose load
    plate_reserve: float  # the share that a very slender wall keeps
    web_onset: float
    flange_onset: float
    stiffener_reserve: float  # of web and flange
    tripping_onset: float
    tripping_reserve: float
    imperfection: float  # how fast an initial wave rounds the corner at the onset
    one_sided: float  # the imperfection in tripping that a flange to one side amounts to
    plate_pressure: float  # loss in the plate when pressure alone brings it to its proof stress


class Wall(NamedTuple):
    critical: float  # elastic buckling stress
    imperfection: float  # Ayrton and Perry's η
    onset: float
    reserve: float


ABSENT = Wall(1e9, 0.0, 1.0, 0.0)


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
def _waviness(slope: float, modulus: float, critical: float, fit: WallFit) -> float:
    """An initial wave softens a wall by its slope squared over the buckling strain."""
    return fit.imperfection * slope**2 * modulus / critical


@formula
def bare_plate(panel: Panel, width: float, fit: WallFit) -> LocalBuckling:
    """The panel's plate on pinned edges, with no stiffener."""
    plate, thickness = panel.plate_material, corroded_walls(panel).plate_thickness
    critical = plate_buckling_stress(4.0, plate.elastic_modulus, thickness, width)
    waviness = _waviness(math.pi * panel.plate_deflection, plate.elastic_modulus, critical, fit)
    bending = plate_bending_stress(panel.pressure, width, thickness) / plate.compressive_proof_stress
    return LocalBuckling(
        Wall(critical, waviness, fit.plate_onset, fit.plate_reserve),
        ABSENT,
        ABSENT,
        ABSENT,
        min(2.0 * panel.haz_width / width, 1.0),
        0.0,
        _RESIDUAL_SHARE * panel.residual_stress * plate.compressive_proof_stress,
        1.0 - fit.plate_pressure * min(bending, 2.0) ** 2,
    )


@formula
def _stiffener_wall(panel: Panel, critical: float, onset: float, fit: WallFit) -> Wall:
    """A flat bar's own buckling is its tripping."""
    own = critical if corroded_walls(panel).flange_thickness > 0.0 else ABSENT.critical
    return Wall(
        own, _waviness(_WALL_SLOPE, panel.stiffener_material.elastic_modulus, own, fit), onset, fit.stiffener_reserve
    )


@formula
def local_buckling(panel: Panel, fit: WallFit) -> LocalBuckling:
    walls, bare = corroded_walls(panel), bare_plate(panel, panel.spacing, fit)
    modulus = panel.stiffener_material.elastic_modulus
    outstand = max(flange_outstand(panel.stiffener_shape, walls), 1e-6 * walls.spacing)
    web = plate_buckling_stress(_WEB_COEFFICIENT, modulus, walls.web_thickness, walls.web_height)
    flange = plate_buckling_stress(_FLANGE_COEFFICIENT, modulus, walls.flange_thickness, outstand)
    web_rigidity = _WEB_OVER_BAY * walls.web_thickness**3
    restraint = 1.0 + _CLAMPING * web_rigidity / (web_rigidity + walls.plate_thickness**3)
    tripping = distorted_tripping_stress(panel, walls)
    sway = _waviness(math.pi * panel.stiffener_sway, modulus, tripping, fit)
    is_one_sided = (panel.stiffener_shape == ANGLE) | (panel.stiffener_shape == BULB)
    return LocalBuckling(
        Wall(restraint * bare.plate.critical, bare.plate.imperfection, fit.plate_onset, fit.plate_reserve),
        _stiffener_wall(panel, web, fit.web_onset, fit),
        _stiffener_wall(panel, flange, fit.flange_onset, fit),
        Wall(tripping, sway + (fit.one_sided if is_one_sided else 0.0), fit.tripping_onset, fit.tripping_reserve),
        bare.plate_haz,
        haz_shares(panel, walls)[1],
        bare.residual,
        bare.plate_under_pressure,
    )


@formula
def effective_share(wall: Wall, slenderness: float) -> float:
    """ρ = reserve + (1 − reserve)·χ, where χ is von Kármán's onset/λ with its corner rounded after Ayrton and Perry.

    The slenderness is λ = √(strain / buckling strain).

    >>> effective_share(Wall(100.0, imperfection=0.0, onset=1.0, reserve=0.0), 2.0)
    0.5
    """
    relative = slenderness * (1.0 / wall.onset)
    half_gap = 0.5 * (1.0 + wall.imperfection - relative)
    root = math.sqrt(half_gap * half_gap + wall.imperfection * relative)
    return wall.reserve + (1.0 - wall.reserve) / (relative + half_gap + root)


@formula
def effective_width_ratio(wall: Wall, root_strain: float) -> float:
    """Takes √strain, and leaves √(1/critical) to be computed once for all strains."""
    return effective_share(wall, root_strain * math.sqrt(1.0 / wall.critical))


@formula
def residual_at(local: LocalBuckling, strain: float, proof: float) -> float:
    """The welds' own tension yields in compression between one and two proof strains, which wipes the residual out."""
    return local.residual * min(max(2.0 - strain / proof, 0.0), 1.0)


@formula
def plate_response(local: LocalBuckling, strain: float, parent: float, haz: float, most: float) -> tuple[float, float]:
    """The plate's effective share and the stress in it, from the metal's stresses at a strain with the residual in it.

    Plastic strain buckles a plate less than elastic strain does, so the mean of strain and stress counts.
    The HAZ lies along the edges. As it yields they hold the plate less, and as the plate buckles they carry more.
    A weld across the plate bears no more than `most`.
    """
    edges = parent - min(2.0 * local.plate_haz, 1.0) * (parent - haz)
    share = effective_share(
        local.plate, math.sqrt(math.sqrt(strain * parent) * parent / (local.plate.critical * edges))
    )
    capped = min(parent, most)
    return share, capped - min(local.plate_haz / share, 1.0) * (capped - haz)


@formula
def weld_constraint(panel: Panel) -> float:
    """How much more a soft band across the panel bears for being thinner than the plate (Prandtl's layer)."""
    if is_steel(panel.plate_material.elastic_modulus):
        return 1e6
    return max(1.0, 0.75 + (panel.plate_thickness - panel.corrosion) / (8.0 * panel.haz_width + 1e-9))
