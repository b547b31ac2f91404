"""The default curves in compression, whose peak is the panel's own `ultimate_strength`."""

from ...array_types import Floats
from ...buckling.columns import johnson_ostenfeld
from ...buckling.plate_collapse import slenderness, wide_plate_ratio
from ...compiler import formula, jit_callable
from ...materials.stress_strain import in_compression, ramberg_osgood_closed_form, softened
from ...panels.geometry import Panel, corroded_walls, mean_modulus
from ...strength.effective_width import LocalBuckling, bare_plate, plate_response, residual_at
from ...strength.multi_mode import LEVELS, MULTI_MODE_FIT, collapse_shape, end_weld_stress, mid_span_weld_ratio
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, copy_table, finish_compression, node_strain

_STRAIGHT_SHARE = 0.6  # of the peak stress


@formula
def _column_decay(share: float, shortening: float) -> float:
    """A column that keeps `share` at its peak grows more slender with the strain (Gordo and Guedes Soares)."""
    slenderness_squared = max(4.0 * (1.0 - share), 1e-9) if share > 0.5 else 1.0 / share
    return johnson_ostenfeld(1.0 / (slenderness_squared * shortening), 1.0) / share


@jit_callable
def peaked_curve(table: Floats, modulus: float, peak: float, peak_strain: float, column: float, local: float) -> None:
    """Elastic, then rounded to a level peak, then falling as the shares that buckling leaves go on shrinking."""
    straight = _STRAIGHT_SHARE * peak / modulus
    power = (peak_strain - straight) * modulus / ((1.0 - _STRAIGHT_SHARE) * peak)  # so that there is no kink
    for node in range(1, NODES):
        strain = node_strain(peak_strain, node)
        if strain <= straight:
            table[node] = modulus * strain
        elif strain < peak_strain:
            table[node] = peak * (
                1.0 - (1.0 - _STRAIGHT_SHARE) * ((peak_strain - strain) / (peak_strain - straight)) ** power
            )
        else:
            shortening = strain / peak_strain
            table[node] = peak * _column_decay(column, shortening) / (local + (1.0 - local) * shortening)
    finish_compression(table, peak_strain)


@jit_callable
def _bare_stress(panel: Panel, local: LocalBuckling, level: float) -> tuple[float, float]:
    """A bay's mean stress and effective share, at a multiple of its proof strain."""
    metal, width = in_compression(panel.plate_material), min(panel.spacing, panel.span)
    residual = residual_at(local, level * metal.proof, metal.proof)
    strain = level * metal.proof + residual
    parent = ramberg_osgood_closed_form(metal, strain)
    haz = min(ramberg_osgood_closed_form(softened(panel.plate_material, metal), strain), parent)
    at_weld = mid_span_weld_ratio(panel, MULTI_MODE_FIT.column) * haz
    share, stress = plate_response(local, strain, parent, haz, at_weld)
    beta = slenderness(width, corroded_walls(panel).plate_thickness, metal.proof, metal.modulus)
    share = wide_plate_ratio(share, beta, panel.spacing / panel.span)
    return max(share * stress - residual, 0.5 * share * stress), share


@jit_callable
def _plate_curve(panel: Panel, table: Floats) -> None:
    """A bay that cannot fail as a column, by `multi-mode`'s law for the plate at its last two steps."""
    metal, local = (
        in_compression(panel.plate_material),
        bare_plate(panel, min(panel.spacing, panel.span), MULTI_MODE_FIT.walls),
    )
    at_yield, share = _bare_stress(panel, local, LEVELS[-2])
    # Only a plate that has hardly buckled goes on to harden, and to shake off its residual stress.
    stocky = max(4.0 * share - 3.0, 0.0)
    peak = at_yield + stocky * max(_bare_stress(panel, local, LEVELS[-1])[0] - at_yield, 0.0)
    at_frame = end_weld_stress(panel, panel.plate_material.haz_proof_stress, MULTI_MODE_FIT.column)
    strain = (LEVELS[-2] + stocky * (LEVELS[-1] - LEVELS[-2])) * metal.proof / metal.modulus
    peaked_curve(table, metal.modulus, min(peak * local.plate_under_pressure, at_frame), strain, 1.0, share)


@jit_callable
def panel_strength_curves(plating: Plating, tables: Floats) -> None:
    """A corner stops its half-bay from failing as a column, but not from buckling as a plate."""
    panel, main, corner = plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION], tables[AT_CORNER, COMPRESSION]
    _plate_curve(panel, corner)
    if not plating.stiffened:
        copy_table(corner, main)
        return
    shape, modulus = collapse_shape(panel), mean_modulus(panel, corroded_walls(panel))
    peak_strain = shape.strain_ratio * plating.strength / modulus
    peaked_curve(main, modulus, plating.strength, peak_strain, shape.column_share, shape.local_share)
