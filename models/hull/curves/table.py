"""An element's mean stress against its strain, as a table that reaches to any strain.

Node k is at a strain of reference·k/(NODES − k). Half the nodes thus lie below the reference strain, and one lies
on it. Beyond the last node the stress is constant. Two more slots hold 1/reference and the strain of failure.
"""

import math
from typing import NamedTuple

from ...array_types import Floats
from ...compiler import formula, jit_no_refcount
from ...panels.geometry import Panel

NODES = 64
PER_REFERENCE, FAILURE = NODES, NODES + 1
BETWEEN_SUPPORTS, AT_CORNER = 0, 1
COMPRESSION, TENSION = 0, 1
TABLE_SIZE = NODES + 2
TABLE_SHAPE = (2, 2, TABLE_SIZE)  # [where in the plate field, sense, node]


class Plating(NamedTuple):
    """Plating with equal bays. The panel's spacing is the width of one of its bays."""

    panel: Panel
    stiffened: float  # 1 or 0
    strength: float  # MPa on the corroded section, by the panel's strength method


@formula
def node_strain(reference: float, node: int) -> float:
    """The strain at a node of a table.

    >>> [node_strain(1.0, node) for node in (0, 32, 48)]
    [0.0, 1.0, 3.0]
    """
    return reference * node / (NODES - node)


@formula
def node_below(ratio: float) -> float:
    """The node at or below a strain, which is given over the reference strain.

    >>> [node_below(ratio) for ratio in (0.0, 1.0, 3.1, 1e9)]
    [0, 32, 48, 63]
    """
    return min(NODES - 1, math.floor(NODES * ratio / (ratio + 1.0))) if ratio > 0.0 else 0


@formula
def past_node(node: float, stress: float, next_stress: float, ratio: float) -> tuple[float, float]:
    """The stress at a strain over the reference strain, from those at its `node_below` and the next; and its slope.

    >>> past_node(32, 200.0, 231.0, 1.0)  # the next node is 2/31 further on
    (200.0, 480.5)
    """
    rise = (next_stress - stress) * (NODES - node - 1) * (1.0 / NODES)
    return stress + rise * (ratio * (NODES - node) - node), rise * (NODES - node)


@jit_no_refcount
def finish_compression(table: Floats, reference: float) -> None:
    """Set a table's origin and reference strain. Its strain of failure is the first with the greatest stress."""
    table[0], table[PER_REFERENCE] = 0.0, 1.0 / reference
    peak = 1
    for node in range(2, NODES):
        if table[node] > table[peak] * (1.0 + 1e-9):
            peak = node
    table[FAILURE] = node_strain(reference, peak)
