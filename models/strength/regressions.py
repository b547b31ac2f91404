"""Panel strength by the regression formulas that Collette (2005) compares in §3.4.2."""

import math

from ..buckling.plate_collapse import slenderness
from ..compiler import formula
from ..panels.geometry import Panel, bending, corroded_walls, euler_stress, mean_modulus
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

_STEEL_ROOT_STRAIN = math.sqrt(316.5 / 207_000.0)  # midway through the yield stresses of Herzog's tests
# His plates had b/t up to 75. Beyond λ = 1.35 his curve lies above Euler's.
HERZOG_RANGE = REGRESSION_RANGE._replace(plate_slenderness=round(75 * _STEEL_ROOT_STRAIN, 2), column_slenderness=1.35)


@formula
def paik_thayamballi_ratio(plate_slenderness: float, column_slenderness: float) -> float:
    """σu/σ0 = (0.995 + 0.936 λ² + 0.170 β² + 0.188 λ²β² − 0.067 λ⁴)^−½, at most 1/λ² (Collette Eq 29).

    >>> round(paik_thayamballi_ratio(2.0, 0.5), 3)
    0.691
    """
    beta2, lambda2 = plate_slenderness**2, column_slenderness**2
    fit = 0.995 + 0.936 * lambda2 + 0.170 * beta2 + 0.188 * lambda2 * beta2 - 0.067 * lambda2**2
    return 1.0 / math.sqrt(max(fit, lambda2**2))


@formula
def paik_thayamballi(panel: Panel) -> Strength:
    """Paik and Thayamballi's fit to steel panel tests, with unwelded proof stresses."""
    own = proportions(panel)
    ratio = paik_thayamballi_ratio(own.plate_slenderness, own.column_slenderness)
    return strength_from(panel, ratio * mean_proof_stress(panel, corroded_walls(panel)), UNSPECIFIED, REGRESSION_RANGE)


@formula
def paik_duran_ratio(plate_slenderness: float, column_slenderness: float) -> float:
    """σu/σeq = (1.038 + 1.099 λ² + 0.093 β² − 0.047 λ²β² + 1.648 λ⁴)^−½, at most 1/λ² (Collette Eq 33).

    >>> round(paik_duran_ratio(2.0, 0.5), 3)
    0.758
    """
    beta2, lambda2 = plate_slenderness**2, column_slenderness**2
    fit = 1.038 + 1.099 * lambda2 + 0.093 * beta2 - 0.047 * lambda2 * beta2 + 1.648 * lambda2**2
    return 1.0 / math.sqrt(max(fit, lambda2**2))


@formula
def paik_duran(panel: Panel) -> Strength:
    """Paik and Duran's fit to finite-element tees of 5083, with proof stresses averaged over the longitudinal HAZ."""
    walls = corroded_walls(panel)
    plate, _, _ = welded_wall_proofs(panel, walls)
    proof = mean_welded_proof(panel, walls)
    beta = slenderness(walls.spacing, walls.plate_thickness, plate, panel.plate_material.elastic_modulus)
    column = math.sqrt(proof / euler_stress(mean_modulus(panel, walls), bending(walls), panel.span))
    return strength_from(panel, proof * paik_duran_ratio(beta, column), UNSPECIFIED, PAIK_DURAN_RANGE)


@formula
def herzog_ratio(width_ratio: float, column_slenderness: float) -> float:
    """σu/σ0 = ½ + ½(1 − λ/2)², times 1 − 0.007(b/t − 45) above b/t = 45 (Collette Eq 30, 31).

    >>> herzog_ratio(45.0, 1.0)
    0.625
    """
    plate_factor = min(max(1.0 - 0.007 * (width_ratio - 45.0), 0.02), 1.0)
    return (0.5 + 0.5 * (1.0 - 0.5 * min(column_slenderness, 2.0)) ** 2) * plate_factor


@formula
def _herzog(panel: Panel, width_ratio: float) -> Strength:
    ratio = herzog_ratio(width_ratio, proportions(panel).column_slenderness)
    return strength_from(panel, ratio * mean_proof_stress(panel, corroded_walls(panel)), UNSPECIFIED, HERZOG_RANGE)


@formula
def herzog(panel: Panel) -> Strength:
    """Herzog's fit to 215 steel panel tests. Its plate term knows no modulus, so it overrates aluminium."""
    return _herzog(panel, panel.spacing / corroded_walls(panel).plate_thickness)


@formula
def herzog_equivalent(panel: Panel) -> Strength:
    """The same with the b/t of a steel plate that is as slender (Collette Eq 32)."""
    return _herzog(panel, proportions(panel).plate_slenderness / _STEEL_ROOT_STRAIN)
