"""`fibre`: panel strength from a beam-column's load-shortening curve. Start at `fibre_with`, which lists the steps.

The symbols are those of `multi_mode`, whose law for the walls this method shares, with some constants fitted afresh.
The examples use `example_panel()`: A = 2296 mm², σ0 = 260 MPa, E = 70 GPa.
"""

import math

import numpy as np

from ..array_types import Floats
from ..buckling.beam_column_solver import BeamColumn, Curve, load_shortening
from ..compiler import formula, jit_callable
from ..materials.library import is_steel
from ..materials.stress_strain import in_compression, in_tension, ramberg_osgood, softened
from ..panels.geometry import (
    END_WELD,
    MID_SPAN_WELD,
    Panel,
    bending,
    can_be_built,
    corroded_section,
    euler_stress,
    flange_area,
    haz_shares,
    plate_area,
    whole_area,
)
from ..reductions import extent_of
from .column import shear_flexibility
from .constants import CALIBRATED_RANGE, StrengthFit, fibre_fit_for
from .effective_width import (
    effective_width_ratio,
    local_buckling,
    plate_response,
    residual_at,
    tripping_share,
    with_seams,
)
from .load_limits import shear_reduction_factor
from .multi_mode import multi_mode
from .result import PRESSURE, Strength, strength_from
from .transverse_welds import UNLIMITED, WeldRatios, end_weld_ratios, is_softened_at, mid_span_weld_ratios

_CELLS = 17
PLATE_FIBRES = 2  # the first of a cell's
_KNOTS, _KNOT_AT_PROOF = 161, 40  # knot k is at (k/40)² proof strains, so a law reaches sixteen
_STEPS_TO_PEAK = 16
LEAST_BOW = 2e-5  # of the span; a perfect column would stay straight past its buckling load

# A law's number is the sum of a wall and a kind of cell.
_PLATE, _WEB_HAZ, _WEB, _FLANGE = range(4)
_IN_SPAN, _AT_FRAME, _AT_MID_SPAN = 0, 4, 8


@jit_callable
def _laws(panel: Panel, strain_unit: float, fit: StrengthFit) -> Floats:
    """Tables of each wall's mean stress against strain, indexed [kind of cell + wall, compression or tension, knot].

    Knot k is at e = E·ε₁·k². σ and σhaz are the parent metal's and the HAZ's `ramberg_osgood` stresses there.
    A weld across a cell caps the parent's stress. In compression, between the frames:

        σ′ = min(σ, r·σhaz)                    r by `mid_span_weld_ratios` or `end_weld_ratios`
        plate:      max(σp − σr, 0)·Rp         `plate_response` at e + σr, with the same cap; σr by `residual_at`
        web's HAZ:  ρw·σhaz                    ρw = ρ(√(e/σcr,w))
        web:        ρT·ρw·σ′                   ρT by `tripping_share`
        flange:     ρT·ρf·σ′                   ρf = ρ(√(e/σcr,f))

    A closed shape's ρf is times `with_seams` of its flange's welds.
    A buckled wall keeps the greatest stress that it has reached. In tension nothing buckles, and the plate's
    stress is averaged over its HAZ. In the cell at the frame every wall follows σ′, both ways: it has no buckling,
    no residual stress, and no HAZ along the stiffener.

    Args:
        panel: sizes [mm] and materials [MPa]; σcr and Rp by `local_buckling`
        strain_unit: ε₁, the strain at the first knot [-]
        fit: the constants [-]

    Range: `CALIBRATED_RANGE`. The stresses are in MPa.
    Source: Scantling's own; `fit` is fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import FIBRE_FIT
    >>> laws = _laws(example_panel(), 260 / 70_000 / 40**2, FIBRE_FIT)
    >>> round(float(laws[_IN_SPAN + _FLANGE, 1, 20]), 1)  # elastic in tension: (20/40)² × 260
    65.0
    """
    local = local_buckling(panel, fit.walls)
    plate, stiffener = panel.plate_material, panel.stiffener_material
    cells = (
        (_IN_SPAN, WeldRatios(UNLIMITED, UNLIMITED)),
        (_AT_MID_SPAN, mid_span_weld_ratios(panel, fit.welds)),
        (_AT_FRAME, end_weld_ratios(panel, fit.welds)),
    )
    laws = np.zeros((12, 2, _KNOTS))
    for k in range(1, _KNOTS):
        plate_elastic_stress = plate.elastic_modulus * strain_unit * k * k
        elastic_stress = stiffener.elastic_modulus * strain_unit * k * k
        residual = residual_at(local, plate_elastic_stress, plate.compressive_proof_stress)
        with_residual = plate_elastic_stress + residual
        plate_parent = ramberg_osgood(in_compression(plate), with_residual)
        plate_haz = min(ramberg_osgood(softened(plate, in_compression(plate)), with_residual), plate_parent)
        parent = ramberg_osgood(in_compression(stiffener), elastic_stress)
        haz = min(ramberg_osgood(softened(stiffener, in_compression(stiffener)), elastic_stress), parent)
        plate_tension = ramberg_osgood(in_tension(plate), plate_elastic_stress)
        plate_haz_tension = min(ramberg_osgood(softened(plate, in_tension(plate)), plate_elastic_stress), plate_tension)
        tension = ramberg_osgood(in_tension(stiffener), elastic_stress)

        root_elastic_stress = math.sqrt(elastic_stress)
        tripping = tripping_share(local, elastic_stress)
        web = effective_width_ratio(local.web, root_elastic_stress)
        flange = effective_width_ratio(local.flange, root_elastic_stress)
        for cell, weld in cells:
            capped = min(parent, weld.stiffener * haz)
            _, stress = plate_response(local, with_residual, plate_parent, plate_haz, weld.plate * plate_haz)
            compressed = (
                max(stress - residual, 0.0) * local.plate_under_pressure,
                web * haz,
                tripping * web * capped,
                tripping * flange * capped * with_seams(local.flange_welds, flange),
            )
            capped_plate_tension = min(plate_tension, weld.plate * plate_haz_tension)
            capped_tension = min(tension, weld.stiffener * haz)
            plate_mean = capped_plate_tension - local.plate_haz * (capped_plate_tension - plate_haz_tension)
            stretched = plate_mean, haz, capped_tension, capped_tension
            if cell == _AT_FRAME:  # the frame holds the walls flat
                flat_plate = min(ramberg_osgood(in_compression(plate), plate_elastic_stress), capped_plate_tension)
                compressed = flat_plate, capped, capped, capped
                stretched = capped_plate_tension, capped_tension, capped_tension, capped_tension
            for wall in range(4):
                laws[cell + wall, 0, k] = max(compressed[wall], laws[cell + wall, 0, k - 1])
                laws[cell + wall, 1, k] = stretched[wall]
    return laws


@jit_callable
def beam_column(panel: Panel, fit: StrengthFit) -> BeamColumn:
    """The panel as a beam-column of 17 cells, from one mid-span over a frame to the next.

    Each cell has nine fibres: two in the plate, two in the web's HAZ, three in the rest of the web and two in the
    flange. Each fibre follows one of `_laws`. The bow is a sine wave, towards the flange in one half span and
    towards the plate in the other. The pressure acts as a line load.

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import FIBRE_FIT
    >>> column = beam_column(example_panel(), FIBRE_FIT)
    >>> [round(float(size)) for size in (column.areas.sum(), column.lengths.sum(), column.lengths[8])]  # A, a, 2·bhaz
    [2296, 1000, 50]
    """
    section = corroded_section(panel)
    # Gauss points, which give each rectangle its exact area and second moment.
    two_point, three_point = 0.5 / math.sqrt(3.0), 0.5 * math.sqrt(0.6)
    haz = (
        0.0
        if is_steel(panel.stiffener_material.elastic_modulus)
        else haz_shares(panel, section)[1] * section.web_height
    )
    rest = section.web_height - haz
    fibres = (
        (_PLATE, (-0.5 - two_point) * section.plate_thickness, 0.5 * plate_area(section)),
        (_PLATE, (-0.5 + two_point) * section.plate_thickness, 0.5 * plate_area(section)),
        (_WEB_HAZ, (0.5 - two_point) * haz, 0.5 * haz * section.web_thickness),
        (_WEB_HAZ, (0.5 + two_point) * haz, 0.5 * haz * section.web_thickness),
        (_WEB, haz + (0.5 - three_point) * rest, 5 / 18 * rest * section.web_thickness),
        (_WEB, haz + 0.5 * rest, 8 / 18 * rest * section.web_thickness),
        (_WEB, haz + (0.5 + three_point) * rest, 5 / 18 * rest * section.web_thickness),
        (_FLANGE, section.web_height + (0.5 - two_point) * section.flange_thickness, 0.5 * flange_area(section)),
        (_FLANGE, section.web_height + (0.5 + two_point) * section.flange_thickness, 0.5 * flange_area(section)),
    )
    levels, areas = np.empty(len(fibres)), np.empty(len(fibres))
    law_of = np.empty((_CELLS, len(fibres)), np.int64)
    for j in range(len(fibres)):
        wall, levels[j], areas[j] = fibres[j]
        for i in range(_CELLS):
            law_of[i, j] = wall + (
                _AT_FRAME if i == _CELLS // 2 else _AT_MID_SPAN if i % (_CELLS - 1) == 0 else _IN_SPAN
            )

    # A cell with a weld is as long as the weld's HAZ. The end cells are halves, cut by symmetry.
    band, even = min(max(2.0 * panel.haz_width, panel.span / 200), panel.span / 4), panel.span / (_CELLS - 1)
    at_frame = band if is_softened_at(panel, END_WELD) else even
    at_mid_span = band if is_softened_at(panel, MID_SPAN_WELD) else even
    lengths = np.full(_CELLS, (panel.span - at_frame - at_mid_span) / (_CELLS - 3))
    lengths[0], lengths[_CELLS // 2], lengths[-1] = 0.5 * at_mid_span, at_frame, 0.5 * at_mid_span

    strain_unit = proof_strain(panel) / _KNOT_AT_PROOF**2
    modulus = max(panel.plate_material.elastic_modulus, panel.stiffener_material.elastic_modulus)
    bow = max(panel.stiffener_bow, LEAST_BOW) * panel.span
    laws = _laws(panel, strain_unit, fit)
    return BeamColumn(
        lengths, levels, areas, law_of, laws, strain_unit, modulus, bow, 1e-3 * panel.pressure * panel.spacing
    )


@formula
def proof_strain(panel: Panel) -> float:
    """σ0/E in compression: the greater of the plate's and the stiffener's."""
    plate, stiffener = in_compression(panel.plate_material), in_compression(panel.stiffener_material)
    return max(plate.proof / plate.modulus, stiffener.proof / stiffener.modulus)


@formula
def shear_factor(panel: Panel, peak: float, fit: StrengthFit) -> float:
    """The factor on the beam-column's force for shear, of which its cells know nothing.

        R = Rs/(1 + (NE/Ng − 1)·(N/NE)²);   Ng = No + 1/(1/(NE − No) + f)

    Args:
        panel: gives Euler's load NE, and No, the plate's own part of it [N]; and f by `shear_flexibility` [1/N]
        peak: N, the greatest force [N]
        fit: gives Rs by `shear_reduction_factor` [-]

    Range: `CALIBRATED_RANGE`.
    Source: Engesser's load Ng at N = NE. The loss fades below that, since yield softens only the bending.

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import FIBRE_FIT
    >>> round(shear_factor(example_panel(), 894e3, FIBRE_FIT), 2)  # about 1/(1 + 894/7538)
    0.89
    """
    section = corroded_section(panel)
    whole = bending(section)
    euler = euler_stress(panel.plate_material.elastic_modulus, whole, panel.span) * whole.area
    own = euler * plate_area(section) * section.plate_thickness**2 / (12.0 * whole.inertia)
    engesser = own + 1.0 / (1.0 / (euler - own) + shear_flexibility(panel))
    return shear_reduction_factor(panel, fit.hinges) / (1.0 + (euler / engesser - 1.0) * (peak / euler) ** 2)


@jit_callable
def fibre_curve(panel: Panel, fit: StrengthFit, last_share: float) -> Curve:
    """The panel's load-shortening curve: force in N against mean strain.

    `load_shortening` applies the pressure, and then shortens `beam_column` in steps that start at a sixteenth of
    the proof strain or of Euler's, whichever is less. It stops at three times the proof strain, or once the force
    has fallen to `last_share` of its peak. The whole curve is then scaled by `shear_factor`.
    """
    section = corroded_section(panel)
    euler_strain = euler_stress(1.0, bending(section), panel.span)
    step = min(proof_strain(panel), euler_strain) / _STEPS_TO_PEAK
    curve = load_shortening(beam_column(panel, fit), step, 3.0 * proof_strain(panel), last_share)
    factor = shear_factor(panel, extent_of(curve.force)[1], fit)
    return Curve(curve.strain * factor, curve.force * factor, curve.sound)


@jit_callable
def fibre_with(panel: Panel, fit: StrengthFit) -> Strength:
    """A panel's ultimate strength in compression by `fibre`, with the given constants.

    1. `local_buckling`: the elastic buckling stress and imperfection of plate, web, flange and tripping.
    2. `_laws`: each wall's mean stress against strain, with its buckling, HAZ and residual stress.
    3. `beam_column`: cells of fibres that follow those laws, with the bow and the pressure.
    4. `fibre_curve`: the force N(ε) in equilibrium at each shortening, and R, its `shear_factor`.

        σu = R·max N(ε) / A0

    The failure mode is the one that `multi-mode` names. If the pressure alone collapses the panel, the result is
    2% of `multi-mode`'s, and out of range. If the panel cannot be built, it is NaN.

    Args:
        panel: sizes [mm], materials [MPa] and pressure [kPa]. A0 is its whole area as built [mm²]
        fit: the constants [-]

    Range: `CALIBRATED_RANGE`, and every step up to the peak must converge; the result says whether both hold.
    Source: Scantling's own; `FIBRE_FIT` is fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import FIBRE_FIT
    >>> round(float(fibre_with(example_panel(), FIBRE_FIT).stress / multi_mode(example_panel()).stress), 2)
    0.99
    """
    if not can_be_built(panel):
        return Strength(math.nan, 0.0, 0.0)
    # A slender panel under pressure can lose 5% as a hinge forms, and then rise again. The curve must not end there.
    curve, closed_form = fibre_curve(panel, fit, 0.8), multi_mode(panel)
    if len(curve.force) == 1:  # the pressure alone collapses it, and zero strength has no safety index
        return Strength(0.02 * closed_form.stress, float(PRESSURE), 0.0)
    peak_stress = extent_of(curve.force)[1] / whole_area(corroded_section(panel))
    result = strength_from(panel, peak_stress, closed_form.mode, CALIBRATED_RANGE)
    return Strength(result.stress, result.mode, result.in_range if curve.sound else 0.0)


@jit_callable
def fibre(panel: Panel) -> Strength:
    """The incremental strength method: `fibre_with`, which lists the steps, with the constants in use."""
    return fibre_with(panel, fibre_fit_for(panel))
