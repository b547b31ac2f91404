"""The default curves in compression, which peak at the panel's `ultimate_strength`."""

from typing import NamedTuple

from ...array_types import Floats
from ...buckling.columns import johnson_ostenfeld
from ...buckling.plate_collapse import slenderness, wide_plate_ratio
from ...compiler import formula, jit_callable, jit_no_refcount
from ...materials.stress_strain import in_compression
from ...panels.geometry import Panel, corroded_section, mean_modulus
from ...strength.constants import MULTI_MODE_FIT
from ...strength.effective_width import LocalBuckling, bare_plate, residual_at
from ...strength.multi_mode import collapse_shape
from ...strength.shortening import LEVELS, parent_and_haz, plate_stress
from ...strength.transverse_welds import end_weld_ratios
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, finish_compression, node_strain

# The share of the peak stress up to which a panel that does not buckle is elastic. It was set by hand, on the curves
# of 27 finite-element panels: the decks and bottoms of the reference girders.
_STRAIGHT_SHARE = 0.8
_SLENDER_PEAK, _STOCKY_PEAK = 1.05, 1.7  # proof strains, at which bare plate is strongest


class Peak(NamedTuple):
    """All that a curve depends on. See `peaked_curve`."""

    modulus: float
    stress: float
    strain: float
    column_share: float
    folded_share: float


@formula
def _column_decay(share: float, shortening: float) -> float:
    """A column's stress past its peak, over that at the peak, as its slenderness grows with the strain.

        σ/σu = Φ(λ²·ε/εu)/Φ(λ²);   Φ(λ²) = 1 − λ²/4 up to λ² = 2, and 1/λ² above

    Args:
        share: Φ(λ²), the share of its strength that column buckling leaves at the peak, which gives λ [-]
        shortening: ε/εu [-]

    Range: 0 < Φ ≤ 1, and ε ≥ εu.
    Source: Gordo and Guedes Soares, as given by Collette (2005), Eq 36 and 37. Scantling puts εu for the yield strain.

    >>> round(_column_decay(0.75, 2.0), 3)  # λ² = 1: 0.5/0.75
    0.667
    """
    slenderness_squared = max(4.0 * (1.0 - share), 1e-9) if share > 0.5 else 1.0 / share
    return johnson_ostenfeld(1.0 / (slenderness_squared * shortening), 1.0) / share


@formula
def _folded_share(share: float, panel: Panel) -> float:
    """The ρ with which a plate sheds its load past the peak, when all further shortening goes into one half-wave.

        ρ = min(ρu, max(1 − m·(1 − ρu), ½));   m = a/b

    That half-wave is strained m times as fast as the span. Once it is a plastic fold, whose load goes as 1/√ε,
    it sheds no faster: that is the slope of ρ = ½.

    Args:
        share: ρu, the share of its strength that local buckling leaves at the peak [-]
        panel: the span a and the spacing b [mm]

    Range: 0 < ρu ≤ 1. A bay that is wider than its span has one half-wave, and keeps ρu.
    Source: derived. A fold of depth w bears Mp/w, and shortens as w².

    >>> from scantling.models.panels.geometry import example_panel
    >>> [round(_folded_share(share, example_panel(span=900.0)), 2) for share in (0.95, 0.7, 0.4)]  # m = 3
    [0.85, 0.5, 0.4]
    """
    return min(share, max(1.0 - panel.span / panel.spacing * (1.0 - share), 0.5))


@jit_no_refcount
def peaked_curve(shape: Peak, table: Floats) -> None:
    """Fill a table that is elastic, then rounds to a level peak, and then falls. The law is Scantling's.

        up to ε1 = s·σu/E:  σ = E·ε;   s = 0.8·ρ²
        up to εu:           σ = σu·[1 − (1 − s)·((εu − ε)/(εu − ε1))ⁿ];   n = E·(εu − ε1)/((1 − s)·σu)
        beyond:             σ = σu·`_column_decay`(Φ, ε/εu)/(ρ + (1 − ρ)·ε/εu)

    A plate that folds also softens early. The ρ² was set by hand, after von Kármán's effective width.

    Args:
        shape: E and σu [MPa]; εu, at least σu/E; Φ, the share of the strength that column buckling leaves at the
            peak; and ρ, by `_folded_share` [-]
        table: to fill [MPa]

    >>> table = [0.0] * (NODES + 2)
    >>> peaked_curve(Peak(70_000.0, 200.0, 0.004, 1.0, 0.5), table)
    >>> round(table[32]), round(table[48])  # at εu, and at 3εu: 200/(0.5 + 0.5 × 3)
    (200, 100)
    """
    modulus, peak, peak_strain, column_share, folded_share = shape
    straight_share = _STRAIGHT_SHARE * folded_share**2
    straight = straight_share * peak / modulus
    power = (peak_strain - straight) * modulus / ((1.0 - straight_share) * peak)  # so that there is no kink
    for node in range(NODES // 2, NODES):  # a loop of its own has no `pow`, and so runs on vectors
        shortening = node_strain(peak_strain, node) / peak_strain
        table[node] = (
            peak * _column_decay(column_share, shortening) / (folded_share + (1.0 - folded_share) * shortening)
        )
    for node in range(1, NODES):
        strain = node_strain(peak_strain, node)
        if strain <= straight:
            table[node] = modulus * strain
        elif strain < peak_strain:
            to_peak = (peak_strain - strain) / (peak_strain - straight)
            table[node] = peak * (1.0 - (1.0 - straight_share) * to_peak**power)
        else:
            break
    finish_compression(table, peak_strain)


@formula
def _bare_plate_stress(panel: Panel, local: LocalBuckling, level: float) -> tuple[float, float]:
    """A bay's mean stress [MPa] and its effective width ratio, at `level` times its proof strain."""
    metal, width = in_compression(panel.plate_material), min(panel.spacing, panel.span)
    residual = residual_at(local, level * metal.proof, metal.proof)
    share, stress = plate_stress(panel, local._replace(residual=0.0), level * metal.proof + residual, MULTI_MODE_FIT)
    beta = slenderness(width, corroded_section(panel).plate_thickness, metal.proof, metal.modulus)
    wide_share = wide_plate_ratio(share, beta, panel.spacing / panel.span)
    stress *= wide_share / share
    # A slender plate sheds its residual stress as it buckles, so that takes at most half.
    return max(stress - residual * local.plate_under_pressure, 0.5 * stress), wide_share


@formula
def peak_at_corner(plating: Plating) -> Peak:
    """That of the half-bay at a corner, which buckles as a plate but cannot fail as a column.

    It is by the plate law of `multi-mode`, just past yield or, if it is stocky, later. Its edges are restrained
    as by a stiffener that is as stiff as the plate, since that law is fitted with such restraint.
    """
    panel = plating.panel
    metal = in_compression(panel.plate_material)
    bare = bare_plate(panel, min(panel.spacing, panel.span), MULTI_MODE_FIT.walls)
    restraint = 1.0 + 0.5 * MULTI_MODE_FIT.walls.clamping
    local = bare._replace(plate=bare.plate._replace(critical=restraint * bare.plate.critical))
    at_yield, share = _bare_plate_stress(panel, local, _SLENDER_PEAK)
    # Only a plate that has hardly buckled goes on to harden, and to recover from its residual stress.
    stocky = max(4.0 * share - 3.0, 0.0)
    peak = at_yield + stocky * max(_bare_plate_stress(panel, local, _STOCKY_PEAK)[0] - at_yield, 0.0)
    _, haz = parent_and_haz(panel.plate_material, LEVELS[-1] * metal.proof)
    at_frame = end_weld_ratios(panel, MULTI_MODE_FIT.welds).plate * haz
    strain = (_SLENDER_PEAK + stocky * (_STOCKY_PEAK - _SLENDER_PEAK)) * metal.proof / metal.modulus
    return Peak(metal.modulus, min(peak, at_frame), strain, 1.0, _folded_share(share, panel))


@formula
def peak_between_supports(plating: Plating) -> Peak:
    """That of a stiffener with its plate, or of a bay of bare plate."""
    if not plating.stiffened:
        return peak_at_corner(plating)
    shape, modulus = collapse_shape(plating.panel), mean_modulus(plating.panel, corroded_section(plating.panel))
    peak_strain = shape.strain_ratio * plating.strength / modulus
    folded = _folded_share(shape.local_share, plating.panel)
    return Peak(modulus, plating.strength, peak_strain, shape.column_share, folded)


@jit_callable
def panel_strength_curves(plating: Plating, tables: Floats) -> None:
    """Fill one plating's tables in compression."""
    peaked_curve(peak_at_corner(plating), tables[AT_CORNER, COMPRESSION])
    peaked_curve(peak_between_supports(plating), tables[BETWEEN_SUPPORTS, COMPRESSION])
