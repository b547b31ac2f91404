"""A panel's strength in each mode of failure acting alone, by the steps of `multi-mode`.

The modes interact, so the panel's strength is at most the least of these.
"""

from ..panels.geometry import END_WELD, Panel, corroded_section, section_as_built, whole_area
from ..panels.shapes import is_closed
from .column import column_load
from .constants import fit_for
from .effective_width import ABSENT, LocalBuckling, local_buckling
from .frame_hinges import frame_hinges
from .load_limits import shear_reduction_factor, weld_squash_load
from .shortening import section_load, shorten
from .transverse_welds import is_softened_at


def mode_strengths(panel: Panel) -> dict[str, float]:
    """Each mode's strength in MPa on the whole area as built, keyed by its name in `failure_mode`.

    A mode is isolated by making the other walls too stocky to buckle. This runs uncompiled, on one panel.
    """
    section, area, fit = corroded_section(panel), whole_area(section_as_built(panel)), fit_for(panel)
    local = local_buckling(panel, fit.walls)
    stocky = local._replace(
        plate=ABSENT,
        inner_bay=ABSENT,
        web=ABSENT,
        flange=ABSENT,
        tripping=ABSENT,
        leaning=0.0,
        plate_under_pressure=1.0,
    )

    def greatest_load(buckling: LocalBuckling) -> float:
        return section_load(shorten(panel, buckling, fit)[-1])

    walls_of_mode = {"plate-buckling": ("plate", "inner_bay")}
    walls_of_mode |= {} if is_closed(panel.stiffener_shape) else {"tripping": ("tripping", "leaning")}
    walls_of_mode |= {"web-buckling": ("web",), "flange-buckling": ("flange",)} if section.flange_thickness else {}
    loads = {"yield": greatest_load(stocky)}
    loads["column-buckling"] = column_load(panel, shorten(panel, stocky, fit), fit.column)
    for mode, names in walls_of_mode.items():
        loads[mode] = greatest_load(stocky._replace(**{wall: getattr(local, wall) for wall in names}))

    dished = stocky._replace(plate_under_pressure=local.plate_under_pressure)
    steps = shorten(panel, dished, fit)
    hinges = frame_hinges(panel, dished, steps, fit)
    if is_softened_at(panel, END_WELD):
        squash = weld_squash_load(panel, stocky, steps[-1], fit.welds)
        loads["weld-squash"] = min(squash, hinges.load + hinges.lost_to_pressure)
    if panel.pressure:
        load = min(hinges.load + hinges.lost_to_weld, section_load(steps[-1]))
        loads["pressure"] = load * shear_reduction_factor(panel, fit.hinges)
    return {mode: load / area for mode, load in loads.items()}
