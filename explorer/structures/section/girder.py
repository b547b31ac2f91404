"""The global stage: a batch of hull girders in vertical bending and in shear."""

from typing import Any, NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.compiler import over_rows
from ....models.hull.elements import Hulls
from ....models.hull.layout.plate_fields import Layout
from ....models.hull.shear_flow import joints_of, peak_shear_flows
from ....models.hull.smith import Collapse, collapse_of_each
from ....models.strength.in_shear import shear_strength
from .panels import PanelResults


class BendingResult(NamedTuple):
    hulls: Hulls
    collapse: Any  # a `Collapse` of arrays, whose rigidity and moments are NaN if the design cannot be built
    inertia: Floats  # mm⁴, in terms of the stiffest metal

    @classmethod
    def of(cls, panels: PanelResults, hulls: Hulls) -> "BendingResult":
        numbers = np.empty((len(Collapse._fields), len(hulls.rows)))
        collapse_of_each(hulls, numbers)
        collapse: Any = Collapse._make(numbers)
        invalid = ~panels.of_slots("buildable").all(axis=1)
        for field in (collapse.rigidity, collapse.hogging, collapse.sagging):
            field[invalid] = np.nan
        moduli = [panels.of_rows(f"panel.{part}_material.elastic_modulus") for part in ("plate", "stiffener")]
        return cls(hulls, collapse, collapse.rigidity / np.maximum(*moduli)[panels.rows].max(axis=1))


class ShearResult(NamedTuple):
    panels: PanelResults  # of every plate field, unless the section is symmetric
    flows: Floats  # [design, slot]: the greatest, in N/mm for a vertical force of 1 kN

    @classmethod
    def of(cls, layout: Layout, panels: PanelResults, hulls: Hulls, bending: BendingResult) -> "ShearResult":
        joints = joints_of(layout, list(panels.layouts.plate_fields))
        return cls(panels, 1e3 * peak_shear_flows(hulls, joints, bending.collapse.axis, bending.collapse.rigidity))

    def capacities(self) -> Floats:
        """The vertical force in kN that brings each slot to its strength."""
        strengths = self.panels.of_slots(lambda each: over_rows(shear_strength, (each.panel, each.stiffened)))
        return strengths / np.maximum(self.flows, 1e-27)
