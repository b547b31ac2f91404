"""Interpolation of scattered values in many dimensions, by small local fits."""

import numpy as np
from scipy.spatial.distance import cdist

from ...models.array_types import Floats

_NEIGHBOURS = 80  # under 100, so that OpenBLAS solves on one thread, and rounds alike on any worker
_PLANE, _CURVATURE, _SMOOTHING = 1e3, 10.0, 1e-6


class Patches:
    """A cubic radial basis interpolant through the points nearest to each centre. The nearest centre's answers.

    Its quadratic trend is part of the kernel. SciPy's `RBFInterpolator` solves for the trend instead, and so refuses
    points that share a coordinate, as neighbours on a grid often do. Coordinates should span about 1.
    """

    def __init__(self, points: Floats, values: Floats, centres: Floats) -> None:
        self._centres = centres if len(points) > _NEIGHBOURS else centres[:1]
        self._width = values.shape[1]
        nearest = np.argsort(cdist(self._centres, points), axis=1, kind="stable")[:, :_NEIGHBOURS]
        self._fits = []
        for centre, rows in zip(self._centres, nearest, strict=True):
            nodes, mean = points[rows] - centre, values[rows].mean(axis=0)
            weights = np.linalg.solve(_kernel(nodes, nodes) + _SMOOTHING * np.eye(len(rows)), values[rows] - mean)
            self._fits.append((nodes, weights, mean))

    def __call__(self, points: Floats) -> Floats:
        patches = cdist(points, self._centres).argmin(axis=1)
        values = np.empty((len(points), self._width))
        for patch, (nodes, weights, mean) in enumerate(self._fits):
            rows = np.flatnonzero(patches == patch)
            values[rows] = mean + _kernel(points[rows] - self._centres[patch], nodes) @ weights
        return values


def _kernel(points: Floats, nodes: Floats) -> Floats:
    radii, products = cdist(points, nodes), points @ nodes.T
    return radii * radii * radii + _PLANE + products * (_PLANE + _CURVATURE * products)
