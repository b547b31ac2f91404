"""One design of a whole section, as the models that check it in three dimensions take it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..panels.geometry import Panel, corroded_section, effective_bending
from .layout.framing import Check, Framing, Strip

SAGGING, HOGGING = -1.0, 1.0
"""The sign of a curvature: that of the strain at the top."""


class Frame(NamedTuple):
    """A panel's transverse frames."""

    rigidity: float  # E·I with its plating, N·mm²
    span: float  # mm between its supports; infinite if it has none but the ends of its plate field


class Elastic(NamedTuple):
    centroid: complex  # y + iz in mm, with each area weighted by its modulus
    stiffness: float  # E·A, N
    rigidity: float  # E·I in vertical bending, N·mm²
    first_yield: float  # the curvature at which a fibre first reaches its proof strain, 1/mm


class BuiltSection(NamedTuple):
    framings: Sequence[Framing]  # of every plate field
    panels: Mapping[Check, Panel]
    frames: Mapping[str, Frame]  # by the panel's name; one that is not here has rigid frames

    def strips(self) -> Iterator[tuple[Framing, Strip, Panel]]:
        for framing in self.framings:
            yield from ((framing, strip, self.panels[strip.check]) for strip in framing.strips)

    def elastic(self) -> Elastic:
        places, stiffnesses, strains = map(np.array, zip(*_fibres(self), strict=True))
        centroid = complex(places @ stiffnesses / stiffnesses.sum())
        levers = (places - centroid).imag
        rigidity = float(stiffnesses @ levers**2)
        return Elastic(centroid, stiffnesses.sum(), rigidity, 1 / (np.abs(levers) / strains).max())


def _fibres(hull: BuiltSection) -> Iterator[tuple[complex, float, float]]:
    """The place, E·A and proof strain of two points for each stiffener and each nearly straight piece of plate."""
    for framing, strip, panel in hull.strips():
        section, path = corroded_section(panel), framing.path
        if strip.side:
            metal, bar = panel.stiffener_material, effective_bending(section, 0.0, 1.0, 1.0)
            normal = 1j * strip.side * path.heading_at(strip.start)
            centre = path.at(strip.start) + normal * (bar.centroid + 0.5 * section.plate_thickness)
            parts = [(centre, normal * (bar.inertia / bar.area) ** 0.5, bar.area)]
        else:
            metal = panel.plate_material
            pieces = [piece for segment in path.between(strip.start, strip.end) for piece in segment.divided()]
            parts = [(p.middle, (p.end - p.start) / 12**0.5, p.length * section.plate_thickness) for p in pieces]
        modulus = metal.elastic_modulus
        for centre, radius, area in parts:
            for place in (centre - radius, centre + radius):
                yield place, 0.5 * area * modulus, metal.compressive_proof_stress / modulus
