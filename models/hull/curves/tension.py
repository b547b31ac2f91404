"""Welded plating in tension, as springs in series (Collette 2005, §3.3.4 and §3.4.4).

The band of HAZ across a panel is short and soft, so it takes most of the strain, and may tear
while the panel as a whole has stretched very little.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...array_types import Floats
from ...compiler import jit_callable
from ...materials.library import Material, is_steel
from ...materials.stress_strain import in_tension, ramberg_osgood, softened
from ...panels.geometry import NO_WELD, corroded_walls, flange_area, haz_shares, plate_area, web_area
from ...panels.welds import flange_weld_factor, seam_factor
from .table import AT_CORNER, BETWEEN_SUPPORTS, FAILURE, NODES, PER_REFERENCE, TENSION, Plating, node_strain

_STRAINS = np.concatenate([[0.0], np.geomspace(4e-4, 0.008, 100), np.geomspace(0.009, 1.0, 30)])


class PulledPlating(NamedTuple):
    """Plating in tension, with the places of its materials' curves."""

    plating: Plating
    plate_code: float  # the row of each material in `material_curves`
    stiffener_code: float


def material_curves(materials: Iterable[Material]) -> Floats:
    """Stress in tension [MPa] by [material, parent or HAZ, strain], worked out once for a study."""
    metals = [(in_tension(material), softened(material, in_tension(material))) for material in materials]
    curves = np.array(
        [[[ramberg_osgood(metal, metal.modulus * strain) for strain in _STRAINS] for metal in pair] for pair in metals]
    )
    return np.minimum(curves, curves[:, :1])


@jit_callable
def _springs_in_series(pulled: PulledPlating, stiffened: bool, curves: Floats, table: Floats) -> None:
    """Fill a table in tension. The band of HAZ at the frames and the rest of the span carry the same force.

        ε = f·εband + (1 − f)·εrest;   f = 2·bhaz/a;   σ = Σ Ai·σi(εband)/A = Σ Aj·σj(εrest)/A

    The sums are over the parent metal and the HAZ of each cross-section. Fracture is where εband is the elongation.

    Args:
        pulled: gives the span a and bhaz [mm], the areas [mm²] and the elongation [-]
        stiffened: whether the stiffener counts
        curves: σi, from `material_curves` [MPa]
        table: to fill [MPa]

    Range: f = 0 for steel, and where there is no transverse weld.
    Source: Collette (2005), §3.3.4 for plates and §3.4.4 for panels.

    >>> from scantling.models.panels.geometry import example_panel
    >>> panel, table = example_panel(), np.zeros(NODES + 2)
    >>> pulled = PulledPlating(Plating(panel, 0.0, 0.0), 0, 0)
    >>> _springs_in_series(pulled, False, material_curves([panel.plate_material]), table)
    >>> round(float(table[FAILURE]), 4)  # at 173 MPa: 0.05 × 0.08 + 0.95 × 0.0026
    0.0065
    """
    panel = pulled.plating.panel
    walls = corroded_walls(panel)
    plate_haz, web_haz = haz_shares(panel, walls)
    plate, plate_seams, flange_welds = plate_area(walls), seam_factor(panel), flange_weld_factor(panel, walls)
    web, flange = (web_area(walls), flange_area(walls)) if stiffened else (0.0, 0.0)
    # At a frame the plate and the flange are welded, and the web is heated only from those two welds.
    web_at_weld = min(2.0 * panel.haz_width / walls.web_height, 1.0) * web if stiffened else 0.0
    web_along_weld = web_haz * web if stiffened else 0.0
    crossed = panel.transverse_weld != NO_WELD and not is_steel(panel.plate_material.elastic_modulus)
    band = min(2.0 * panel.haz_width / panel.span, 1.0) if crossed else 0.0
    elongation = min(panel.plate_material.elongation, panel.stiffener_material.elongation if stiffened else 1.0)

    plate_row, stiffener_row = int(pulled.plate_code), int(pulled.stiffener_code)
    mid_span_stress, stress, strain = np.empty(len(_STRAINS)), np.empty(len(_STRAINS)), np.empty(len(_STRAINS))
    for i in range(len(_STRAINS)):
        plate_metal, plate_soft, metal, soft = (
            curves[plate_row, 0, i],
            curves[plate_row, 1, i],
            curves[stiffener_row, 0, i],
            curves[stiffener_row, 1, i],
        )
        along = plate_seams * plate * (plate_metal - plate_haz * (plate_metal - plate_soft))
        along += (web + flange_welds * flange) * metal
        across = plate * plate_soft + flange * soft + web * metal - web_at_weld * (metal - soft)
        mid_span_stress[i] = (along - web_along_weld * (metal - soft)) / (plate + web + flange)
        stress[i] = across / (plate + web + flange) if band > 0.0 else mid_span_stress[i]
    j = 1
    for i in range(len(_STRAINS)):  # the band is at each strain in turn, and the rest carries the same force
        while j < i and mid_span_stress[j] < stress[i]:
            j += 1
        share = min((stress[i] - mid_span_stress[j - 1]) / max(mid_span_stress[j] - mid_span_stress[j - 1], 1e-12), 1.0)
        mid_span_strain = _STRAINS[j - 1] + share * (_STRAINS[j] - _STRAINS[j - 1])
        strain[i] = band * _STRAINS[i] + (1.0 - band) * mid_span_strain if band > 0.0 else _STRAINS[i]

    reference = panel.plate_material.proof_stress / panel.plate_material.elastic_modulus
    i = 1
    for node in range(NODES):
        wanted = min(node_strain(reference, node), strain[-1])
        while strain[i] < wanted:
            i += 1
        table[node] = stress[i - 1] + (stress[i] - stress[i - 1]) * (wanted - strain[i - 1]) / (
            strain[i] - strain[i - 1]
        )
    i = 1
    while _STRAINS[i] < elongation:
        i += 1
    share = (elongation - _STRAINS[i - 1]) / (_STRAINS[i] - _STRAINS[i - 1])
    table[PER_REFERENCE], table[FAILURE] = 1.0 / reference, strain[i - 1] + share * (strain[i] - strain[i - 1])


@jit_callable
def tension_curves(pulled: PulledPlating, tables: Floats, curves: Floats) -> None:
    """Fill the tables in tension, which are the same for every collapse method. A corner is bare plate."""
    if math.isnan(pulled.plating.strength):  # it cannot be built
        return
    _springs_in_series(pulled, pulled.plating.stiffened > 0.0, curves, tables[BETWEEN_SUPPORTS, TENSION])
    _springs_in_series(pulled, False, curves, tables[AT_CORNER, TENSION])
