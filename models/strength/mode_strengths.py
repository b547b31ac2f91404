"""What each mode of failure would leave of a panel if it acted alone, by the steps of `multi-mode`.

The modes interact, so the panel's strength is at most the least of these.
"""

from ..materials.library import is_steel
from ..panels.geometry import END_WELD, Panel, area_average, built_walls, corroded_walls, whole_area
from .effective_width import ABSENT, LocalBuckling, local_buckling
from .multi_mode import MULTI_MODE_FIT, end_weld_stress, hinges_after, shorten
from .web_shear import shear_reduction_factor


def mode_strengths(panel: Panel) -> dict[str, float]:
    """MPa on the whole area as built, by the names of `failure_mode`. It runs uncompiled, on one panel."""
    walls, area, fit = corroded_walls(panel), whole_area(built_walls(panel)), MULTI_MODE_FIT
    local = local_buckling(panel, fit.walls)
    stocky = local._replace(plate=ABSENT, web=ABSENT, flange=ABSENT, tripping=ABSENT, plate_under_pressure=1.0)

    def of_section(own: LocalBuckling) -> float:
        return shorten(panel, own, fit.column).steps[-1].section / area

    alone = {"plate-buckling": "plate", "tripping": "tripping"}
    alone |= {"web-buckling": "web", "flange-buckling": "flange"} if walls.flange_thickness else {}
    strengths = {"yield": of_section(stocky), "column-buckling": shorten(panel, stocky, fit.column).load / area}
    strengths |= {mode: of_section(stocky._replace(**{wall: getattr(local, wall)})) for mode, wall in alone.items()}
    pressed = shorten(panel, stocky._replace(plate_under_pressure=local.plate_under_pressure), fit.column)
    hinges = hinges_after(panel, pressed, fit)
    if panel.transverse_weld == END_WELD and not is_steel(panel.plate_material.elastic_modulus):
        haz = area_average(walls, panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
        squash = end_weld_stress(panel, haz, fit.column) * whole_area(walls)
        strengths["weld-squash"] = min(squash, hinges.load + hinges.lost_to_pressure) / area
    if panel.pressure:
        load = min(hinges.load + hinges.lost_to_weld, pressed.steps[-1].section)
        strengths["pressure"] = load * shear_reduction_factor(panel, local.web, fit.shear) / area
    return strengths
