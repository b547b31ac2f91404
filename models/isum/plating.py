"""Which plate units stand for a bay of a section's plating. Sizes are in mm."""

import math

from ..buckling.plate_collapse import slenderness
from ..buckling.plates import plate_buckling_stress
from ..hull.curves.curved_plate import axial_buckling_stress, hoop_buckling_stress, shell_strength
from ..hull.layout.framing import Check
from ..materials.library import is_steel
from ..materials.stress_strain import in_compression, in_tension, softened
from ..panels.geometry import Panel, cell_of, corroded_section, haz_shares
from ..panels.shapes import HAT
from ..panels.welds import seam_factor
from ..strength.constants import FIBRE_FIT
from ..strength.effective_width import bare_plate
from .plate_unit import Plate, half_waves

Plates = list[tuple[float, Plate]]
"""Units that lie side by side between two lines, each with its share of the width."""


def _waved(panel: Panel, width: float, is_compressed: bool, haz_share: float) -> Plate:
    """Plating of a width that buckles in one wave across. It has the half-waves that suit its proof strain, and
    the initial slope of those in which it first buckles. Pressure and a plank's seams lower its proof stress.
    """
    material, shorter = panel.plate_material, min(width, panel.span)
    parent = in_compression(material) if is_compressed else in_tension(material)
    soft = softened(material, parent)
    left = bare_plate(panel, shorter, FIBRE_FIT.walls).plate_under_pressure if is_compressed else 1.0
    thickness = corroded_section(panel).plate_thickness
    at_proof = parent.proof / plate_buckling_stress(1.0, parent.modulus, thickness, shorter)
    first, last = half_waves(panel.span, shorter), half_waves(panel.span, shorter, at_proof if width < math.inf else 0)
    return Plate(
        thickness,
        panel.span / last,
        width,
        max(panel.plate_deflection, 1e-5) * shorter * first / last,  # a perfect plate would never leave its plane
        parent._replace(proof=left * seam_factor(panel) * parent.proof),
        soft._replace(proof=left * soft.proof),
        0.0 if is_steel(material.elastic_modulus) else haz_share,
        panel.residual_stress * parent.proof,
        is_compressed=is_compressed,
    )


def between_stiffeners(panel: Panel, width: float, is_compressed: bool) -> Plates:
    """A hat has a bay under it, and one beside it."""
    haz_share, inner = haz_shares(panel, corroded_section(panel))[0], cell_of(panel).inner_bay
    if panel.stiffener_shape != HAT:
        return [(1.0, _waved(panel, width, is_compressed, min(haz_share * panel.spacing / width, 1.0)))]
    return [
        (bay / panel.spacing, _waved(panel, bay, is_compressed, haz_share)) for bay in (inner, panel.spacing - inner)
    ]


def buckling_share(start: float, end: float) -> float:
    """The share of a bay's width that buckles, from the strains along its edges.

        s = min(1, 4/(3·(1 − ψ)))

    Args:
        start: the strain along one edge, tension positive [-]
        end: along the other. ψ is the lesser compression over the greater [-]

    Range: a long bay. In pure bending it gives k = 27, against the exact 23.9.
    Source: derived: the width s·b of one sine wave from the compressed edge that buckles at the least stress.

    >>> buckling_share(-1.0, 0.0), round(buckling_share(1.0, -1.0), 3)
    (1.0, 0.667)
    """
    least, most = sorted((start, end))
    return min(1.0, 4 * least / (3 * (least - most))) if least < 0 < most else 1.0


def _flat_equivalent(panel: Panel, curvature: float) -> float:
    """The width of a flat plate that is as strong as a curved one, by the inverse of Faulkner's 2/β − 1/β²."""
    metal, thickness = in_compression(panel.plate_material), corroded_section(panel).plate_thickness
    sizes, hoop = (metal.modulus, thickness, 1 / curvature), 1e-3 * panel.pressure / (curvature * thickness)
    strength = shell_strength(
        metal.proof, axial_buckling_stress(*sizes), hoop, hoop_buckling_stress(*sizes, panel.span)
    )
    share = max(strength / metal.proof, 1e-6)
    return (1 + math.sqrt(max(1 - share, 0.0))) / share / slenderness(1.0, thickness, metal.proof, metal.modulus)


def unstiffened(panel: Panel, check: Check, buckling_width: float, is_compressed: bool) -> Plates:
    """A bay that is wider than its span is a square plate at its edges, and a wide column between them."""

    def plate(width: float) -> Plate:
        haz_share = min(2 * panel.haz_width / min(width, check.spacing), 1.0)
        return _waved(panel, width, is_compressed, haz_share)._replace(is_bare=True)

    if check.curvature:
        buckling_width = min(buckling_width, _flat_equivalent(panel, check.curvature))
    if buckling_width <= 1.001 * panel.span:
        return [(1.0, plate(buckling_width))]
    edges = panel.span / buckling_width
    return [(edges, plate(panel.span)), (1 - edges, plate(math.inf)._replace(haz_share=0.0, residual=0.0))]


def across_a_weld(plate: Plate, is_at_frame: bool) -> Plate:
    """The same plating in the HAZ of a transverse weld. A frame holds it flat; elsewhere it shares a wave."""
    welded = plate._replace(parent=plate.soft, haz_share=0.0, residual=0.0)
    return welded._replace(wave_length=math.inf, wave_width=math.inf, deflection=0.0) if is_at_frame else welded
