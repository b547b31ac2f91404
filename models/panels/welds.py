"""A panel's proof stresses, averaged over its walls and their heat-affected zones. In MPa."""

from ..compiler import formula
from ..materials.stress_strain import welded_proof_stress
from .geometry import CrossSection, Panel, area_average, flange_area, haz_shares, plate_area, web_area, whole_area


@formula
def mean_proof_stress(panel: Panel, walls: CrossSection) -> float:
    """The unwelded compressive proof stress of plate and stiffener, averaged by area."""
    return area_average(
        walls, panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress
    )


@formula
def welded_wall_proofs(panel: Panel, walls: CrossSection) -> tuple[float, float, float]:
    """The compressive proof stresses of plate, web and flange, each averaged over its width with its HAZ.

    Only the stiffener's weld to the plate counts, so the flange has no HAZ.

    >>> from scantling.models.panels.geometry import built_walls, example_panel
    >>> panel = example_panel()  # 260 MPa, less 122 over 50 of 300 mm and over 25 of 64 mm
    >>> [round(proof, 1) for proof in welded_wall_proofs(panel, built_walls(panel))]
    [239.7, 212.3, 260.0]
    """
    plate, stiffener = panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress
    plate_haz, web_haz = haz_shares(panel, walls)
    return (
        plate - plate_haz * (plate - welded_proof_stress(panel.plate_material)),
        stiffener - web_haz * (stiffener - welded_proof_stress(panel.stiffener_material)),
        stiffener,
    )


@formula
def mean_welded_proof(panel: Panel, walls: CrossSection) -> float:
    """The compressive proof stress averaged over the whole cross-section, with its longitudinal HAZ."""
    plate, web, flange = welded_wall_proofs(panel, walls)
    return (plate * plate_area(walls) + web * web_area(walls) + flange * flange_area(walls)) / whole_area(walls)
