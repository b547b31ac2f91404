"""A panel's proof stresses, averaged over its walls and their heat-affected zones. In MPa."""

from ..compiler import formula
from ..materials.stress_strain import welded_proof_stress
from .geometry import (
    EXTRUDED,
    CrossSection,
    Panel,
    area_average,
    flange_area,
    haz_shares,
    plate_area,
    web_area,
    whole_area,
)
from .shapes import DOUBLE_SKIN, is_closed


@formula
def mean_proof_stress(panel: Panel, section: CrossSection) -> float:
    """The unwelded compressive proof stress of plate and stiffener, averaged by area."""
    return area_average(
        section, panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress
    )


@formula
def seam_factor(panel: Panel) -> float:
    """What the seams between extruded planks leave of a skin's load along them.

        R = 1 − min(2 z/W, 1)·(1 − σs/σ0)

    Args:
        panel: the plank's width W and the seam's HAZ z [mm]; the proof stresses σs of the seam and σ0 of the plate

    Range: 1 unless it is extruded. It is for a skin that has not buckled.
    Source: Scantling's own: the mean of the proof stress over a plank.

    >>> from scantling.models.panels.geometry import example_hat
    >>> round(seam_factor(example_hat()), 3)  # 1 − (50/600) × 122/260
    0.961
    """
    if panel.construction == EXTRUDED:
        softening = max(1.0 - panel.seam_proof_stress / panel.plate_material.compressive_proof_stress, 0.0)
        return 1.0 - min(2.0 * panel.seam_haz_width / panel.plank_width, 1.0) * softening
    return 1.0


@formula
def flange_weld_factor(panel: Panel, section: CrossSection) -> float:
    """What welds along it leave of the flange's load. Only a second skin has any."""
    if is_closed(panel.stiffener_shape) & (panel.stiffener_shape == DOUBLE_SKIN):
        metal = panel.stiffener_material
        softening = 1.0 - welded_proof_stress(metal) / metal.compressive_proof_stress
        return seam_factor(panel) * (1.0 - haz_shares(panel, section)[0] * softening)
    return 1.0


@formula
def plate_weld_proof(panel: Panel) -> float:
    """The proof stress of the welds that run along the plate: a plank's seams, or else the stiffeners' own."""
    return panel.seam_proof_stress if panel.construction == EXTRUDED else panel.plate_material.haz_proof_stress


@formula
def welded_wall_proofs(panel: Panel, section: CrossSection) -> tuple[float, float, float]:
    """The compressive proof stresses of plate, web and flange, each averaged over its width with its HAZ.

    Only the welds along the panel count.

    >>> from scantling.models.panels.geometry import section_as_built, example_panel
    >>> panel = example_panel()  # 260 MPa, less 122 over 50 of 300 mm and over 25 of 64 mm
    >>> [round(proof, 1) for proof in welded_wall_proofs(panel, section_as_built(panel))]
    [239.7, 212.3, 260.0]
    """
    plate, stiffener = panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress
    plate_haz, web_haz = haz_shares(panel, section)
    return (
        seam_factor(panel) * (plate - plate_haz * (plate - welded_proof_stress(panel.plate_material))),
        stiffener - web_haz * (stiffener - welded_proof_stress(panel.stiffener_material)),
        flange_weld_factor(panel, section) * stiffener,
    )


@formula
def mean_welded_proof(panel: Panel, section: CrossSection) -> float:
    """The compressive proof stress averaged over the whole cross-section, with its longitudinal HAZ."""
    plate, web, flange = welded_wall_proofs(panel, section)
    return (plate * plate_area(section) + web * web_area(section) + flange * flange_area(section)) / whole_area(section)
