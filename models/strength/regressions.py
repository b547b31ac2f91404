"""Panel strength by the regression formulas that Collette (2005) compares in §3.4.2."""

import math

from ..buckling.plate_collapse import slenderness
from ..compiler import formula
from ..panels.geometry import Panel, bending, corroded_section, euler_stress, mean_modulus
from ..panels.welds import mean_proof_stress, mean_welded_proof, welded_wall_proofs
from .result import UNSPECIFIED, SlendernessRatios, Strength, proportions, strength_from

# The formulas see only the plate and the column. The first four limits take in the panels of Collette's
# Table 14; the web and flange must be stocky enough not to buckle elastically below the proof stress.
REGRESSION_RANGE = SlendernessRatios(
    plate_slenderness=5.9,
    column_slenderness=2.05,
    flat_bar_slenderness=1.5,
    tripping_slenderness=1.5,
    web_slenderness=1.9,
    flange_slenderness=0.62,
)
PAIK_DURAN_RANGE = REGRESSION_RANGE._replace(elastic_modulus=80_000.0)

_STEEL_ROOT_STRAIN = math.sqrt(316.5 / 207_000.0)  # √(σ0/E), midway through the yield stresses of Herzog's tests
# His plates had b/t up to 75. Beyond λ = 1.35 his curve lies above Euler's.
HERZOG_RANGE = REGRESSION_RANGE._replace(plate_slenderness=round(75 * _STEEL_ROOT_STRAIN, 2), column_slenderness=1.35)


@formula
def paik_thayamballi_ratio(plate_slenderness: float, column_slenderness: float) -> float:
    """Ultimate strength of a stiffened steel panel in compression, over its mean yield stress.

        σu/σ0 = min[(0.995 + 0.936 λ² + 0.170 β² + 0.188 λ²β² − 0.067 λ⁴)^−½, 1/λ²]

    Args:
        plate_slenderness: β = (b/t)·√(σ0/E) [-]
        column_slenderness: λ = √(σ0/σE), with the full plate [-]

    Range: β ≤ 5.9 and λ ≤ 2.05 (`REGRESSION_RANGE`).
    Source: Paik and Thayamballi, as given by Collette (2005), §3.4.2.1, Eq 29.

    >>> round(paik_thayamballi_ratio(2.0, 0.5), 3)  # 1/√2.093
    0.691
    """
    beta2, lambda2 = plate_slenderness**2, column_slenderness**2
    fit = 0.995 + 0.936 * lambda2 + 0.170 * beta2 + 0.188 * lambda2 * beta2 - 0.067 * lambda2**2
    return 1.0 / math.sqrt(max(fit, lambda2**2))


@formula
def paik_thayamballi(panel: Panel) -> Strength:
    """A panel's strength by `paik_thayamballi_ratio`, with unwelded proof stresses averaged by area."""
    ratios = proportions(panel)
    ratio = paik_thayamballi_ratio(ratios.plate_slenderness, ratios.column_slenderness)
    return strength_from(
        panel, ratio * mean_proof_stress(panel, corroded_section(panel)), UNSPECIFIED, REGRESSION_RANGE
    )


@formula
def paik_duran_ratio(plate_slenderness: float, column_slenderness: float) -> float:
    """Ultimate strength of a stiffened aluminium panel in compression, over its proof stress averaged with the HAZ.

        σu/σeq = min[(1.038 + 1.099 λ² + 0.093 β² − 0.047 λ²β² + 1.648 λ⁴)^−½, 1/λ²]

    Args:
        plate_slenderness: β = (b/t)·√(σ0/E), with σ0 averaged over the plate and its HAZ [-]
        column_slenderness: λ = √(σeq/σE), with the full plate [-]

    Range: aluminium, β ≤ 5.9 and λ ≤ 2.05 (`PAIK_DURAN_RANGE`). It was fitted to finite-element tees of 5083-H116.
    Source: Paik and Duran, as given by Collette (2005), §3.4.2.3, Eq 33.

    >>> round(paik_duran_ratio(2.0, 0.5), 3)  # 1/√1.741
    0.758
    """
    beta2, lambda2 = plate_slenderness**2, column_slenderness**2
    fit = 1.038 + 1.099 * lambda2 + 0.093 * beta2 - 0.047 * lambda2 * beta2 + 1.648 * lambda2**2
    return 1.0 / math.sqrt(max(fit, lambda2**2))


@formula
def paik_duran(panel: Panel) -> Strength:
    """A panel's strength by `paik_duran_ratio`, with proof stresses averaged over the longitudinal HAZ."""
    section = corroded_section(panel)
    plate, _, _ = welded_wall_proofs(panel, section)
    proof = mean_welded_proof(panel, section)
    beta = slenderness(section.spacing, section.plate_thickness, plate, panel.plate_material.elastic_modulus)
    column = math.sqrt(proof / euler_stress(mean_modulus(panel, section), bending(section), panel.span))
    return strength_from(panel, proof * paik_duran_ratio(beta, column), UNSPECIFIED, PAIK_DURAN_RANGE)


@formula
def herzog_ratio(width_ratio: float, column_slenderness: float) -> float:
    """Ultimate strength of a stiffened steel panel with average imperfections, over its mean yield stress.

        σu/σ0 = (½ + ½·(1 − min(λ, 2)/2)²)·R;   R = 1 − 0.007·(b/t − 45) above b/t = 45, or else 1

    Scantling keeps R at 0.02 or more, so that the strength stays positive.

    Args:
        width_ratio: the plate's b/t [-]
        column_slenderness: λ = √(σ0/σE), with the full plate [-]

    Range: b/t ≤ 75 in steel, and λ ≤ 1.35 (`HERZOG_RANGE`). It was fitted to 215 tests.
    Source: Herzog (1987), as given by Collette (2005), §3.4.2.2, Eqs 30 and 31.

    >>> herzog_ratio(45.0, 1.0)  # ½ + ½ × ¼
    0.625
    """
    plate_factor = min(max(1.0 - 0.007 * (width_ratio - 45.0), 0.02), 1.0)
    return (0.5 + 0.5 * (1.0 - 0.5 * min(column_slenderness, 2.0)) ** 2) * plate_factor


@formula
def _herzog(panel: Panel, width_ratio: float) -> Strength:
    """A panel's strength by `herzog_ratio` at a given b/t, with unwelded proof stresses averaged by area."""
    ratio = herzog_ratio(width_ratio, proportions(panel).column_slenderness)
    return strength_from(panel, ratio * mean_proof_stress(panel, corroded_section(panel)), UNSPECIFIED, HERZOG_RANGE)


@formula
def herzog(panel: Panel) -> Strength:
    """Herzog's strength with the plate's actual b/t. That ignores the modulus, and so overrates aluminium."""
    return _herzog(panel, panel.spacing / corroded_section(panel).plate_thickness)


@formula
def herzog_equivalent(panel: Panel) -> Strength:
    """Herzog's strength with the b/t of a steel plate of the same slenderness β.

        (b/t)steel = β / √(316.5/207,000)

    Args:
        panel: gives β = (b/t)·√(σ0/E) [-]

    Range: `HERZOG_RANGE`.
    Source: Collette (2005), §3.4.2.2, Eq 32.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(herzog_equivalent(example_panel()).stress)  # β = 3.05, b/t = 77.9, λ = 0.817: 260 × 0.675 × 0.769
    135
    """
    return _herzog(panel, proportions(panel).plate_slenderness / _STEEL_ROOT_STRAIN)
