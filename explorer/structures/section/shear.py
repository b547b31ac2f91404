"""The hull girder's shear flow in a batch of sections, and the force that each slot can bear."""

from typing import Any, NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.compiler import over_rows
from ....models.hull.elements import Hulls
from ....models.hull.shear_flow import joints_of, peak_shear_flows
from ....models.strength.in_shear import shear_strength
from ...study.batch import Batch
from ...study.study import Study, section_of
from .framings import Framings
from .hulls import HullBuilder
from .platings import Platings


class Sheared(NamedTuple):
    platings: Platings  # of every stretch, unless the section is symmetric
    flows: Floats  # [design, slot]: the greatest, in N/mm for a vertical force of 1 kN

    @classmethod
    def of(cls, study: Study, platings: Platings, hulls: Hulls, girder: Any, columns: Batch) -> "Sheared":
        """From the sections as they are laid out for vertical bending, and their `Collapse`."""
        layout = section_of(study).layout
        if not layout.is_symmetric:
            platings = Platings(study, Framings.of_every_stretch(study, columns), columns)
            hulls = HullBuilder(study)(platings)
        joints = joints_of(layout, list(platings.framings.stretches))
        return cls(platings, 1e3 * peak_shear_flows(hulls, joints, girder.axis, girder.rigidity))

    def capacities(self) -> Floats:
        """The vertical force in kN that brings each slot to its strength."""
        strengths = [
            np.broadcast_to(over_rows(shear_strength, (plating.panel, plating.stiffened)), plating.count)
            for plating in self.platings.of_panels
        ]
        return np.concatenate(strengths)[self.platings.rows] / np.maximum(self.flows, 1e-27)
