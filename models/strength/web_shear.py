"""What the shear from a pressure takes off a panel's strength. `multi-mode` and `fibre` share this."""

import math
from typing import NamedTuple

from ..compiler import formula
from ..panels.geometry import Panel, bending, corroded_walls, euler_stress
from ..panels.properties import pressure_loading
from .effective_width import Wall, effective_width_ratio


class ShearFit(NamedTuple):
    """Fitted to finite-element panels by benchmarks/calibrate.py."""

    section: float  # loss in a stocky panel whose web is at its strength in shear
    column: float  # the further loss for each unit of λ², since a yielded web no longer ties flange to plate
    buckling: float  # how much of a web's buckling in compression it suffers in shear


@formula
def shear_reduction_factor(panel: Panel, web: Wall, fit: ShearFit) -> float:
    """1 / (1 + (section + column·λ²)·s⁴), where s is the shear at a frame over what the buckled web can bear."""
    walls, stiffener = corroded_walls(panel), panel.stiffener_material
    buckling = 1.0 / effective_width_ratio(web, math.sqrt(stiffener.compressive_proof_stress)) - 1.0
    shear = pressure_loading(panel).web_shear * (1.0 + fit.buckling * buckling)
    column = stiffener.compressive_proof_stress / euler_stress(stiffener.elastic_modulus, bending(walls), panel.span)
    return 1.0 / (1.0 + (fit.section + fit.column * column) * shear**4)
