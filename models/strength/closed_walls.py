"""The elastic buckling stresses of a closed shape's walls, each restrained by its stouter neighbours. In mm and MPa."""

from typing import NamedTuple

from ..buckling.plates import plate_buckling_stress
from ..compiler import formula
from ..panels.geometry import Panel, cell_of, corroded_section, one_web
from ..panels.shapes import HAT

_HALF_CLAMPED = 8.5  # the restraint ε at which a long plate is halfway from pinned to clamped
# Three walls round a cell cannot all buckle as if pinned. Set by eigenvalues of trusses whose walls are alike.
_IN_A_TRIANGLE = 2.0


class Strip(NamedTuple):
    """A long wall that is held along both edges."""

    width: float
    thickness: float
    pinned: float  # its buckling stress on pinned edges


class ClosedWalls(NamedTuple):
    """A number for each wall. A double skin has no inner bay, and repeats its outer one there."""

    outer_bay: float
    inner_bay: float
    web: float
    flange: float


@formula
def _strip(modulus: float, width: float, thickness: float) -> Strip:
    """A wall, with its buckling stress."""
    return Strip(width, thickness, plate_buckling_stress(4.0, modulus, thickness, width))


@formula
def edge_restraint(wall: Strip, neighbour: Strip) -> float:
    """The rotational stiffness that a neighbour gives a wall's edge, over the wall's own D/b.

        ε = (tn/t)³·(4.5 + b/bn)·max(1 − σ/σn, 0)

    Args:
        wall: its width b, thickness t [mm] and pinned buckling stress σ [MPa]
        neighbour: the same, bn, tn and σn

    Range: one metal. A neighbour that buckles first gives nothing.
    Source: Lundquist and Stowell's way (NACA Reports 733 and 734, not seen). 4.5 + b/bn is Scantling's line through the
        exact stiffness of a strip under half-waves of b, for bn/b from ⅓ to 2.

    >>> edge_restraint(Strip(100.0, 2.0, 100.0), Strip(50.0, 2.0, 400.0))  # 6.5 × ¾
    4.875
    """
    stiffness = (neighbour.thickness / wall.thickness) ** 3 * (4.5 + wall.width / neighbour.width)
    return stiffness * max(1.0 - wall.pinned / neighbour.pinned, 0.0)


@formula
def restrained_stress(wall: Strip, restraint: float) -> float:
    """The buckling stress of a wall whose two edges are alike.

        σcr = σ·(1 + (6.97/4 − 1)·ε/(ε + 8.5))

    Args:
        wall: σ, on pinned edges [MPa]
        restraint: ε [-]

    Range: long walls in uniform compression.
    Source: Scantling's own curve between the classical 4 and 6.97. `tests/validation/test_planks.py` checks it.

    >>> round(restrained_stress(Strip(100.0, 2.0, 4.0), 4.875), 2)  # a 2:1 tube has 5.16
    5.08
    """
    return wall.pinned * (1.0 + (6.97 / 4.0 - 1.0) * restraint / (restraint + _HALF_CLAMPED))


@formula
def closed_buckling_stresses(panel: Panel) -> ClosedWalls:
    """Each corroded wall's `restrained_stress`. Its width leaves out half of the metal in the joint at each edge.

    >>> from scantling.models.panels.geometry import example_hat
    >>> round(closed_buckling_stresses(example_hat()).outer_bay)  # 259 × (1 + 0.7425 × 6.27/14.77)
    341
    """
    section, cell, is_hat = corroded_section(panel), cell_of(panel), panel.stiffener_shape == HAT
    of_plate, of_stiffener = panel.plate_material.elastic_modulus, panel.stiffener_material.elastic_modulus
    joint, sloping = (0.5 if is_hat else 1.0) * section.web_thickness, one_web(panel, section)
    outer = _strip(of_plate, cell.outer_bay - 0.5 * joint, section.plate_thickness)
    inner = _strip(of_plate, (cell.inner_bay if is_hat else cell.outer_bay) - 0.5 * joint, section.plate_thickness)
    web = _strip(
        of_stiffener, sloping.length + 0.25 * (section.plate_thickness + section.flange_thickness), sloping.thickness
    )
    flange = _strip(of_stiffener, cell.flange_bay - 0.5 * joint, section.flange_thickness)
    # At a node of a truss two webs meet two bays of a skin, so each has one of the others to itself.
    at_toe = edge_restraint(web, outer) + (edge_restraint(web, inner) if is_hat else 0.0)
    at_top, least = edge_restraint(web, flange), 0.0 if is_hat else _IN_A_TRIANGLE
    return ClosedWalls(
        restrained_stress(outer, least + edge_restraint(outer, inner) + edge_restraint(outer, web)),
        restrained_stress(inner, least + edge_restraint(inner, outer) + edge_restraint(inner, web)),
        0.5 * (restrained_stress(web, least + at_toe) + restrained_stress(web, least + at_top)),
        restrained_stress(flange, least + edge_restraint(flange, web)),
    )
