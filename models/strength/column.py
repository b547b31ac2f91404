"""The step of `multi-mode` that shortens a panel until it fails as a column. Start at `shorten`.

The symbols and the panel of the examples are `multi_mode`'s.
"""

import math
from typing import NamedTuple

from ..charts import held
from ..compiler import formula
from ..materials.library import POISSON
from ..materials.stress_strain import in_compression, ramberg_osgood_closed_form, softened, welded_proof_stress
from ..panels.geometry import (
    MID_SPAN_WELD,
    Panel,
    bending,
    cell_of,
    corroded_section,
    effective_bending,
    flange_area,
    mean_modulus,
    plate_area,
    stiffener_area,
    web_area,
    whole_area,
)
from ..panels.shapes import is_closed
from .constants import ColumnFit
from .effective_width import LocalBuckling, effective_width_ratio, plate_response, residual_at, with_seams
from .transverse_welds import mid_span_weld_ratio, weld_constraint

LEVELS = (0.3, 0.55, 0.8, 1.1, 2.0)
"""The strain at each step, over the greater of the two metals' proof strains."""
YIELDED = 3  # index of the first step past the proof strain


class _Step(NamedTuple):
    """The panel's state at one of `LEVELS`."""

    section: float  # N: the most that the cross-section has carried up to this strain
    column: float  # N: what the column could bear with the tangent stiffness at this strain
    plate_load: float  # N: the most that the plate has carried
    plate: float  # this and the next three are effective shares ρ
    web: float
    flange: float
    tripping: float


class Shortening(NamedTuple):
    """The result of `shorten`."""

    load: float  # N at which the column fails
    steps: tuple[_Step, ...]  # one for each of `LEVELS`


@formula
def greater_proof(panel: Panel) -> float:
    """σ0 in MPa: the greater of the plate's and the stiffener's compressive proof stresses."""
    return max(panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress)


@formula
def effective_bow(panel: Panel, fit: ColumnFit) -> float:
    """The part of the stiffener's initial bow that takes effect, in mm.

        δ = a·w / (1 + w/k_large_bow)

    Args:
        panel: a [mm], and w, the bow over the span [-]
        fit: k [-]

    Range: w ≤ 0.005.
    Source: Scantling's own; k is fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> round(effective_bow(example_panel(), MULTI_MODE_FIT.column), 3)  # 1 / (1 + 0.001/0.0248)
    0.961
    """
    return panel.span * (panel.stiffener_bow / (1.0 + panel.stiffener_bow / fit.large_bow))


@formula
def _shear_flexibility(panel: Panel, fit: ColumnFit) -> float:
    """k_soft_webs/(G·2·tw·h·cos θ), in 1/N: a shallow hat's webs are thin, and slope by θ."""
    thickness = panel.web_thickness - panel.corrosion
    rigidity = panel.stiffener_material.elastic_modulus * thickness * panel.stiffener_height
    return fit.soft_webs * (1.0 + POISSON) * cell_of(panel).secant / rigidity


@formula
def _column_load(panel: Panel, inertia: float, level: float, crown: float, fit: ColumnFit) -> float:
    """The load, in N, at which the growing bow uses up the strain that the flange has left at mid-span.

    A load N adds a bending stress σb·N/(NE − N) at the top of the stiffener. Setting that equal to the margin m:

        Nc = k_stiffness·NE·m / (m + σb);   NE = π²·E·I/a²
        m  = max(k_first_yield·σf − ℓ·σ0, 0) + k_plastic·(2 − ℓ)·σ0
        σb = (π²·E/a²)·c·k_bow·(δ + k_knee·a/(n + 3.7))

    σf is the stiffener's compressive proof stress, and at most C·σ0,haz with a weld at mid-span. E is averaged by
    area, c runs from the whole section's centroid to the stiffener's top, δ is `effective_bow`, and n is the
    stiffener's Ramberg-Osgood exponent. For a hat, Nc is divided by 1 + NE·`_shear_flexibility`, as Engesser had it;
    σf is divided by 1 + k_thin_crown·(σ0/σcr,f)², and k_plastic is times 1 − k_weak_crown·(1 − σf/σ0).

    Args:
        panel: a, c, δ [mm]; E, σ0, σf [MPa]
        inertia: I, the tangent second moment of area [mm⁴]
        level: ℓ [-]
        crown: σcr,f, the flange's buckling stress [MPa]
        fit: k [-]

    Range: 0 ≤ ℓ ≤ 2, and `CALIBRATED_RANGE`.
    Source: Scantling's own, after Perry's criterion of first yield.
        The k are fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> load = _column_load(example_panel(), 1.294e6, 0.0, math.inf, MULTI_MODE_FIT.column)
    >>> round(load / 1e3)  # 0.961 × 894 kN × 331.5 / (331.5 + 53.3)
    740
    """
    section, stiffener = corroded_section(panel), panel.stiffener_material
    at_weld = weld_constraint(panel) * welded_proof_stress(stiffener)
    proof = min(stiffener.compressive_proof_stress, at_weld if panel.transverse_weld == MID_SPAN_WELD else math.inf)
    plastic = fit.plastic
    if is_closed(panel.stiffener_shape):
        proof /= 1.0 + fit.thin_crown * (stiffener.compressive_proof_stress / crown) ** 2
        plastic *= max(1.0 - fit.weak_crown * (1.0 - proof / stiffener.compressive_proof_stress), 0.0)
    elastic_margin = max(fit.first_yield * proof - level * greater_proof(panel), 0.0)
    stress_margin = elastic_margin + plastic * (LEVELS[-1] - level) * greater_proof(panel)

    euler_per_inertia = math.pi**2 * mean_modulus(panel, section) / panel.span**2
    bow = fit.bow * (effective_bow(panel, fit) + panel.span * fit.knee / (stiffener.exponent + 3.7))
    bow_stress = euler_per_inertia * bow * (panel.stiffener_height - bending(section).centroid)
    resisting = stress_margin + bow_stress + 1e-12
    if is_closed(panel.stiffener_shape):
        resisting *= 1.0 + euler_per_inertia * inertia * _shear_flexibility(panel, fit)
    return fit.stiffness * euler_per_inertia * inertia * stress_margin / resisting


@formula
def _stiffness_left(panel: Panel, share: float, fit: ColumnFit) -> float:
    """A wall's tangent stiffness at its effective share ρ: ρ², or in a closed shape ρ·(ρ + k·(1 − ρ))."""
    return share * (share + fit.buckled_stiffness * (1.0 - share) if is_closed(panel.stiffener_shape) else share)


@formula
def hardening_factor(panel: Panel, fit: ColumnFit) -> float:
    """A closed shape's factor for what a round knee adds past the last step: 1 + k·(1/n − 1/24), for n from 5 to 24."""
    gain = fit.hardening * (1.0 / held(panel.stiffener_material.exponent, 5.0, 24.0) - 1.0 / 24.0)
    return 1.0 + gain if is_closed(panel.stiffener_shape) else 1.0


@formula
def _step(panel: Panel, local: LocalBuckling, before: _Step, level: float, fit: ColumnFit) -> _Step:
    """The loads of the section and of the column at one strain.

    Plate and stiffener share the strain. σ(e) and σhaz(e) are each metal's `ramberg_osgood_closed_form`.

        e = ℓ·σ0;   ep = e·Ep/Es + σr                    σr by `residual_at`
        ρp, σp by `plate_response` at ep
        ρw = ρ(√(e/σcr,w));   ρf = ρ(√(e/σcr,f));   ρT = ρ(√(σ(e)/σcr,T))
        σf = min(σ(e), r·σhaz(e))                        r by `mid_span_weld_ratio`
        σw = σf − min(sw/(ρw·ρT), 1)·(σf − σhaz(e))      sw is the share of the web that is HAZ
        Np = max(ρp·σp − σr, 0)·Rp·Ap                    Rp is `plate_under_pressure`
        Ns = Np + ρT·(ρw·σw·Aw + ρf·σf·Af)

    The step records the greatest Np and the greatest section load Ns so far. The column's load Nc is
    `_column_load`, or zero at the last step. Its tangent inertia weights each wall's area by:

        plate: ρp²·(σp/ep)⁴;   web: ρT³·(ρw·σw/e)²;   flange: ρT³·(ρf·σf/e)²

    A closed shape has `_stiffness_left` for each ρ², and `hardening_factor` on Ns. With As = Aw + Af, a hat has:

        σp times 1 − k_weak_plate·(1 − σ0,plate/σ0);   Ns − Np times 1 − k_shed_load·(1 − ρp·σp/ep)·As/A

    Args:
        panel: the areas [mm²], and the moduli Ep and Es of plate and stiffener [MPa]
        local: the buckling stresses σcr of web, flange and tripping [MPa], from `local_buckling`
        before: the previous step [N]
        level: ℓ [-]
        fit: the column's constants [-]

    Range: 0 < ℓ ≤ 2, and `CALIBRATED_RANGE`.
    Source: Scantling's own. The exponents were set by hand (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> from scantling.models.strength.effective_width import local_buckling
    >>> panel, unloaded = example_panel(), _Step(0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0)
    >>> step = _step(panel, local_buckling(panel, MULTI_MODE_FIT.walls), unloaded, 0.3, MULTI_MODE_FIT.column)
    >>> round(step.plate, 3), round(step.section / 1e3)  # (0.828 × 96.2 − 18.2) × 1800 + 78 × 496 N
    (0.828, 149)
    """
    section = corroded_section(panel)
    plate_metal, stiffener_metal = in_compression(panel.plate_material), in_compression(panel.stiffener_material)
    elastic_stress = level * greater_proof(panel)
    residual = residual_at(local, elastic_stress, plate_metal.proof)
    plate_elastic_stress = elastic_stress * (plate_metal.modulus / stiffener_metal.modulus) + residual
    weld_ratio = mid_span_weld_ratio(panel, fit)

    parent = ramberg_osgood_closed_form(plate_metal, plate_elastic_stress)
    haz = min(ramberg_osgood_closed_form(softened(panel.plate_material, plate_metal), plate_elastic_stress), parent)
    plate, plate_stress = plate_response(local, plate_elastic_stress, parent, haz, weld_ratio * haz)

    parent = ramberg_osgood_closed_form(stiffener_metal, elastic_stress)
    haz = min(ramberg_osgood_closed_form(softened(panel.stiffener_material, stiffener_metal), elastic_stress), parent)
    flange_stress = min(parent, weld_ratio * haz)
    # Yield hardly lowers the torsional stiffness, so tripping goes by stress and not by strain.
    tripping = effective_width_ratio(local.tripping, math.sqrt(parent))
    web = effective_width_ratio(local.web, math.sqrt(elastic_stress))
    flange = effective_width_ratio(local.flange, math.sqrt(elastic_stress))
    # A buckled web stays effective near the plate, where the HAZ is.
    web_stress = flange_stress - min(local.web_haz / (web * tripping), 1.0) * (flange_stress - haz)
    flange_stress *= with_seams(local.flange_welds, flange)

    if is_closed(panel.stiffener_shape):
        plate_stress *= 1.0 - fit.weak_plate * (1.0 - plate_metal.proof / greater_proof(panel))

    plate_load = max(plate * plate_stress - residual, 0.0) * local.plate_under_pressure * plate_area(section)
    stiffener_load = tripping * (web * web_stress * web_area(section) + flange * flange_stress * flange_area(section))
    if is_closed(panel.stiffener_shape):
        softening = 1.0 - plate * plate_stress * (1.0 / plate_elastic_stress)
        stiffener_load *= 1.0 - softening * (fit.shed_load * stiffener_area(section) / whole_area(section))
    # The powers turn secant stiffnesses into tangent ones, which fall faster.
    per_elastic_stress = 1.0 / elastic_stress
    tangent = effective_bending(
        section,
        _stiffness_left(panel, plate, fit) * (plate_stress * (1.0 / plate_elastic_stress)) ** 4,
        tripping**3 * _stiffness_left(panel, web, fit) * (web_stress * per_elastic_stress) ** 2,
        tripping**3 * _stiffness_left(panel, flange, fit) * (flange_stress * per_elastic_stress) ** 2,
    )
    return _Step(
        max(hardening_factor(panel, fit) * (plate_load + stiffener_load), before.section),
        _column_load(panel, tangent.inertia, level, local.flange.critical, fit) if level < LEVELS[-1] else 0.0,
        max(plate_load, before.plate_load),
        plate,
        web,
        flange,
        tripping,
    )


@formula
def _crossing_load(before: _Step, after: _Step) -> float:
    """The greatest load that both section and column allow between two steps, each varying linearly.

    That is where their lines cross, or if they do not, the lesser of the two at the later step.

    >>> _crossing_load(_Step(100.0, 300.0, 0, 1, 1, 1, 1), _Step(200.0, 0.0, 0, 1, 1, 1, 1))  # halfway
    150.0
    """
    margin_before, margin_after = before.column - before.section, after.column - after.section
    gain = after.section - before.section
    crossing = before.section + gain * margin_before / (margin_before - margin_after + 1e-30)
    return max(min(after.section, after.column), crossing if margin_before * margin_after < 0.0 else 0.0)


@formula
def shorten(panel: Panel, local: LocalBuckling, fit: ColumnFit) -> Shortening:
    """Shorten the panel through `LEVELS`, and find the load at which it fails as a column.

        Ncol = max over ℓ of min(Ns(ℓ), Nc(ℓ))

    Ns and Nc are the section's and the column's loads by `_step`, joined by straight lines. At ℓ = 0, Ns is zero
    and Nc is that of the whole elastic section.

    Args:
        panel: sizes [mm] and materials [MPa]
        local: from `local_buckling` [MPa]
        fit: the column's constants [-]

    Range: `CALIBRATED_RANGE`.
    Source: Scantling's own (docs/strength.md, step 3 of `multi-mode`).

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> from scantling.models.strength.effective_width import local_buckling
    >>> panel = example_panel()
    >>> load, steps = shorten(panel, local_buckling(panel, MULTI_MODE_FIT.walls), MULTI_MODE_FIT.column)
    >>> [(round(step.section / 1e3), round(step.column / 1e3)) for step in steps]
    [(149, 650), (230, 512), (290, 351), (315, 133), (334, 0)]
    >>> round(load / 1e3)  # they cross a quarter of the way from the third step to the fourth
    296
    """
    elastic = _column_load(panel, bending(corroded_section(panel)).inertia, 0.0, local.flange.critical, fit)
    start = _Step(0.0, elastic, 0.0, 1.0, 1.0, 1.0, 1.0)
    steps = (_step(panel, local, start, LEVELS[0], fit),)
    for level in LEVELS[1:]:
        steps = (*steps, _step(panel, local, steps[-1], level, fit))
    # In a loop of its own, so that the processor overlaps the steps above.
    load = _crossing_load(start, steps[0])
    for number in range(1, len(steps)):
        load = max(load, _crossing_load(steps[number - 1], steps[number]))
    return Shortening(load, steps)
