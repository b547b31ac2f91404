"""Joins a section's units into one model: its energy, its forces and its tangent stiffness, at any movement."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import block_diag, bsr_array, csr_array, diags_array, vstack

from ..array_types import Floats
from .factors import dot
from .framework import framework
from .freedoms import Numbers
from .loading import initial_deflections, pressure_loads
from .plate_unit import PlateStrains, plate_points, plate_response
from .shedding import Shedding, shed, shedding_of
from .stiffener_unit import AT_FRAME, AT_MID_SPAN, IN_SPAN, fibres_of, stiffener_response
from .strains import elastic_strains, operators
from .units import Units


class Response(NamedTuple):
    energy: float
    forces: Floats  # on each freedom, out of balance
    strains: Floats  # as `Operators` gives them
    stresses: Floats  # what does work on each of those, in all of its unit


class _Strained(NamedTuple):
    energy: float  # of the units
    strains: Floats
    stresses: Floats
    tangents: list[Floats]  # [unit, strain, strain], of plates and of stiffeners
    left: Floats  # the factors of the products in the strains
    right: Floats


def _numbered(things: Iterable[Any]) -> tuple[list[Any], Numbers]:
    """The distinct things, and the number of each thing among them."""
    numbers: dict[Any, int] = {}
    found = [numbers.setdefault(thing, len(numbers)) for thing in things]
    return list(numbers), np.array(found, np.intp)


def _spring_stiffness(units: Units) -> csr_array:
    frames = framework(units.outline, units.freedoms, units.bays, units.frames, units.held, units.elastic.rigidity)
    springs = [*frames, *elastic_strains(units)]
    extensions: list[Any] = [units.freedoms.rows(terms) for terms, _ in springs]
    stiffnesses = [
        np.broadcast_to(np.ravel(k), rows.shape[0]) for (_, k), rows in zip(springs, extensions, strict=True)
    ]
    every = csr_array(vstack(extensions))
    return csr_array(every.T @ diags_array(np.concatenate(stiffnesses)) @ every)


class Assembly:
    def __init__(self, units: Units, column_bow: float = 0.0) -> None:
        self.units, bays = units, units.bays
        self._springs = _spring_stiffness(units)  # first, since the frames add freedoms
        self._operators, self.pressure = operators(units), pressure_loads(units)
        self._initial = initial_deflections(units, column_bow)
        self._at_rest = (self._operators.left @ self._initial) * (self._operators.right @ self._initial)
        plates, self._plate_kinds = _numbered(units.plates.plates)
        panels, kinds = _numbered(stiffener.panel for stiffener in units.outline.stiffeners)
        places = [
            np.select([bays.near_frame(panel), bays.in_mid_span_weld(panel)], [AT_FRAME, AT_MID_SPAN], IN_SPAN)
            for panel in panels
        ]
        self._stiffener_kinds = np.ravel([3 * kind + places[kind] for kind in kinds]).astype(np.intp)
        self._points, self._fibres = plate_points(plates), fibres_of(panels)
        self._shedding = Shedding._make(each[self._plate_kinds] for each in shedding_of(self._points, plates))
        self._lengths = np.tile(bays.cells, len(kinds))

    def split(self, values: Floats) -> tuple[Floats, Floats]:
        """A response's strains or stresses as the plates' and the stiffeners', each by [unit, strain]."""
        each = len(PlateStrains._fields)
        first = each * len(self._plate_kinds)
        return values[:first].reshape(-1, each), values[first:].reshape(-1, 2)

    def _strained(self, moved: Floats, with_tangents: bool) -> _Strained:
        linear, sums, to_left, to_right = self._operators
        left, right = to_left @ (moved + self._initial), to_right @ (moved + self._initial)
        strains = linear @ moved + sums @ (left * right - self._at_rest)
        plates, stiffeners = self.split(strains)
        unfolded = plate_response(self._points, self._plate_kinds, plates, with_tangents)
        responses = (
            (self.units.plates.volumes, *shed(self._shedding, *unfolded)),
            (self._lengths, *stiffener_response(self._fibres, self._stiffener_kinds, stiffeners)),
        )
        energy = sum(dot(sizes, each) for sizes, each, *_ in responses)
        stresses = np.concatenate([(sizes[:, None] * each).ravel() for sizes, _, each, _ in responses])
        tangents = [sizes[:, None, None] * each for sizes, *_, each in responses if len(sizes) and with_tangents]
        return _Strained(energy, strains, stresses, tangents, left, right)

    def response(self, moved: Floats, pressure_share: float = 1.0) -> Response:
        linear, sums, to_left, to_right = self._operators
        energy, strains, stresses, _, left, right = self._strained(moved, with_tangents=False)
        sprung, load, on_products = self._springs @ moved, pressure_share * self.pressure, stresses @ sums
        forces = stresses @ linear + (on_products * right) @ to_left + (on_products * left) @ to_right
        return Response(energy + dot(0.5 * sprung - load, moved), forces + sprung - load, strains, stresses)

    def stiffness(self, moved: Floats, with_stresses: bool = True) -> csr_array:
        """The tangent stiffness: that of the units, of the springs, and of the stresses on the slopes."""
        linear, sums, to_left, to_right = self._operators
        _, _, stresses, tangents, left, right = self._strained(moved, with_tangents=True)
        blocks = [bsr_array((each, np.arange(len(each)), np.arange(len(each) + 1))).tocsr() for each in tangents]
        jacobian = linear + sums @ (diags_array(right) @ to_left + diags_array(left) @ to_right)
        material = csr_array(jacobian.T) @ (block_diag(blocks, format="csr") @ jacobian)
        geometric = to_left.T @ (diags_array(with_stresses * stresses @ sums) @ to_right)
        return csr_array(material + geometric + geometric.T + self._springs)
