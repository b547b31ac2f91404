"""What a model of units starts with: its initial deflections, and its pressure. Each is a value for every freedom."""

import math

import numpy as np

from ..array_types import Floats
from ..panels.geometry import Panel
from ..strength.fibre import LEAST_BOW
from .framework import frame_spans
from .units import Units


def _bow(panel: Panel) -> float:
    return max(panel.stiffener_bow, LEAST_BOW)


def initial_deflections(units: Units, column_bow: float) -> Floats:
    """Stiffeners bow in turn towards and from the plate. `column_bow` is that of the whole, in z, over its length.

    Frames that can bend have the stiffeners' ratio of bow, in the two longest waves along the model.
    """
    outline, bays, initial = units.outline, units.bays, np.zeros(units.freedoms.count)
    phase = math.pi * bays.stations / bays.length
    offsets = np.tile(1j * column_bow * bays.length * np.cos(phase), (len(outline.places), 1))
    for line, normal, _, panel in outline.stiffeners:
        if line not in outline.supports:
            offsets[line] += normal * _bow(panel) * panel.span * np.cos(math.pi * bays.stations / bays.pitch(panel))
    for number, (facet, lines, girths) in enumerate(frame_spans(outline, units.held)):
        if facet.main.name in units.frames:
            chords = outline.places[lines[2:]] - outline.places[lines[:-2]]
            bows = (-1) ** number * _bow(facet.main.panel) * girths[-1] * np.sin(math.pi * girths[1:-1] / girths[-1])
            offsets[lines[1:-1]] += np.outer(1j * bows * chords / abs(chords), (np.cos(phase) + np.cos(2 * phase)) / 2)
    initial[units.freedoms.y], initial[units.freedoms.z] = offsets.real, offsets.imag
    initial[units.waves] = [plate.deflection for plate in units.plates.plates]
    return initial


def pressure_loads(units: Units) -> Floats:
    """Each stiffener's line load, from the plate's side. The frames take it back, and are not bent by it."""
    outline, bays, loads = units.outline, units.bays, np.zeros(units.freedoms.count)
    widths = np.zeros(len(outline.places))
    for facet in outline.facets:
        widths[[facet.start, facet.end]] += 0.5 * sum(min(skin.girth, skin.panel.span) for skin in facet.skins)
    for line, normal, _, panel in outline.stiffeners:
        lengths = bays.tributaries.copy()
        lengths[bays.frames(panel)] -= bays.pitch(panel)
        forces = 1e-3 * panel.pressure * widths[line] * normal * lengths
        loads[units.freedoms.y[line]] += forces.real
        loads[units.freedoms.z[line]] += forces.imag
    return loads
