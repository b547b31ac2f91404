"""A panel's strength in each mode of failure acting alone, by the steps of `multi-mode`.

The modes interact, so the panel's strength is at most the least of these.
"""

from ..materials.library import is_steel
from ..panels.geometry import END_WELD, Panel, area_average, corroded_section, section_as_built, whole_area
from ..panels.shapes import is_closed
from .column import shorten
from .constants import fit_for
from .effective_width import ABSENT, LocalBuckling, local_buckling
from .multi_mode import hinges_after
from .transverse_welds import end_weld_stress
from .web_shear import shear_reduction_factor


def mode_strengths(panel: Panel) -> dict[str, float]:
    """Each mode's strength in MPa on the whole area as built, keyed by its name in `failure_mode`.

    A mode is isolated by making the other walls too stocky to buckle. This runs uncompiled, on one panel.
    """
    section, area, fit = corroded_section(panel), whole_area(section_as_built(panel)), fit_for(panel)
    local = local_buckling(panel, fit.walls)
    stocky = local._replace(
        plate=ABSENT, inner_bay=ABSENT, web=ABSENT, flange=ABSENT, tripping=ABSENT, plate_under_pressure=1.0
    )

    def section_strength(buckling: LocalBuckling) -> float:
        return shorten(panel, buckling, fit.column).steps[-1].section / area

    walls_of_mode = {"plate-buckling": ("plate", "inner_bay")}
    walls_of_mode |= {} if is_closed(panel.stiffener_shape) else {"tripping": ("tripping",)}
    walls_of_mode |= {"web-buckling": ("web",), "flange-buckling": ("flange",)} if section.flange_thickness else {}
    strengths = {"yield": section_strength(stocky), "column-buckling": shorten(panel, stocky, fit.column).load / area}
    strengths |= {
        mode: section_strength(stocky._replace(**{wall: getattr(local, wall) for wall in names}))
        for mode, names in walls_of_mode.items()
    }
    under_pressure = shorten(panel, stocky._replace(plate_under_pressure=local.plate_under_pressure), fit.column)
    hinges = hinges_after(panel, under_pressure, fit)
    if panel.transverse_weld == END_WELD and not is_steel(panel.plate_material.elastic_modulus):
        haz = area_average(section, panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
        squash = end_weld_stress(panel, haz, fit.column) * whole_area(section)
        strengths["weld-squash"] = min(squash, hinges.load + hinges.lost_to_pressure) / area
    if panel.pressure:
        load = min(hinges.load + hinges.lost_to_weld, under_pressure.steps[-1].section)
        strengths["pressure"] = load * shear_reduction_factor(panel, local.web, fit.shear) / area
    return strengths
