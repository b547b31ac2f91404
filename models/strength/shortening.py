"""The load on a panel's cross-section as it is shortened. Start at `shorten`.

The section is taken as two booms, one in the plate and one near the top of the stiffener. The symbols and the panel
of the examples are `multi_mode`'s.
"""

import math
from typing import NamedTuple

from ..charts import held
from ..compiler import formula
from ..materials.library import Material
from ..materials.stress_strain import in_compression, ramberg_osgood_closed_form, softened
from ..panels.geometry import CrossSection, Panel, corroded_section, flange_area, plate_area, stiffener_area, web_area
from ..panels.shapes import is_closed
from .constants import StrengthFit
from .effective_width import (
    LocalBuckling,
    effective_width_ratio,
    plate_response,
    residual_at,
    tripping_share,
    with_seams,
)
from .transverse_welds import mid_span_weld_ratios

LEVELS = (0.0, 0.35, 0.67, 1.2, 2.3)
"""The strain at each step, over the greater of the two metals' proof strains."""
YIELDED = 3  # index of the first step past the proof strain
HARDENED_LEVEL = 10.0  # a hinge or a weld's soft band is short, so its strain is far above the span's


class Booms(NamedTuple):
    """The result of `booms_of`."""

    depth: float  # mm from the plate's mid-plane to the top boom
    area: float  # mm², of the top boom
    web: float  # the web's part of that
    flange: float


class Stresses(NamedTuple):
    """What a metal and its HAZ bear at one strain if they do not buckle, in MPa."""

    parent: float
    haz: float


class Step(NamedTuple):
    """The panel's state at one of `LEVELS`."""

    elastic_stress: float  # MPa
    in_plate: Stresses
    in_stiffener: Stresses
    top: float  # N: the most that the top boom has carried up to this strain
    bottom: float  # N: the same of the plate, with the foot of the web
    plate: float = 1.0  # this and the next three are effective shares ρ
    web: float = 1.0
    flange: float = 1.0
    tripping: float = 1.0


UNLOADED = Step(0.0, Stresses(0.0, 0.0), Stresses(0.0, 0.0), 0.0, 0.0)


@formula
def greater_proof(panel: Panel) -> float:
    """σ0 in MPa: the greater of the plate's and the stiffener's compressive proof stresses."""
    return max(panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress)


@formula
def parent_and_haz(material: Material, elastic_stress: float) -> Stresses:
    """The stresses in compression of a metal and of its HAZ at one strain, by `ramberg_osgood_closed_form`."""
    metal = in_compression(material)
    parent = ramberg_osgood_closed_form(metal, elastic_stress)
    return Stresses(parent, min(ramberg_osgood_closed_form(softened(material, metal), elastic_stress), parent))


@formula
def hardened(material: Material) -> Stresses:
    """The same at `HARDENED_LEVEL` times its proof strain."""
    return parent_and_haz(material, HARDENED_LEVEL * material.compressive_proof_stress)


@formula
def booms_of(section: CrossSection) -> Booms:
    """The top boom that has the stiffener's first and second moments of area. What is left of it joins the plate.

        z = I/(Qw + Qf);   Tw = Qw/z;   Tf = Qf/z;   AT = Tw + Tf

    Args:
        section: gives Qw and Qf [mm³], the first moments of web and flange, and I [mm⁴], their second moment,
            all about the plate's mid-plane

    Range: any section. The booms have its exact area and elastic stiffness, but for the plate's own in bending.
    Source: Radau's quadrature with two points, over the stiffener's area.

    >>> [round(size, 1) for size in booms_of(CrossSection(300.0, 0.0, 60.0, 5.0, 0.0, 0.0, 0.0))]  # ⅔ h, and ¾ A
    [40.0, 225.0, 225.0, 0.0]
    """
    web_level = 0.5 * (section.plate_thickness + section.web_height)
    flange_level = web_level + 0.5 * (section.web_height + section.flange_thickness)
    web, flange = web_area(section) * web_level, flange_area(section) * flange_level
    own = web_area(section) * section.web_height**2 + flange_area(section) * section.flange_thickness**2
    depth = (web * web_level + flange * flange_level + own * (1.0 / 12.0)) / (web + flange)
    per_depth = 1.0 / depth
    return Booms(depth, (web + flange) * per_depth, web * per_depth, flange * per_depth)


@formula
def plate_stress(panel: Panel, local: LocalBuckling, elastic_stress: float, fit: StrengthFit) -> tuple[float, float]:
    """The plate's effective share ρp and its mean stress at one strain, with its welds and under its pressure.

        σ = max(σp − σr, 0)·Rp;   ρp and σp by `plate_response` at e + σr

    Args:
        panel: the plate's metal [MPa], whose stress is capped by `mid_span_weld_ratios` times its `hardened` HAZ's
        local: σr by `residual_at` [MPa], and Rp [-]
        elastic_stress: e [MPa]
        fit: the welds' constants [-]

    Range: e > 0, and `CALIBRATED_RANGE`.
    Source: Scantling's own (docs/strength.md, step 2 of `multi-mode`).

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> from scantling.models.strength.effective_width import ABSENT
    >>> stocky = LocalBuckling(ABSENT, residual=20.0)
    >>> [round(part) for part in plate_stress(example_panel(), stocky, 50.0, MULTI_MODE_FIT)]  # elastic: 70 − 20
    [1, 50]
    """
    residual = residual_at(local, elastic_stress, panel.plate_material.compressive_proof_stress)
    parent, haz = parent_and_haz(panel.plate_material, elastic_stress + residual)
    at_weld = mid_span_weld_ratios(panel, fit.welds).plate * hardened(panel.plate_material).haz
    share, stress = plate_response(local, elastic_stress + residual, parent, haz, max(at_weld, haz))
    return share, max(stress - residual, 0.0) * local.plate_under_pressure


@formula
def _step(panel: Panel, local: LocalBuckling, before: Step, elastic_stress: float, fit: StrengthFit) -> Step:
    """The loads in the two booms at one strain, which plate and stiffener share.

        ρw = ρ(√(e/σcr,w));   ρf = ρ(√(e/σcr,f));   ρT by `tripping_share`
        σ  = r·σband, between σhaz(e) and σ(e)           r by `mid_span_weld_ratios`; σband is the HAZ's, `hardened`
        T  = ρT·(σ·(ρw·Tw + ρf·Tf) − (σ − σhaz(e))·HT)
        B  = σp·Ap + σ·ρw·(As − AT) − (σ − σhaz(e))·HB   σp by `plate_stress`

    The web's HAZ has the area HT + HB. It is shared by the lever rule, as far as the web's foot can hold it.
    Tripping sways the top boom and turns the plate's edges, so σp is times 1 − k_dragged_plate·(1 − ρT)/(1 − rT),
    with rT the reserve in ρT. A buckled boom keeps the greatest load that it has reached.
    A hat's σp is times 1 − k_weak_plate·(1 − σ0,plate/σ0), and a second skin's ρf is times `with_seams`.

    Args:
        panel: the areas, and z, AT, Tw and Tf by `booms_of` [mm², mm]
        local: the buckling stresses σcr [MPa]
        before: the previous step [N]
        elastic_stress: e, in the stiffener's metal [MPa]
        fit: k [-]

    Range: 0 < ℓ ≤ 2.3, and `CALIBRATED_RANGE`.
    Source: Scantling's own (docs/strength.md, step 2 of `multi-mode`).

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> from scantling.models.strength.effective_width import ABSENT
    >>> step = _step(example_panel(), LocalBuckling(ABSENT), UNLOADED, 50.0, MULTI_MODE_FIT)
    >>> round(step.top + step.bottom)  # elastic and unbuckled: 50 × 2296
    114800
    """
    section, plate_metal, metal = corroded_section(panel), panel.plate_material, panel.stiffener_material
    booms = booms_of(section)
    in_plate_metal = elastic_stress * (plate_metal.elastic_modulus / metal.elastic_modulus)
    plate, in_plate = plate_stress(panel, local, in_plate_metal, fit)
    if is_closed(panel.stiffener_shape):
        in_plate *= 1.0 - fit.walls.weak_plate * (1.0 - plate_metal.compressive_proof_stress / greater_proof(panel))

    parent, haz = parent_and_haz(metal, elastic_stress)
    stress = held(mid_span_weld_ratios(panel, fit.welds).stiffener * hardened(metal).haz, haz, parent)
    web = effective_width_ratio(local.web, math.sqrt(elastic_stress))
    flange = effective_width_ratio(local.flange, math.sqrt(elastic_stress))
    tripping = tripping_share(local, elastic_stress)
    in_plate *= 1.0 - fit.walls.dragged_plate * (1.0 - tripping) * (1.0 / (1.0 - local.tripping.reserve))

    # A buckled web stays effective near the plate, where the HAZ is.
    soft, foot_area = min(local.web_haz, web) * web_area(section), web * (stiffener_area(section) - booms.area)
    haz_level = 0.5 * (section.plate_thickness + local.web_haz * section.web_height) * (1.0 / booms.depth)
    soft_in_foot = min(soft * max(1.0 - haz_level, 0.0), foot_area)
    top_area = web * booms.web + flange * with_seams(local.flange_welds, flange) * booms.flange
    top = stress * top_area - (stress - haz) * (soft - soft_in_foot)
    foot = stress * foot_area - (stress - haz) * soft_in_foot
    top, bottom = max(tripping * top, before.top), max(in_plate * plate_area(section) + foot, before.bottom)
    stresses = parent_and_haz(plate_metal, in_plate_metal), Stresses(parent, haz)
    return Step(elastic_stress, *stresses, top, bottom, plate, web, flange, tripping)


@formula
def shorten(panel: Panel, local: LocalBuckling, fit: StrengthFit) -> tuple[Step, ...]:
    """The panel's state at each of `LEVELS`, if it were held straight."""
    steps = (UNLOADED,)
    for level in LEVELS[1:]:
        steps = (*steps, _step(panel, local, steps[-1], level * greater_proof(panel), fit))
    return steps


@formula
def section_load(step: Step) -> float:
    """The load on the whole cross-section, in N."""
    return step.top + step.bottom
