"""What each mode of failure would leave of a panel if it acted alone, by the steps of `multi-mode`.

The modes interact, so the panel's strength is at most the least of these.
"""

from ._local_buckling import ABSENT, LocalBuckling, local_buckling
from ._materials import is_steel
from ._multi_mode import MULTI_MODE_FIT, end_weld_stress, left_by_pressure, shorten
from ._panel import END_WELD, Panel, area_average, built_walls, corroded_walls, whole_area


def mode_strengths(panel: Panel) -> dict[str, float]:
    """MPa on the whole area as built, by the names of `failure_mode`. It runs uncompiled, on one panel."""
    walls, area = corroded_walls(panel), whole_area(built_walls(panel))
    local = local_buckling(panel, MULTI_MODE_FIT)
    stocky = local._replace(plate=ABSENT, web=ABSENT, flange=ABSENT, tripping=ABSENT, plate_under_pressure=1.0)

    def of_section(own: LocalBuckling) -> float:
        return max(step.section for step in shorten(panel, own, MULTI_MODE_FIT)[1:]) / area

    alone = {"plate-buckling": "plate", "tripping": "tripping"}
    alone |= {"web-buckling": "web", "flange-buckling": "flange"} if walls.flange_thickness else {}
    strengths = {"yield": of_section(stocky), "column-buckling": shorten(panel, stocky, MULTI_MODE_FIT)[0] / area}
    strengths |= {mode: of_section(stocky._replace(**{wall: getattr(local, wall)})) for mode, wall in alone.items()}
    if panel.transverse_weld == END_WELD and not is_steel(panel.plate_material.elastic_modulus):
        haz = area_average(walls, panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
        strengths["weld-squash"] = end_weld_stress(panel, haz) * whole_area(walls) / area
    if panel.pressure:
        pressed = stocky._replace(plate_under_pressure=local.plate_under_pressure)
        strengths["pressure"] = of_section(pressed) * left_by_pressure(panel)
    return strengths
