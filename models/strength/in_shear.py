"""The shear flow that plating bears in its own plane: until it first buckles, or yields along its welds."""

import math

from ..buckling.columns import johnson_ostenfeld
from ..buckling.plates import plate_buckling_stress
from ..compiler import formula
from ..materials.library import POISSON
from ..materials.stress_strain import welded_proof_stress
from ..panels.geometry import Panel, bending, corroded_section, widest_bay
from ..panels.welds import plate_weld_proof


@formula
def shear_strength(panel: Panel, stiffened: float) -> float:
    """The flow in N/mm at the least of yield in the softened zone, and buckling between or with the stiffeners.

        τu = min(σ0,haz/√3, τcr);   τcr = `johnson_ostenfeld` of the lesser τE, at σ0/√3
        τE = (5.34 + 4 (b/a)²)·π²E/(12 (1 − ν²))·(t/b)² between stiffeners, with b the shorter side
        τE = 32.5 (D1³·D2)^¼/(a²·t) with them;   D1 = E·I/b;   D2 = E·t³/(12 (1 − ν²))

    Args:
        panel: its span a, spacing b and corroded thickness t [mm], and its stiffener's inertia I [mm⁴]
        stiffened: 0 for bare plate

    Range: flat plating with hinged edges, in shear alone. What a buckled plate bears by tension is left out, and
        so is the shear in the cells of a closed shape.
    Source: Timoshenko and Gere, Theory of Elastic Stability, §9.7, and §9.13 for Seydel's long orthotropic plate; at
        second hand, and the edition was not seen.

    >>> from scantling.models.panels.geometry import example_panel
    >>> thin = example_panel(plate_thickness=3.0)
    >>> round(shear_strength(thin, 1.0) / 3, 1)  # 5.7 × 63,267/100²
    36.1
    """
    section, metal = corroded_section(panel), panel.plate_material
    thickness, bay = section.plate_thickness, widest_bay(panel)
    short, long = min(bay, panel.span), max(bay, panel.span)
    elastic = plate_buckling_stress(5.34 + 4.0 * (short / long) ** 2, metal.elastic_modulus, thickness, short)
    if stiffened:
        along = panel.stiffener_material.elastic_modulus * bending(section).inertia / panel.spacing
        across = metal.elastic_modulus * thickness**3 / (12.0 * (1.0 - POISSON**2))
        elastic = min(elastic, 32.5 * math.sqrt(along * math.sqrt(along * across)) / (panel.span**2 * thickness))
    buckling = johnson_ostenfeld(elastic, metal.compressive_proof_stress / math.sqrt(3.0))
    yielding = min(welded_proof_stress(metal), plate_weld_proof(panel)) / math.sqrt(3.0)
    return thickness * min(buckling, yielding)
