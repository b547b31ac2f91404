"""What curvature adds to the strength of bare plate in compression along the ship. Units are N and mm."""

import math
from typing import NamedTuple

from ...array_types import Floats
from ...buckling.plate_collapse import Plate, welded_proof
from ...compiler import formula, jit_callable
from ...materials.library import POISSON
from ...panels.geometry import Panel
from .table import COMPRESSION, NODES, PER_REFERENCE, finish_compression, node_strain


class CurvedPlate(NamedTuple):
    """One bay of bare plate, with its curvature."""

    panel: Panel  # its spacing is the girth of the bay
    curvature: float  # 1/mm; 0 if it is flat


@formula
def axial_buckling_stress(modulus: float, thickness: float, radius: float) -> float:
    """Elastic buckling stress of an imperfect cylindrical shell under axial compression [MPa].

        fEa = ρ·0.605·E·t/r,  ρ = 0.5·(1 + r/(150·t))^−½

    Args:
        modulus: E [MPa]
        thickness: t [mm]
        radius: r [mm]

    Range: thin steel shells. It has not been checked here for aluminium.
    Source: DNV-RP-C202 (2013), §3.3.2 and Table 3-1, at second hand through ANYstructure. The flat plate's term ψ is
        left out, since the flat plate's curve has it.

    >>> round(axial_buckling_stress(210_000.0, 20.0, 3000.0))  # ρ = 0.5/√2, times 847
    299
    """
    return 0.5 / math.sqrt(1.0 + radius / (150.0 * thickness)) * 0.605 * modulus * thickness / radius


@formula
def hoop_buckling_stress(modulus: float, thickness: float, radius: float, span: float) -> float:
    """Elastic buckling stress of a cylindrical shell under lateral pressure, between frames [MPa].

        fEh = C·π²E/(12(1 − ν²))·(t/l)²,  C = √(4² + (0.6·1.04)²·Z),  Z = l²·√(1 − ν²)/(r·t)

    Args:
        modulus: E [MPa]
        thickness: t [mm]
        radius: r [mm]
        span: l, between frames [mm]

    Range: thin steel shells. It has not been checked here for aluminium.
    Source: DNV-RP-C202 (2013), §3.4.2 and Table 3-2, at second hand through ANYstructure.

    >>> round(hoop_buckling_stress(210_000.0, 20.0, 3000.0, 2000.0), 1)  # Z = 63.6: 6.385 × 18.98
    121.2
    """
    batdorf = span**2 * math.sqrt(1.0 - POISSON**2) / (radius * thickness)
    plate = math.pi**2 * modulus / (12.0 * (1.0 - POISSON**2)) * (thickness / span) ** 2
    return math.sqrt(16.0 + (0.6 * 1.04) ** 2 * batdorf) * plate


@formula
def shell_strength(proof: float, axial_buckling: float, hoop: float, hoop_buckling: float) -> float:
    """The axial stress σa at which a shell fails that also has a hoop stress [MPa].

        (σa² ∓ σa·σh + σh²)/fy² + (σa/fEa + σh/fEh)² = 1

    With no hoop stress that is fy/√(1 + λ⁴), where λ² = fy/fEa. The pressure may act on either face, so the lower
    of two cases is taken: hoop compression, and hoop tension, which adds to the first term and not to the second.

    Args:
        proof: fy [MPa]
        axial_buckling: fEa [MPa]
        hoop: σh, without its sign [MPa]
        hoop_buckling: fEh [MPa]

    Range: σh ≥ 0. The result is zero if the hoop stress alone fails the shell.
    Source: DNV-RP-C202 (2013), §3.2, at second hand through ANYstructure, with no material factor.

    >>> round(shell_strength(300.0, 300.0, 0.0, 100.0), 1)  # 300/√2
    212.1
    """
    quadratic, least = 1.0 / proof**2 + 1.0 / axial_buckling**2, proof
    for sign, towards_buckling in ((-1.0, hoop / hoop_buckling), (1.0, 0.0)):
        linear = 0.5 * sign * hoop / proof**2 + towards_buckling / axial_buckling
        margin = 1.0 - (hoop / proof) ** 2 - towards_buckling**2
        least = min(least, (math.sqrt(linear**2 + quadratic * margin) - linear) / quadratic if margin > 0.0 else 0.0)
    return least


@jit_callable
def raise_to_shell_curves(plate: CurvedPlate, tables: Floats) -> None:
    """Raise the flat plate's tables in compression to the shell's stress, at each strain where that is higher.

        σ = kp·min(E·ε, fy)/√(1 + (E·ε/fEa)²)

    kp is `shell_strength` with the pressure's hoop stress, over that without. The dependence on ε is Scantling's: the
    shell sheds load past its proof strain, as its slenderness grows.
    """
    panel, material = plate.panel, plate.panel.plate_material
    thickness, modulus = panel.plate_thickness - panel.corrosion, material.elastic_modulus
    if plate.curvature == 0.0 or thickness <= 0.0:
        return
    radius, parent = 1.0 / plate.curvature, material.compressive_proof_stress
    welded = min(material.haz_proof_stress, parent)
    along_seams = welded_proof(Plate(panel.spacing, thickness, panel.haz_width, modulus, parent, welded, False))
    proof = welded if panel.transverse_weld and panel.haz_width else along_seams
    axial, hoop = axial_buckling_stress(modulus, thickness, radius), 1e-3 * panel.pressure * radius / thickness
    peak = shell_strength(proof, axial, hoop, hoop_buckling_stress(modulus, thickness, radius, panel.span))
    pressure_reduction_factor = peak / shell_strength(proof, axial, 0.0, 1.0)
    for place in range(len(tables)):
        table = tables[place, COMPRESSION]
        reference = 1.0 / table[PER_REFERENCE]
        for node in range(1, NODES):
            elastic = modulus * node_strain(reference, node)
            shell = pressure_reduction_factor * min(elastic, proof) / math.sqrt(1.0 + (elastic / axial) ** 2)
            table[node] = max(table[node], shell)
        finish_compression(table, reference)
