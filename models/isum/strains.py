"""The units' strains, from their freedoms.

Each is linear in them, but for the products of slopes that let the whole buckle between its frames and with them.
These are von Kármán's strains, as in Paik's unit, and are measured from a beam that is evenly bent.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import coo_array, csr_array, vstack

from ..array_types import Floats
from ..materials.library import POISSON
from ..panels.geometry import Panel, bending, cell_of, corroded_section, shear_thickness
from ..panels.shapes import is_closed
from .freedoms import Springs, Terms
from .units import Units

Strain = tuple[Terms, list[tuple[Terms, Terms]]]
"""Its linear part, and the pairs of sums whose products add to that."""


class Operators(NamedTuple):
    """strains = linear·d + sums·(left·d ∘ right·d). The plates' come first, and those of one unit stand together."""

    linear: csr_array
    sums: csr_array
    left: csr_array
    right: csr_array


def _slope(units: Units, direction: Any, lines: Any, cells: Any) -> Terms:
    per_length = direction / units.bays.cells[cells]
    return [*units.freedoms.towards(per_length, lines, cells + 1), *units.freedoms.towards(-per_length, lines, cells)]


def _along(units: Units, lines: Any, cells: Any) -> Strain:
    """εx = ε0 + κ·(z + w) + u′ + ½·(v′² + w′²), of some lines in some cells."""
    freedoms, per_length = units.freedoms, 1 / units.bays.cells[cells]
    lever, ones = (units.outline.places[lines] - units.elastic.centroid).imag, np.ones_like(lines * per_length)
    linear = [(freedoms.u[lines, cells + 1], per_length), (freedoms.u[lines, cells], -per_length)]
    products = [(_slope(units, 0.5 * way, lines, cells), _slope(units, way, lines, cells)) for way in (1, 1j)]
    products.append(([(freedoms.curvature, ones)], [(freedoms.z[lines, cells + end], 0.5) for end in (0, 1)]))
    return [*linear, (freedoms.strain, 1.0), (freedoms.curvature, lever)], products


def _across(units: Units, direction: complex, end: int) -> Terms:
    """A movement's gradient across each plate unit, at one of its ends. `direction` is 1 in its plane, and 1j out."""
    plates, towards = units.plates, units.freedoms.towards
    per_width, station = direction / plates.chords.conjugate(), plates.cells + end
    return [*towards(per_width, plates.ends, station), *towards(-per_width, plates.starts, station)]


def _plate_strains(units: Units) -> list[Strain]:
    """In the order of `PlateStrains`."""
    plates, width, wave = units.plates, np.abs(units.plates.chords), [(units.waves, 1.0)]
    edges = (plates.starts, -0.5 / width), (plates.ends, 0.5 / width)

    def across(direction: complex) -> Terms:
        return [term for end in (0, 1) for term in _across(units, 0.5 * direction, end)]

    def along(direction: complex) -> Terms:
        way = 0.5 * direction * plates.chords / width
        return [term for lines, _ in edges for term in _slope(units, way, lines, plates.cells)]

    warping = [(units.freedoms.u[lines, plates.cells + end], factor) for lines, factor in edges for end in (0, 1)]
    return [
        *(_along(units, lines, plates.cells) for lines, _ in edges),
        (across(1), [(across(0.5j), across(1j))]),
        ([*warping, *along(1)], [(along(1j), across(1j))]),
        ([(units.waves, 0.0)], [(wave, wave)]),
        (wave, []),
    ]


def _stiffener_strains(units: Units) -> list[Strain]:
    per_length, turns = 1 / units.bays.cells, units.turns
    gain = [
        (turns[:, 1:], per_length),
        (turns[:, :-1], -per_length),
        (units.freedoms.curvature, np.imag(units.normals)),
    ]
    return [_along(units, units.stiffener_lines, np.arange(len(per_length))), (gain, [])]


def operators(units: Units) -> Operators:
    linear, places, products, first, rows = [], [], [], 0, units.freedoms.rows
    for strains in (_plate_strains(units), _stiffener_strains(units)):
        for number, (terms, pairs) in enumerate(strains):
            linear.append(rows(terms))
            places.append(first + number + len(strains) * np.arange(linear[-1].shape[0]))
            products += [(places[-1], rows(left), rows(right)) for left, right in pairs]
        first += len(strains) * linear[-1].shape[0]
    targets, *factors = zip(*products, strict=True)
    targets = np.concatenate(targets)
    sums = coo_array((np.ones(len(targets)), (targets, np.arange(len(targets)))), shape=(first, len(targets)))
    in_order = csr_array(vstack(linear))[np.argsort(np.concatenate(places))]
    return Operators(in_order, csr_array(sums), *(csr_array(vstack(each)) for each in factors))


def _shear_stiffness(panel: Panel, length: Floats) -> Floats:
    """Of a stiffener unit, in N. l²/6EI makes up for the buckling load that a unit of even curvature has too much."""
    section, modulus = corroded_section(panel), panel.stiffener_material.elastic_modulus
    slope = cell_of(panel).secant if is_closed(panel.stiffener_shape) else 1.0
    area = shear_thickness(panel, section) * panel.stiffener_height / slope
    return modulus / (2 * (1 + POISSON) / area + length**2 / (6 * bending(section).inertia))


def elastic_strains(units: Units) -> Springs:
    """The stiffeners' shear, and the one mode of a plate unit in its plane that its mean strains do not see."""
    lengths, plates = units.bays.cells, units.plates
    slope = _slope(units, units.normals, units.stiffener_lines, np.arange(len(lengths)))
    stiffnesses = [lengths * _shear_stiffness(stiffener.panel, lengths) for stiffener in units.outline.stiffeners]
    yield [*slope, (units.turns[:, 1:], 0.5), (units.turns[:, :-1], 0.5)], stiffnesses
    moduli = np.array([plate.parent.modulus for plate in plates.plates])
    aspect = abs(plates.chords) / lengths[plates.cells]
    stiffness = moduli * plates.volumes / 12 * (1 + aspect**2 / (2 + 2 * POISSON))
    yield [*_across(units, 1, 1), *_across(units, -1, 0)], stiffness
