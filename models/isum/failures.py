"""The order in which a model's units fail."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..panels.geometry import corroded_section
from .assembly import Assembly
from .plate_unit import PlateStrains, edge_stress
from .solver import State

MODES = {
    "plate-buckling": "its added deflection reaches half its thickness",
    "plate-collapse": "in compression, the edge of a bay reaches the proof strain, by Paik's criterion",
    "stiffener-collapse": "in compression, a stiffener with its plate passes its greatest load",
    "plate-yield": "in tension, it reaches the proof strain",
    "fracture": "plate or stiffener is stretched to its elongation",
}
_SHED = 0.99  # of a stiffener's greatest load: once it has fallen below this, that load was its collapse


class Failure(NamedTuple):
    """The first failure of one kind, in any cell of a bay or of a stiffener."""

    driven: float  # the curvature at which it happens
    load: float
    mode: str
    panel: str
    place: complex  # y + iz, mm


class Watch:
    """Measures each unit against its limits: 1 is failure."""

    def __init__(self, assembly: Assembly) -> None:
        self._assembly, (skins, plates, starts, ends, *_) = assembly, assembly.units.plates
        places, stiffeners = assembly.units.outline.places, assembly.units.outline.stiffeners
        self._of_plates = [
            (skin.name, place) for skin, place in zip(skins, (places[starts] + places[ends]) / 2, strict=True)
        ]
        self._of_stiffeners = [(stiffener.name, places[stiffener.line]) for stiffener in stiffeners]
        self._thickness, self._modulus, self._proof, self._elongation, *self._waves = np.array(
            [
                (plate.thickness, *plate.parent[:2], skin.panel.plate_material.elongation, *plate.wave_numbers)
                for skin, plate in zip(skins, plates, strict=True)
            ]
        ).T
        tops = [
            (panel.stiffener_height + corroded_section(panel).plate_thickness / 2, panel.stiffener_material.elongation)
            for *_, panel in stiffeners
        ]
        cells = len(assembly.units.bays.cells)
        self._tops, self._top_elongation = np.repeat(np.reshape(tops, (-1, 2)), cells, axis=0).T

    def _stretched(self, state: State) -> tuple[Floats, Floats]:
        plates, stiffeners = self._assembly.split(state.strains)
        at_top = stiffeners[:, 0] + self._tops * stiffeners[:, 1]
        return plates[:, :2].max(axis=1) / self._elongation, at_top / self._top_elongation

    def is_torn(self, state: State) -> bool:
        return bool(np.concatenate(self._stretched(state)).max() >= 1)

    def _of_plate_units(self, state: State) -> dict[str, Floats]:
        strains = PlateStrains(*self._assembly.split(state.strains)[0].T)
        at_edge = edge_stress(self._modulus, (self._waves[0], self._waves[1]), strains) / self._proof
        is_compressed = strains.at_start + strains.at_end < 0
        return {
            "plate-buckling": 2 * strains.deflection / self._thickness,
            "plate-collapse": at_edge * is_compressed,
            "plate-yield": at_edge * ~is_compressed,
            "fracture": self._stretched(state)[0],
        }

    def _column_loads(self, state: State) -> Floats:
        """The mean compression along each stiffener, with the plate that pulls on its line."""
        assembly, (plates, stiffeners) = self._assembly, self._assembly.split(state.stresses)
        lines = np.concatenate([assembly.units.plates.starts, assembly.units.plates.ends])
        of_plate = np.bincount(lines, plates[:, :2].T.ravel())[assembly.units.stiffener_lines[:, 0]]
        return -(of_plate + stiffeners[:, 0].reshape(-1, len(assembly.units.bays.cells)).sum(axis=1))

    def _steps(self, states: Sequence[State]) -> Iterator[tuple[float, str, str, complex]]:
        """The step of each unit's failure, with its fraction."""
        measures = [self._of_plate_units(state) for state in states]
        for mode in measures[0]:
            for unit, step in _crossings(np.array([each[mode] for each in measures])):
                yield step, mode, *self._of_plates[unit]
        for unit, step in _crossings(np.array([self._stretched(state)[1] for state in states])):
            yield step, "fracture", *self._of_stiffeners[unit // len(self._assembly.units.bays.cells)]
        loads = np.array([self._column_loads(state) for state in states])
        most = loads.max(axis=0)
        fallen = np.flatnonzero((most > 0.5 * most.max(initial=0)) & (loads[-1] < _SHED * most) & (most > 0))
        for number in fallen[np.argsort(loads[-1, fallen] / most[fallen])]:  # of one step, whichever shed most is first
            yield int(loads[:, number].argmax()), "stiffener-collapse", *self._of_stiffeners[number]

    def failures(self, states: Sequence[State]) -> list[Failure]:
        first: dict[tuple[str, str, complex], Failure] = {}
        curve, numbers = np.array([state[:2] for state in states]).T, range(len(states))
        for step, mode, panel, place in sorted(self._steps(states) if states else (), key=lambda found: found[0]):
            driven, load = (float(np.interp(step, numbers, values)) for values in curve)
            first.setdefault((mode, panel, place), Failure(driven, load, mode, panel, complex(place)))
        return list(first.values())


def _crossings(measures: Floats) -> Iterator[tuple[int, float]]:
    """Each column of [step, unit] that reaches 1, and the step at which it first does, with its fraction."""
    for unit in np.flatnonzero(measures.max(axis=0) >= 1):
        step = int((measures[:, unit] >= 1).argmax())
        before, after = measures[max(step - 1, 0), unit], measures[step, unit]
        yield int(unit), step - (after - 1) / (after - before) if step else 0.0
