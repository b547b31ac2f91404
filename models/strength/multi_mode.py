"""`multi-mode`, Scantling's closed-form panel strength. Start at `multi_mode_with`, which lists the steps.

The panel is shortened in five steps, to twice its proof strain. At each, the walls' effective shares give the
load that the section carries, and their tangent stiffness gives the load that the bowed column can bear. The
first rises and the second falls; the column fails where they cross. That load is then combined with the load at
which hinges form at the frames, and reduced for a weld at the frames and for shear in the web.

Symbols, all of the corroded section, in N, mm and MPa:

    a, h          span, and the stiffener's height
    Ap, Aw, Af    areas of plate, web and flange; A is their sum
    σ0            the greater of the plate's and the stiffener's compressive proof stresses
    ℓ             a step's strain over the proof strain, one of `LEVELS`
    e = E·ε       a strain, written as the stress that it would cause in an elastic metal: `elastic_stress`
    ρ             a wall's effective share, by `effective_share`
    C             the constraint on a transverse weld's HAZ, by `weld_constraint`
    k_name        the field `name` of the fitted constants

The examples follow one panel, `example_panel()`, through the method: A = 2296 mm², σ0 = 260 MPa, E = 70 GPa.
"""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..charts import held
from ..compiler import formula
from ..materials.library import POISSON
from ..materials.stress_strain import in_compression, ramberg_osgood_closed_form, softened, welded_proof_stress
from ..panels.geometry import (
    END_WELD,
    MID_SPAN_WELD,
    Panel,
    area_average,
    bending,
    cell_of,
    corroded_walls,
    effective_bending,
    flange_area,
    mean_modulus,
    plate_area,
    stiffener_area,
    web_area,
    whole_area,
)
from ..panels.properties import pressure_loading
from ..panels.shapes import HAT, is_closed
from .effective_width import (
    LocalBuckling,
    WallFit,
    effective_width_ratio,
    local_buckling,
    plate_response,
    residual_at,
    weld_constraint,
    with_seams,
)
from .evidence import FLAT_BAR_LIMIT, LIMITS
from .frame_hinges import HingeFit, Hinges, frame_hinges, interaction
from .result import (
    COLUMN,
    FLANGE,
    PLATE,
    PRESSURE,
    TRIPPING,
    WEB,
    WELD,
    YIELD,
    SlendernessRatios,
    Strength,
    strength_from,
)
from .web_shear import ShearFit, shear_reduction_factor


class ColumnFit(NamedTuple):
    """The constants of the column and its welds, fitted to finite-element panels by benchmarks/calibrate.py."""

    stiffness: float  # factor on the Euler load, for shear deformation
    bow: float  # factor on the bow, with the next span bowed the other way
    large_bow: float  # the bow over the span at which only half takes effect, since a yielded flange still bears load
    knee: float  # the bow over the span that is equivalent to a rounded stress-strain curve, times n + 3.7
    first_yield: float  # the strain at which the flange starts to yield, over its proof strain
    plastic: float  # the share of the strain left until the last step that also resists the bow
    mid_span_weld: float  # the squash stress of a weld at mid-span, over the HAZ's stress
    end_weld: float  # the squash stress of a weld at a frame, over the HAZ's proof stress
    bent_weld: float  # loss in that under the pressure's bending. This and all that follow are 0 for an open shape
    thick_weld: float  # gain at each of those welds from the thickness of plate and web, over the HAZ's width
    buckled_stiffness: float  # a buckled wall's tangent stiffness, from ρ² (0) to ρ (1)
    hardening: float  # gain in a stocky section of a metal with a round knee
    soft_webs: float  # factor on the webs' flexibility in shear. This and all that follow are for a hat alone
    weak_plate: float  # loss in a plate, for each share by which its proof stress is under the hat's
    shed_load: float  # loss in the hat as the plate softens, since the load that is shed to it is eccentric
    thin_crown: float  # loss in the stress at which the crown gives way, for each (σ0/σcr)²
    weak_crown: float  # loss in `plastic`, for each share by which that stress is under σ0
    crown_at_weld: float  # loss in the squash stress of a weld at a frame, for each σ0/σcr of the crown


class MultiModeFit(NamedTuple):
    """All the fitted constants of `multi-mode`."""

    walls: WallFit
    column: ColumnFit
    hinges: HingeFit
    shear: ShearFit


MULTI_MODE_FIT = MultiModeFit(
    WallFit(
        plate_onset=0.684,
        plate_reserve=0.253,
        web_onset=0.882,
        flange_onset=0.553,
        stiffener_reserve=0.144,
        tripping_onset=0.744,
        tripping_reserve=0.219,
        imperfection=0.153,
        one_sided=0.00938,
        plate_pressure=0.0309,
    ),
    ColumnFit(
        stiffness=0.961,
        bow=1.06,
        large_bow=0.0248,
        knee=0.0073,
        first_yield=0.949,
        plastic=0.163,
        mid_span_weld=1.19,
        end_weld=1.36,
        bent_weld=0.0,
        thick_weld=0.0,
        buckled_stiffness=0.0,
        hardening=0.0,
        soft_webs=0.0,
        weak_plate=0.0,
        shed_load=0.0,
        thin_crown=0.0,
        weak_crown=0.0,
        crown_at_weld=0.0,
    ),
    HingeFit(weld=1.17, lever=0.482, bow=0.816, stocky=0.186, sag=0.0784),
    ShearFit(section=0.0168, column=0.0393, buckling=1.49, at_weld=0.0),
)

HAT_CONSTANTS = {
    "plate_onset": 0.689,
    "web_onset": 0.796,
    "stiffener_reserve": 0.204,
    "mid_span_weld": 0.909,
    "end_weld": 0.955,
    "bent_weld": 0.25,
    "buckled_stiffness": 0.416,
    "hardening": 0.805,
    "weld": 1.01,
    "sag": 0.0706,
    "at_weld": 0.153,
    "thick_weld": 0.733,
    "soft_webs": 0.984,
    "weak_plate": 0.261,
    "shed_load": 0.421,
    "plastic": 0.185,
    "thin_crown": 0.174,
    "weak_crown": 1.19,
    "crown_at_weld": 0.0984,
    "knee": 0.02,
    "bow": 0.766,
}
DOUBLE_SKIN_CONSTANTS = {
    "plate_onset": 0.502,
    "web_onset": 0.835,
    "stiffener_reserve": 0.278,
    "mid_span_weld": 0.92,
    "end_weld": 0.936,
    "bent_weld": 0.504,
    "buckled_stiffness": 0.796,
    "hardening": 1.46,
    "weld": 1.37,
    "sag": 0.0733,
    "at_weld": 0.209,
    "thick_weld": 0.666,
}
"""Those that `benchmarks/calibrate.py closed` fits to each of those shapes. The rest are the open shapes'.

The column and the hinges each have a `bow`, and a hat's is for both.
"""


def with_constants(fit: MultiModeFit, constants: Mapping[str, Any]) -> MultiModeFit:
    """The fit with some constants replaced, by their names."""
    return MultiModeFit._make(
        group._replace(**{name: constants[name] for name in group._fields if name in constants}) for group in fit
    )


HAT_FIT, DOUBLE_SKIN_FIT = (with_constants(MULTI_MODE_FIT, each) for each in (HAT_CONSTANTS, DOUBLE_SKIN_CONSTANTS))

LEVELS = (0.3, 0.55, 0.8, 1.1, 2.0)
"""The strain at each step, over the greater of the two metals' proof strains."""
_YIELDED = 3  # index of the first step past the proof strain

# The shortening at the peak over that of a panel held straight, set by hand on the fitted panels.
_BOWED_SHORTENING = 1.02

CALIBRATED_RANGE = SlendernessRatios(
    **LIMITS._asdict(),
    flat_bar_slenderness=FLAT_BAR_LIMIT,
    spacing_over_span=0.75,
    plate_deflection=0.015,
    stiffener_bow=0.005,
    stiffener_sway=0.005,
    residual_stress=0.3,
    stiffener_share=0.8,
    distance_from_evidence=1.1,
    cell_wall_slenderness=4.4,
    web_slope=1.7,
    cell_depth_over_spacing=1.4,
    hat_height_over_foot=3.0,
    crown_over_foot=1.0,
    cell_plate_utilization=1.25,
    cell_web_shear=0.75,
    welded_hat_web_slenderness=2.2,
)
"""The range of `multi-mode` and `fibre`: about that of the finite-element panels that they are fitted to."""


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


class CollapseShape(NamedTuple):
    """The result of `collapse_shape`."""

    strain_ratio: float  # the strain at the peak, over the elastic strain at that stress
    column_share: float  # the column's failure load over the section's greatest load
    local_share: float  # the share of the area that local buckling leaves effective


@formula
def _thick_weld(panel: Panel, fit: ColumnFit) -> float:
    """A closed shape's factor on a weld across it, 1 + k_thick_weld·(t + tw)/z: a short, thick band hardens further."""
    gain = fit.thick_weld * (panel.plate_thickness + panel.web_thickness - 2.0 * panel.corrosion)
    return 1.0 + gain / (panel.haz_width + 1e-9) if is_closed(panel.stiffener_shape) else 1.0


@formula
def mid_span_weld_ratio(panel: Panel, fit: ColumnFit) -> float:
    """The cap that a weld at mid-span puts on a wall's stress, over the HAZ's stress at the same strain.

        σ/σhaz ≤ k_mid_span_weld·C

    Args:
        panel: gives C [-]
        fit: k [-]

    Range: `CALIBRATED_RANGE`. With no weld at mid-span it is 10⁶, which caps nothing.
    Source: Scantling's own; k is fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> mid_span_weld_ratio(example_panel(transverse_weld=MID_SPAN_WELD), MULTI_MODE_FIT.column)  # C = 1
    1.19
    """
    ratio = fit.mid_span_weld * _thick_weld(panel, fit) * weld_constraint(panel)
    return ratio if panel.transverse_weld == MID_SPAN_WELD else 1e6


@formula
def end_weld_stress(panel: Panel, haz_proof: float, fit: ColumnFit) -> float:
    """The mean stress that squashes a weld at the frames, whose HAZ is too short to buckle.

        σw = k_end_weld·C·σ0,haz

    Args:
        panel: gives C [-]
        haz_proof: σ0,haz [MPa]
        fit: k [-]

    Range: `CALIBRATED_RANGE`. With no weld at the frames it is 10⁶·σ0,haz, which limits nothing.
    Source: Scantling's own; k is fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(end_weld_stress(example_panel(), 138.0, MULTI_MODE_FIT.column), 1)  # 1.36 × 1 × 138
    187.7
    """
    ratio = fit.end_weld * _thick_weld(panel, fit) * weld_constraint(panel)
    return haz_proof * (ratio if panel.transverse_weld == END_WELD else 1e6)


@formula
def _greater_proof(panel: Panel) -> float:
    """σ0 in MPa: the greater of the plate's and the stiffener's compressive proof stresses."""
    return max(panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress)


@formula
def _effective_bow(panel: Panel, fit: ColumnFit) -> float:
    """The part of the stiffener's initial bow that takes effect, in mm.

        δ = a·w / (1 + w/k_large_bow)

    Args:
        panel: a [mm], and w, the bow over the span [-]
        fit: k [-]

    Range: w ≤ 0.005.
    Source: Scantling's own; k is fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(_effective_bow(example_panel(), MULTI_MODE_FIT.column), 3)  # 1 / (1 + 0.001/0.0248)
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
    area, c runs from the whole section's centroid to the stiffener's top, δ is `_effective_bow`, and n is the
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
    >>> load = _column_load(example_panel(), 1.294e6, 0.0, math.inf, MULTI_MODE_FIT.column)
    >>> round(load / 1e3)  # 0.961 × 894 kN × 331.5 / (331.5 + 53.3)
    740
    """
    walls, stiffener = corroded_walls(panel), panel.stiffener_material
    at_weld = weld_constraint(panel) * welded_proof_stress(stiffener)
    proof = min(stiffener.compressive_proof_stress, at_weld if panel.transverse_weld == MID_SPAN_WELD else math.inf)
    plastic = fit.plastic
    if is_closed(panel.stiffener_shape):
        proof /= 1.0 + fit.thin_crown * (stiffener.compressive_proof_stress / crown) ** 2
        plastic *= max(1.0 - fit.weak_crown * (1.0 - proof / stiffener.compressive_proof_stress), 0.0)
    elastic_margin = max(fit.first_yield * proof - level * _greater_proof(panel), 0.0)
    stress_margin = elastic_margin + plastic * (LEVELS[-1] - level) * _greater_proof(panel)

    euler_per_inertia = math.pi**2 * mean_modulus(panel, walls) / panel.span**2
    bow = fit.bow * (_effective_bow(panel, fit) + panel.span * fit.knee / (stiffener.exponent + 3.7))
    bow_stress = euler_per_inertia * bow * (panel.stiffener_height - bending(walls).centroid)
    resisting = stress_margin + bow_stress + 1e-12
    if is_closed(panel.stiffener_shape):
        resisting *= 1.0 + euler_per_inertia * inertia * _shear_flexibility(panel, fit)
    return fit.stiffness * euler_per_inertia * inertia * stress_margin / resisting


@formula
def _stiffness_left(panel: Panel, share: float, fit: ColumnFit) -> float:
    """A wall's tangent stiffness at its effective share ρ: ρ², or in a closed shape ρ·(ρ + k·(1 − ρ))."""
    return share * (share + fit.buckled_stiffness * (1.0 - share) if is_closed(panel.stiffener_shape) else share)


@formula
def _hardening(panel: Panel, fit: ColumnFit) -> float:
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

    A closed shape has `_stiffness_left` for each ρ², and `_hardening` on Ns. With As = Aw + Af, a hat has:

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
    >>> panel, unloaded = example_panel(), _Step(0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0)
    >>> step = _step(panel, local_buckling(panel, MULTI_MODE_FIT.walls), unloaded, 0.3, MULTI_MODE_FIT.column)
    >>> round(step.plate, 3), round(step.section / 1e3)  # (0.828 × 96.2 − 18.2) × 1800 + 78 × 496 N
    (0.828, 149)
    """
    walls = corroded_walls(panel)
    plate_metal, stiffener_metal = in_compression(panel.plate_material), in_compression(panel.stiffener_material)
    elastic_stress = level * _greater_proof(panel)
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
        plate_stress *= 1.0 - fit.weak_plate * (1.0 - plate_metal.proof / _greater_proof(panel))

    plate_load = max(plate * plate_stress - residual, 0.0) * local.plate_under_pressure * plate_area(walls)
    stiffener_load = tripping * (web * web_stress * web_area(walls) + flange * flange_stress * flange_area(walls))
    if is_closed(panel.stiffener_shape):
        softening = 1.0 - plate * plate_stress * (1.0 / plate_elastic_stress)
        stiffener_load *= 1.0 - softening * (fit.shed_load * stiffener_area(walls) / whole_area(walls))
    # The powers turn secant stiffnesses into tangent ones, which fall faster.
    per_elastic_stress = 1.0 / elastic_stress
    tangent = effective_bending(
        walls,
        _stiffness_left(panel, plate, fit) * (plate_stress * (1.0 / plate_elastic_stress)) ** 4,
        tripping**3 * _stiffness_left(panel, web, fit) * (web_stress * per_elastic_stress) ** 2,
        tripping**3 * _stiffness_left(panel, flange, fit) * (flange_stress * per_elastic_stress) ** 2,
    )
    return _Step(
        max(_hardening(panel, fit) * (plate_load + stiffener_load), before.section),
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
    >>> panel = example_panel()
    >>> load, steps = shorten(panel, local_buckling(panel, MULTI_MODE_FIT.walls), MULTI_MODE_FIT.column)
    >>> [(round(step.section / 1e3), round(step.column / 1e3)) for step in steps]
    [(149, 650), (230, 512), (290, 351), (315, 133), (334, 0)]
    >>> round(load / 1e3)  # they cross a quarter of the way from the third step to the fourth
    296
    """
    elastic = _column_load(panel, bending(corroded_walls(panel)).inertia, 0.0, local.flange.critical, fit)
    before, steps, loads = _Step(0.0, elastic, 0.0, 1.0, 1.0, 1.0, 1.0), (), ()
    for level in LEVELS:
        after = _step(panel, local, before, level, fit)
        steps = (*steps, after)
        loads = (*loads, _crossing_load(before, after))
        before = after
    return Shortening(max(loads), steps)


@formula
def hinges_after(panel: Panel, shortening: Shortening, fit: MultiModeFit) -> Hinges:
    """`frame_hinges` for the shortened panel: with the plate's greatest load, and the stiffener's area at a frame.

        Ae = ½·(1 + ρw)·Aw + ½·(1 + ρf)·Af

    A frame stops tripping and holds each wall on one side, so half the loss by buckling counts. The shares are
    those at ℓ = 1.1. For a flat bar, ρw is ρT².

    Args:
        panel: Aw, Af [mm²]
        shortening: from `shorten` [N]
        fit: the constants of hinges and bow [-]

    Range: `CALIBRATED_RANGE`.
    Source: Scantling's own. The half was set by hand (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> panel, fit = example_panel(), MULTI_MODE_FIT
    >>> hinges = hinges_after(panel, shorten(panel, local_buckling(panel, fit.walls), fit.column), fit)
    >>> round(hinges.load / 1e3), round(hinges.eccentricity, 4)  # plate 218 + stiffener 129 − weld 41 kN
    (306, 0.0084)
    """
    walls, yielded = corroded_walls(panel), shortening.steps[_YIELDED]
    web = yielded.web if walls.flange_thickness > 0.0 else yielded.tripping**2  # a flat bar buckles by tripping
    area = 0.5 * ((1.0 + web) * web_area(walls) + (1.0 + yielded.flange) * flange_area(walls))
    hardening = _hardening(panel, fit.column)
    plate_load = hardening * shortening.steps[-1].plate_load
    at_frames = fit.hinges._replace(weld=fit.hinges.weld * _thick_weld(panel, fit.column))
    return frame_hinges(panel, plate_load, hardening * area, _effective_bow(panel, fit.column), at_frames)


@formula
def _end_weld_reduction_factor(panel: Panel, load: float, crown: float, fit: ColumnFit) -> float:
    """The factor on a load for the squashing of a weld at the frames: a smooth minimum of N and Nw, over N.

        Rw = (1 + (N/Nw)¹⁶)^(−1/16);   Nw = σw·A/((1 + k_bent_weld·u²)·(1 + k_crown_at_weld·σ0/σcr,f))

    Args:
        panel: A [mm²], and σw by `end_weld_stress`, with the HAZ's proof stress averaged by area [MPa]
        load: N [N]; u is the stiffener's utilization [-]
        crown: σcr,f, the flange's buckling stress [MPa]
        fit: the weld's constant [-]

    Range: `CALIBRATED_RANGE`.
    Source: Scantling's own. The exponent was set by hand (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> squash = 1.36 * 138 * 2296
    >>> round(_end_weld_reduction_factor(example_panel(), squash, math.inf, MULTI_MODE_FIT.column), 3)  # 2^(−1/16)
    0.958
    """
    walls = corroded_walls(panel)
    haz_proof = area_average(walls, panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
    ratio = load / (end_weld_stress(panel, haz_proof, fit) * whole_area(walls))
    if is_closed(panel.stiffener_shape):
        ratio *= 1.0 + fit.bent_weld * pressure_loading(panel).stiffener ** 2
        ratio *= 1.0 + fit.crown_at_weld * panel.stiffener_material.compressive_proof_stress / crown
    return 1.0 / math.sqrt(math.sqrt(math.sqrt(math.sqrt(1.0 + ratio**16))))


@formula
def _governing_mode(shortening: Shortening, hinges: Hinges, at_frames: float, weld: float) -> float:
    """The code of the failure mode: the effect with the least reduction factor, or yield if all exceed 0.9.

    The factors are the four effective shares at the first step after the column fails (ℓ = 1.1 at the latest), the
    column's load over the section's greatest, and `at_frames`, the factor for hinges and shear. That last is named
    for the pressure or the weld, whichever takes more from the hinges, or for the column if neither takes anything.
    A load above the end weld's squash load, which `weld` shows, overrides them all.
    """
    step = shortening.steps[0]
    for later in shortening.steps[1 : _YIELDED + 1]:
        step = step if step.column < step.section else later
    column = shortening.load / shortening.steps[-1].section
    least = min(step.plate, step.web, step.flange, step.tripping, column, at_frames, 0.9)
    mode = YIELD
    mode = FLANGE if step.flange == least else mode
    mode = WEB if step.web == least else mode
    mode = PLATE if step.plate == least else mode
    mode = TRIPPING if step.tripping == least else mode
    mode = COLUMN if column == least else mode
    hinge = WELD if hinges.lost_to_weld > 0.0 else COLUMN
    hinge = PRESSURE if hinges.lost_to_pressure > hinges.lost_to_weld else hinge
    mode = hinge if at_frames == least else mode
    return WELD if weld < 0.5 ** (1 / 16) else mode


@formula
def multi_mode_with(panel: Panel, fit: MultiModeFit) -> Strength:
    """A panel's ultimate strength in compression by `multi-mode`, with the given constants.

    1. `local_buckling`: the elastic buckling stress and imperfection of plate, web, flange and tripping.
    2. `shorten`: the load Ncol at which the section's rising load meets the column's falling one.
    3. `hinges_after`: the load Nh of a mechanism with hinges at the frames, and its eccentricity η.
    4. `interaction`: the load N that combines the two.
    5. `_end_weld_reduction_factor` and `shear_reduction_factor`: Rw and Rs.

        (Nh − N)·(1 − N/Ncol) = η·N
        σu = N·Rw·Rs / A0

    Args:
        panel: sizes [mm], materials [MPa] and pressure [kPa]. A0 is its whole area as built [mm²]
        fit: the constants [-]

    Range: `CALIBRATED_RANGE`; the result says whether the panel is in it.
    Source: Scantling's own. `MULTI_MODE_FIT` is set about 4% low, and is
        fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> strength = multi_mode_with(example_panel(), MULTI_MODE_FIT)
    >>> round(strength.stress, 1)  # Ncol = 296, Nh = 306 and η = 0.0084 give N = 274.3 kN; Rw = Rs = 1.000
    119.5
    """
    local = local_buckling(panel, fit.walls)
    shortening = shorten(panel, local, fit.column)
    hinges = hinges_after(panel, shortening, fit)
    load = interaction(hinges, shortening.load)
    weld = _end_weld_reduction_factor(panel, load, local.flange.critical, fit.column)
    shear = shear_reduction_factor(panel, local.web, fit.shear)
    mode = _governing_mode(shortening, hinges, shear * load / shortening.load, weld)
    return strength_from(panel, load * weld * shear / whole_area(corroded_walls(panel)), mode, CALIBRATED_RANGE)


@formula
def fit_for(panel: Panel) -> MultiModeFit:
    """The constants in use for a panel's kind of shape."""
    closed = HAT_FIT if panel.stiffener_shape == HAT else DOUBLE_SKIN_FIT
    return closed if is_closed(panel.stiffener_shape) else MULTI_MODE_FIT


@formula
def multi_mode(panel: Panel) -> Strength:
    """The default strength method: `multi_mode_with`, which lists the steps, with the constants in use."""
    return multi_mode_with(panel, fit_for(panel))


@formula
def collapse_shape(panel: Panel) -> CollapseShape:
    """What a load-shortening curve needs besides its peak stress, from the steps of `shorten`.

        strain_ratio = 1.02·ℓu·σ0 / (Ncol/A)
        column_share = min(Ncol / Ns(2), 1)
        local_share  = (ρp·Ap + ρT·(ρw·Aw + ρf·Af)) / A,   at ℓ = 1.1

    ℓu is the level at which the section's load Ns reaches the column's failure load Ncol, between steps.

    Args:
        panel: sizes [mm] and materials [MPa]

    Range: `CALIBRATED_RANGE`. Hinges, the end weld and shear play no part.
    Source: Scantling's own. The 1.02 was set by hand (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> [round(part, 2) for part in collapse_shape(example_panel())]  # 1.02 × 0.876 × 260/128.9, and 296/334
    [1.8, 0.89, 0.68]
    """
    fit = fit_for(panel)
    load, steps = shorten(panel, local_buckling(panel, fit.walls), fit.column)
    level = level_before = load_before = 0.0
    for next_level, step in zip(LEVELS, steps, strict=True):
        share = (load - load_before) / max(step.section - load_before, 1e-9)
        level += (next_level - level_before) * held(share, 0.0, 1.0)
        level_before, load_before = next_level, step.section
    walls, yielded = corroded_walls(panel), steps[_YIELDED]
    stiffener = yielded.tripping * (yielded.web * web_area(walls) + yielded.flange * flange_area(walls))
    local = (yielded.plate * plate_area(walls) + stiffener) / whole_area(walls)
    strain_ratio = _BOWED_SHORTENING * level * _greater_proof(panel) * whole_area(walls) / load
    return CollapseShape(strain_ratio, min(load / steps[-1].section, 1.0), local)
