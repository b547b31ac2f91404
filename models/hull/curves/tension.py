"""Welded plating in tension, as springs in series (Collette 2005, §3.3.4 and §3.4.4).

The band of HAZ across a panel is short and soft, so it takes most of the strain, and may tear
while the panel as a whole has stretched very little.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...array_types import Floats
from ...charts import held
from ...compiler import formula, jit_no_refcount
from ...materials.library import Material, is_steel
from ...materials.stress_strain import in_tension, ramberg_osgood, softened
from ...panels.geometry import NO_WELD, corroded_section, flange_area, haz_shares, plate_area, web_area
from ...panels.welds import flange_weld_factor, seam_factor
from .table import FAILURE, NODES, PER_REFERENCE, Plating, node_strain

_STRAINS = np.concatenate([[0.0], np.geomspace(4e-4, 0.008, 100), np.geomspace(0.009, 1.0, 30)])
WORK_SHAPE = (3, len(_STRAINS))
_ONE = np.uintp(1)  # an unsigned index skips Numba's test for a negative one


class PulledPlating(NamedTuple):
    """Plating in tension, with the places of its materials' curves."""

    plating: Plating
    plate_code: float  # the row of each material in `material_curves`
    stiffener_code: float


class Springs(NamedTuple):
    """All that a curve in tension depends on. Areas are in mm²."""

    plate: float
    web: float
    flange: float
    seamed_plate: float  # this and the next are less what a plank's seams take
    seamed_flange: float
    plate_haz: float  # its share of the plate
    web_at_weld: float  # the web's HAZ at a frame
    web_along_weld: float  # and in the rest of the span
    band: float  # the share of the span that is HAZ across the panel
    elongation: float
    proof_strain: float
    plate_code: float
    stiffener_code: float


def material_curves(materials: Iterable[Material]) -> Floats:
    """Stress in tension [MPa] by [material, parent or HAZ, strain], worked out once for a study."""
    metals = [(in_tension(material), softened(material, in_tension(material))) for material in materials]
    curves = np.array(
        [[[ramberg_osgood(metal, metal.modulus * strain) for strain in _STRAINS] for metal in pair] for pair in metals]
    )
    return np.minimum(curves, curves[:, :1])


@formula
def _springs(pulled: PulledPlating, stiffened: bool) -> Springs:
    """The two cross-sections of a plating, with or without its stiffener."""
    panel = pulled.plating.panel
    section = corroded_section(panel)
    plate_haz, web_haz = haz_shares(panel, section)
    plate = plate_area(section)
    web, flange = (web_area(section), flange_area(section)) if stiffened else (0.0, 0.0)
    # At a frame the plate and the flange are welded, and the web is heated only from those two welds.
    web_at_weld = min(2.0 * panel.haz_width / section.web_height, 1.0) * web if stiffened else 0.0
    web_along_weld = web_haz * web if stiffened else 0.0
    crossed = panel.transverse_weld != NO_WELD and not is_steel(panel.plate_material.elastic_modulus)
    band = min(2.0 * panel.haz_width / panel.span, 1.0) if crossed else 0.0
    elongation = min(panel.plate_material.elongation, panel.stiffener_material.elongation if stiffened else 1.0)
    return Springs(
        plate,
        web,
        flange,
        seam_factor(panel) * plate,
        flange_weld_factor(panel, section) * flange,
        plate_haz,
        web_at_weld,
        web_along_weld,
        band,
        elongation,
        panel.plate_material.proof_stress / panel.plate_material.elastic_modulus,
        pulled.plate_code,
        pulled.stiffener_code,
    )


@formula
def springs_between_supports(pulled: PulledPlating) -> Springs:
    """Those of a stiffener with its plate, or of a bay of bare plate."""
    return _springs(pulled, pulled.plating.stiffened > 0.0)


@formula
def springs_at_corner(pulled: PulledPlating) -> Springs:
    """A corner is bare plate."""
    return _springs(pulled, False)


@jit_no_refcount
def springs_in_series(springs: Springs, table: Floats, curves: Floats, work: Floats) -> None:
    """Fill a table in tension. The band of HAZ at the frames and the rest of the span carry the same force.

        ε = f·εband + (1 − f)·εrest;   f = 2·bhaz/a;   σ = Σ Ai·σi(εband)/A = Σ Aj·σj(εrest)/A

    The sums are over the parent metal and the HAZ of each cross-section. Fracture is where εband is the elongation.

    Args:
        springs: gives f [-], the areas [mm²] and the elongation [-]
        table: to fill [MPa]
        curves: σi, from `material_curves` [MPa]
        work: of `WORK_SHAPE`, to be written over

    Range: f = 0 for steel, and where there is no transverse weld.
    Source: Collette (2005), §3.3.4 for plates and §3.4.4 for panels.

    >>> from scantling.models.panels.geometry import example_panel
    >>> panel, table = example_panel(), np.zeros(NODES + 2)
    >>> springs = springs_at_corner(PulledPlating(Plating(panel, 0.0, 0.0), 0, 0))
    >>> springs_in_series(springs, table, material_curves([panel.plate_material]), np.empty(WORK_SHAPE))
    >>> round(float(table[FAILURE]), 4)  # at 173 MPa: 0.05 × 0.08 + 0.95 × 0.0026
    0.0065
    """
    plate, web, flange, band, reference = springs.plate, springs.web, springs.flange, springs.band, springs.proof_strain
    plate_curves, stiffener_curves = curves[int(springs.plate_code)], curves[int(springs.stiffener_code)]
    mid_span_stress, stress, strain = work[0], work[1], work[2]
    for i in range(len(_STRAINS)):
        plate_metal, plate_soft = plate_curves[0, i], plate_curves[1, i]
        metal, soft = stiffener_curves[0, i], stiffener_curves[1, i]
        along = springs.seamed_plate * (plate_metal - springs.plate_haz * (plate_metal - plate_soft))
        along += (web + springs.seamed_flange) * metal
        across = plate * plate_soft + flange * soft + web * metal - springs.web_at_weld * (metal - soft)
        mid_span_stress[i] = (along - springs.web_along_weld * (metal - soft)) / (plate + web + flange)
        stress[i] = across / (plate + web + flange) if band > 0.0 else mid_span_stress[i]
    j = _ONE
    for i in range(len(_STRAINS)):  # the band is at each strain in turn, and the rest carries the same force
        while j < np.uintp(i) and mid_span_stress[j] < stress[i]:
            j += _ONE
        rise = mid_span_stress[j] - mid_span_stress[j - _ONE]
        share = held((stress[i] - mid_span_stress[j - _ONE]) / held(rise, 1e-12, math.inf), -math.inf, 1.0)
        mid_span_strain = _STRAINS[j - _ONE] + share * (_STRAINS[j] - _STRAINS[j - _ONE])
        strain[i] = band * _STRAINS[i] + (1.0 - band) * mid_span_strain if band > 0.0 else _STRAINS[i]

    j = _ONE
    for node in range(NODES):
        wanted = held(node_strain(reference, node), -math.inf, strain[len(_STRAINS) - 1])
        while strain[j] < wanted:
            j += _ONE
        last_stress, last_strain = stress[j - _ONE], strain[j - _ONE]
        table[node] = last_stress + (stress[j] - last_stress) * (wanted - last_strain) / (strain[j] - last_strain)
    j = np.uintp(len(_STRAINS) - 1)
    while j > _ONE and _STRAINS[j - _ONE] >= springs.elongation:
        j -= _ONE
    share = (springs.elongation - _STRAINS[j - _ONE]) / (_STRAINS[j] - _STRAINS[j - _ONE])
    table[PER_REFERENCE], table[FAILURE] = 1.0 / reference, strain[j - _ONE] + share * (strain[j] - strain[j - _ONE])
