"""How a batch of sections fares, slot by slot, under pressure."""

import numpy as np

from ....models.array_types import Floats
from ..pressures import Impacts, MemberPressures, impact_stress, pressure_mode_codes, reserve_of
from .analysis import LocalResult


class SlotsUnderPressure:
    """Arrays are [design, slot]. `stresses` are the hull girder's at the time of the largest pressure, in MPa."""

    def __init__(self, section: LocalResult, stresses: Floats) -> None:
        shape, columns = section.panels.rows.shape, section.columns
        largest = np.broadcast_to(Impacts.of(columns).largest, shape[0])
        self.reserves, self.impact_stresses, self.modes = np.empty(shape), np.zeros(shape), np.empty(shape, np.uint8)
        for result in section.panels.each:
            where, rows, inputs, panel = result.members
            stiffened = result.stiffened[rows]
            pressures = MemberPressures.of(panel, inputs, section.panel_checks.get(result.path), result.carried[rows])
            thickness = np.where(
                stiffened, result.properties.corroded_thickness[rows], panel.plate_thickness - panel.corrosion
            )
            found = reserve_of(panel, stiffened, stresses[where] * thickness, pressures, largest[where[0]])
            self.reserves[where], self.modes[where] = found.reserve, pressure_mode_codes(found.mode)
            if "impacts" in columns:
                self.impact_stresses[where] = impact_stress(panel, stiffened, pressures)
