"""A section's walls as 20-node bricks, two through each wall, from one mid-span over a frame to the next.

Each wall's mid-plane runs to the middle of its joint, and each of its faces to that of the next wall round. So any
number of walls may meet at any angles, and share their nodes with no metal lost or counted twice.
"""

import cmath
import collections
import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ..array_types import Floats, Points
from ..hull.layout.segments import TOUCHING
from ..hull.layout.strakes import describe_point
from ..isum.bays import weld_reach
from ..panels.geometry import END_WELD, MID_SPAN_WELD
from .bricks import BRICK, Nodes, divided, drawn_out, sine_wave
from .section_walls import Piece

_NEARLY_STRAIGHT = math.radians(40)  # walls that meet within this of a line share a mitre, whatever their thicknesses
_BRICKS_IN_A_WAVE = 3.3


class SectionMesh(NamedTuple):
    places: Floats  # [node, xyz], before the initial deflections
    offsets: Floats  # [node, xyz]
    bricks: Nodes  # [cell along x, piece, its right or left layer, 20]
    pieces: Sequence[Piece]
    stations: Floats
    mirror: float | None  # the y of the plane of symmetry, if only the half beyond it is meshed


def _corner(first: complex, first_thickness: float, second: complex, second_thickness: float) -> complex:
    """Where the left face of a wall that leaves a joint in one direction meets the right face of the next."""
    angle = cmath.phase(second / first) % math.tau
    if abs(angle - math.pi) < _NEARLY_STRAIGHT:
        return first * cmath.rect(0.25 * (first_thickness + second_thickness) / math.sin(angle / 2), angle / 2)
    return first * complex(
        0.5 * (second_thickness + first_thickness * math.cos(angle)) / math.sin(angle), 0.5 * first_thickness
    )


def _quads(pieces: Sequence[Piece]) -> Points:
    """[piece, its start or end, its right face or mid-plane or left face], as y + iz."""
    ends: Points = np.array([(piece.start, piece.end) for piece in pieces]).ravel()
    points = np.column_stack([ends.real, ends.imag])
    joints = collections.defaultdict(list)
    for number, near in enumerate(KDTree(points).query_ball_point(points, 2 * TOUCHING)):
        heading = ends[number ^ 1] - ends[number]
        joints[min(near)].append((heading / abs(heading), pieces[number // 2].thickness, number))
    faces = np.empty((len(ends), 3), complex)
    for joint, walls in joints.items():
        walls.sort(key=lambda wall: cmath.phase(wall[0]))
        for (heading, thickness, number), (*following, next_number) in itertools.pairwise([*walls, walls[0]]):
            left = _corner(heading, thickness, *following) if len(walls) > 1 else 0.5j * thickness * heading
            faces[number, 1:], faces[next_number, 0] = (0, left), left if len(walls) > 1 else -left
        faces[[number for *_, number in walls]] += ends[joint]
    faces[1::2] = faces[1::2, ::-1]
    faces = faces.reshape(-1, 2, 3)
    if (folded := (((faces[:, 1] - faces[:, 0]) / (ends[1::2] - ends[::2])[:, None]).real <= 0).any(axis=1)).any():
        raise ValueError(f"the walls at {describe_point(ends[2 * folded.argmax()])} are too close, or meet too sharply")
    return faces


def _mirror_plane(pieces: Sequence[Piece]) -> float | None:
    """None if the walls are not symmetric, or one lies in that plane and so could not buckle."""
    ys = np.array([(piece.start.real, piece.end.real) for piece in pieces])
    middle = 0.5 * (ys.min() + ys.max())
    marks = np.array([(p.start.imag + p.end.imag, 10 * p.thickness, *p.material[:2]) for p in pieces])
    across = (ys - middle).sum(axis=1)
    gaps, _ = KDTree(np.column_stack([across, marks])).query(np.column_stack([-across, marks]))
    return middle if np.max(gaps) < TOUCHING < np.abs(across).min() else None


def _stations(pieces: Sequence[Piece]) -> Floats:
    panels, span = {piece.panel for piece in pieces}, pieces[0].panel.span
    waves = max(count for piece in pieces if piece.pressed_from for count, _ in piece.waves[1])
    edges = {weld_reach(panel, END_WELD) for panel in panels}
    edges |= {span / 2 - weld_reach(panel, MID_SPAN_WELD) for panel in panels}
    lines, longest = sorted(edges | {0.0, span / 2}), span / max(10, _BRICKS_IN_A_WAVE * waves)
    half = divided(lines, [math.ceil(length / longest - 0.05) or 1 for length in np.diff(lines)])
    return np.concatenate([-half[:0:-1], half])


def section_mesh(pieces: Sequence[Piece]) -> SectionMesh:
    """Raises ValueError where walls are too close to be meshed. All the panels must have one span."""
    faces, mirror, stations = _quads(pieces), _mirror_plane(pieces), _stations(pieces)
    kept = np.flatnonzero(faces[:, :, 1].real.mean(axis=1) > (-np.inf if mirror is None else mirror))
    pieces = [pieces[number] for number in kept.tolist()]
    quads: Points = np.stack([faces[kept, :, :2], faces[kept, :, 1:]], axis=1).reshape(-1, 2, 2)
    places, bricks = drawn_out([np.stack([quads.real, quads.imag], axis=-1)], stations)
    bricks = bricks.reshape(len(stations) - 1, len(pieces), 2, len(BRICK))
    moved, span = np.zeros(len(places), np.complex128), stations[-1] - stations[0]
    for number, piece in enumerate(pieces):
        for share, waves in zip((0.0, 0.5, 1.0), piece.waves, strict=True):
            nodes = bricks[:, number][..., BRICK[:, 1] == share]
            moved[nodes] = sum(amplitude * sine_wave(count, places[nodes, 0], span) for count, amplitude in waves)
    offsets = np.column_stack([0 * moved.real, moved.real, moved.imag])
    return SectionMesh(places, offsets, bricks, pieces, stations, mirror)
