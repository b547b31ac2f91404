"""The finite-element mesh of a panel of any shape, after corrosion.

x runs along the stiffener from a frame, y across the plate, and z up the web from the plate's surface. Each wall is
one or two layers of 20-node bricks. CalculiX turns its shells into the same bricks, but joins them by rigid knots.
"""

import math

from ..panels.geometry import Panel, corroded_section
from ..panels.shapes import is_closed
from .bricks import Mesh
from .closed_mesh import closed_mesh, wave_counts
from .open_mesh import half_waves, open_mesh
from .stations import half_span, whole_spans

_SLENDER_PLATE = 90  # spacing over thickness, past which the plate needs a finer mesh


def mesh_of(panel: Panel, fineness: float = 1.0) -> Mesh:
    """One span long for an odd number of half-waves in the plate, or else two."""
    if is_closed(panel.stiffener_shape):
        count = math.ceil(fineness * max(5, 1.1 * max(wave_counts(panel))))
        return closed_mesh(panel, whole_spans(panel, 1, count), fineness)
    section = corroded_section(panel)
    plate, web = half_waves(panel, section)
    fineness *= 1.5 if section.spacing > _SLENDER_PLATE * section.plate_thickness else 1.0
    count = math.ceil(fineness * max(5, 1.75 * plate, 1.25 * web))
    # Only an odd number of waves is symmetric about mid-span.
    return open_mesh(panel, whole_spans(panel, 2 - plate % 2, count), fineness)


def half_span_mesh(panel: Panel, fineness: float = 1.0) -> Mesh:
    """From a frame to mid-span, for failure under pressure."""
    return (closed_mesh if is_closed(panel.stiffener_shape) else open_mesh)(panel, half_span(panel, fineness), fineness)
