"""Checks of a panel at its design load, beside the collapse that the safety index covers.

Stresses add up as in Shama: primary from the hull girder, secondary from the bending of girders and
frames, and tertiary from the pressure on the stiffener. A wall's proof stress is averaged over its HAZ.
"""

import math
from typing import NamedTuple

from ..buckling.columns import johnson_ostenfeld
from ..buckling.plates import PlateStresses, compression_coefficient, plate_buckling_stress, plate_buckling_utilization
from ..buckling.post_buckling import edge_stresses, mean_stress_at_limit
from ..compiler import formula
from ..materials.library import POISSON
from .geometry import (
    Panel,
    bending,
    cell_of,
    corroded_section,
    euler_stress,
    mean_modulus,
    one_web,
    whole_area,
    widest_bay,
)
from .properties import clamped_end_moment
from .shapes import NO_FLANGE, SYMMETRIC, is_closed
from .torsion import torsion_constants
from .welds import mean_welded_proof, plate_weld_proof, welded_wall_proofs

PLATE_BUCKLING = ("unchecked", "forbid", "accept")
UNCHECKED, FORBID, ACCEPT = range(len(PLATE_BUCKLING))


class LoadedPanel(NamedTuple):
    """A panel with its design loads, which are in N/mm with compression positive."""

    panel: Panel
    design_load: float  # along the stiffeners, on the whole section
    secondary_stress: float  # MPa, along the stiffeners
    transverse_load: float  # on the plate alone
    shear_load: float  # on the plate alone
    plate_edges: float
    plate_buckling: float


class StressCheck(NamedTuple):
    stress_utilization: float
    plate_collapse_load: float  # N/mm


@formula
def _stresses(loaded: LoadedPanel) -> tuple[float, PlateStresses, float]:
    """The axial stress, the plate's stresses at mid-span, and the flange's stress at a frame. In MPa.

        σ = N·b/A + σ2;   plate = σ + ½·m·M·zp/I;   flange = σ + m·M·zf/I;   m = 1/(1 − σ/(4 σE)), from 1 to 100

    N is the design load, σ2 the secondary stress and M the `clamped_end_moment`. The levers zp and zf run from the
    centroid to the middle of the plate and to the top of the stiffener.
    """
    panel = loaded.panel
    section = corroded_section(panel)
    elastic = bending(section)
    axial = loaded.design_load * section.spacing / whole_area(section) + loaded.secondary_stress
    # The axial load magnifies the moments of a clamped beam-column, whose buckling stress is four times Euler's.
    clamped_euler = 4.0 * euler_stress(mean_modulus(panel, section), elastic, panel.span)
    stress_gradient = clamped_end_moment(panel) / (elastic.inertia * min(max(1.0 - axial / clamped_euler, 0.01), 1.0))
    plate = PlateStresses(
        axial + 0.5 * stress_gradient * (elastic.centroid + 0.5 * section.plate_thickness),
        loaded.transverse_load / section.plate_thickness,
        0.0,
        loaded.shear_load / section.plate_thickness,
    )
    return axial, plate, axial + stress_gradient * (panel.stiffener_height - elastic.centroid)


@formula
def _critical_along(loaded: LoadedPanel) -> float:
    """Elastic buckling stress of the corroded plate, in compression along the stiffeners."""
    panel = loaded.panel
    coefficient = compression_coefficient(panel.span / widest_bay(panel), loaded.plate_edges)
    thickness = corroded_section(panel).plate_thickness
    return plate_buckling_stress(coefficient, panel.plate_material.elastic_modulus, thickness, widest_bay(panel))


@formula
def _stiffener_buckling_stress(panel: Panel) -> float:
    """The least of a stiffener's elastic buckling stresses: by torsion, of its web, and of its flange.

        torsion = (π²·E·Γ/a² + G·J)/Ip;   web = 4 π²E/(12 (1 − ν²))·(tw/hw)²
        flange = G·(tf/bf)², and four times that for a tee

    Args:
        panel: its span a, and its corroded walls, which give the `torsion_constants` J, Γ and Ip [mm]

    Range: pinned ends, and no restraint from the plate. A flat bar has only the first mode. A closed shape has
        only the second, in its webs and in its flange.
    Source: Shama, *Buckling of Ship Structure*, on torsional and lateral buckling of stiffeners (Figs 46 to 48). His
        lateral buckling of the flange as a column is left out.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(_stiffener_buckling_stress(example_panel()))  # torsion: (99.6e6 + 105.6e6)/1.459e6
    141
    """
    section = corroded_section(panel)
    modulus = panel.stiffener_material.elastic_modulus
    if is_closed(panel.stiffener_shape):
        sloping = one_web(panel, section)
        stoutness = min(sloping.thickness / sloping.length, section.flange_thickness / cell_of(panel).flange_bay)
        return plate_buckling_stress(4.0, modulus, stoutness, 1.0)
    shear_modulus = modulus * (0.5 / (1.0 + POISSON))
    st_venant, warping, polar = torsion_constants(section)
    torsion = (modulus * warping * (math.pi / panel.span) ** 2 + shear_modulus * st_venant) / polar
    web = plate_buckling_stress(4.0, modulus, section.web_thickness, section.web_height)
    for_tee = 4.0 if section.outstands == SYMMETRIC else 1.0
    flange = shear_modulus * for_tee * (section.flange_thickness / section.flange_width) ** 2
    return torsion if section.outstands == NO_FLANGE else min(torsion, web, flange)


@formula
def buckling_utilization(loaded: LoadedPanel) -> float:
    """The greatest buckling utilization of the plate, the column and the stiffener.

        U = max(plate_buckling_utilization, σ/σcr of the column, σ in the flange/σcr of the stiffener)

    Each σcr has Johnson and Ostenfeld's correction. Under `accept`, a plate with no shear and no transverse compression
    is measured against its collapse stress, `mean_stress_at_limit`.

    Args:
        loaded: the panel and its loads [N/mm, MPa]

    Range: a pinned column with its whole plate, after corrosion. Imperfections play no part.
    Source: Shama, *Buckling of Ship Structure*; for `accept`, Ueda, Rashed and Abdel-Nasser (1992), Eq 9.

    >>> from scantling.models.panels.geometry import example_panel
    >>> loaded = LoadedPanel(example_panel(), 50 * 2296 / 300, 0.0, 0.0, 0.0, 0, FORBID)  # 50 MPa; pinned edges
    >>> round(buckling_utilization(loaded), 2)  # the plate governs: 50/101.2
    0.49
    """
    panel = loaded.panel
    section = corroded_section(panel)
    axial, in_plate, in_flange = _stresses(loaded)
    plate_proof, web_proof, _ = welded_wall_proofs(panel, section)
    modulus = panel.plate_material.elastic_modulus
    plate = plate_buckling_utilization(
        panel.span, widest_bay(panel), section.plate_thickness, modulus, plate_proof, loaded.plate_edges, in_plate
    )
    if (loaded.plate_buckling == ACCEPT) & (in_plate.across <= 0.0) & (in_plate.shear == 0.0):
        plate = in_plate.along / mean_stress_at_limit(_critical_along(loaded), plate_proof)
    euler = euler_stress(mean_modulus(panel, section), bending(section), panel.span)
    column = axial / johnson_ostenfeld(euler, mean_welded_proof(panel, section))
    stiffener = in_flange / johnson_ostenfeld(_stiffener_buckling_stress(panel), web_proof)
    return max(plate, column, stiffener, 0.0)


@formula
def stress_check(loaded: LoadedPanel) -> StressCheck:
    """The stress utilization of a panel whose plate may have buckled, and that plate's collapse load.

        U = max(√(σx² + σy² − σx·σy + 3τ²), |σ in the flange|)/σw;   Nu = σu·t

    σx and σy are the `edge_stresses`, with the transverse stress added to σy. σw is each part's welded proof stress,
    and σu is `mean_stress_at_limit` at the plate's mean proof stress.

    Args:
        loaded: the panel and its loads [N/mm, MPa]

    Range: only the load along the stiffeners buckles the plate. Nu is for a flat plate, and overrates a real one.
    Source: Ueda, Rashed and Abdel-Nasser (1992), Eqs 2 to 4 and 9. The flange's check is Scantling's own.

    >>> from scantling.models.panels.geometry import example_panel
    >>> loaded = LoadedPanel(example_panel(), 50 * 2296 / 300, 0.0, 0.0, 0.0, 0, FORBID)  # 50 MPa; pinned edges
    >>> round(stress_check(loaded).stress_utilization, 2)  # not buckled: 50/138
    0.36
    """
    panel = loaded.panel
    section = corroded_section(panel)
    _, in_plate, in_flange = _stresses(loaded)
    along, across = edge_stresses(in_plate.along, _critical_along(loaded))
    across += in_plate.across
    edge = math.sqrt(along**2 + across**2 - along * across + 3.0 * in_plate.shear**2)
    plate_proof, _, _ = welded_wall_proofs(panel, section)
    return StressCheck(
        max(edge / plate_weld_proof(panel), abs(in_flange) / panel.stiffener_material.haz_proof_stress),
        mean_stress_at_limit(_critical_along(loaded), plate_proof) * section.plate_thickness,
    )
