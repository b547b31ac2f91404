"""How a batch of sections fares, slot by slot, under pressure."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....models.array_types import Floats
from ...study.study import Study
from ..panel_records import panel_record
from ..pressures import DesignPressures, impact_stress, pressure_mode_codes, reserve_of
from .platings import Platings
from .survey import SectionSurvey


class Weakest(NamedTuple):
    """For each design."""

    measure: Floats
    panel: NDArray[np.uint8]  # its code


def weakest(platings: Platings, measures: Floats) -> tuple[Weakest, Any]:
    """The least of [design, slot], and where it is."""
    where = np.arange(len(measures)), measures.argmin(axis=1)
    return Weakest(measures[where], (1 + platings.framings.panel_numbers[where]).astype(np.uint8)), where


class SlotsUnderPressure:
    """Arrays are [design, slot]. `stresses` are the hull girder's at the time of the largest pressure, in MPa."""

    def __init__(
        self, study: Study, platings: Platings, survey: SectionSurvey | None, stresses: Floats, largest: Floats
    ) -> None:
        shape, surveys = platings.rows.shape, {found.name: found.survey for found in survey.of_panels} if survey else {}
        self.reserves, self.impact_stresses, self.modes = np.empty(shape), np.zeros(shape), np.empty(shape, np.uint8)
        for plating in platings.of_panels:
            where, rows, inputs = platings.members_of(plating)
            panel, stiffened = panel_record(study, inputs), plating.stiffened[rows]
            pressures = DesignPressures.of(panel, inputs, surveys.get(plating.name), plating.carried[rows])
            thickness = np.where(
                stiffened, plating.properties.corroded_thickness[rows], panel.plate_thickness - panel.corrosion
            )
            found = reserve_of(
                panel, stiffened, stresses[where] * thickness, pressures, np.broadcast_to(largest, shape[0])[where[0]]
            )
            self.reserves[where], self.modes[where] = found.reserve, pressure_mode_codes(found.mode)
            if "impacts" in study.inputs:
                self.impact_stresses[where] = impact_stress(panel, stiffened, pressures)
