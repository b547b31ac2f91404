"""Buckling of longitudinals together with the frames that support them. In N and mm."""

import math

import numpy as np
import scipy

from ..array_types import Floats
from ..compiler import formula, jit_inline

_NODES = 256
_STIFFNESS_AT_COLLAPSE = 0.25  # of a longitudinal's elastic E·I


def support_needed(load_share: float, frames: float = math.inf) -> float:
    """The stiffness k that each frame must offer a longitudinal under a load P, over 4 PE/a.

        P/(k·a) = 1/(2 (1 − cos θ)) + sin u/(2 u·(cos θ − cos u));   u = π·√(P/PE);   θ = m·π/(q + 1) < u

    The worst m counts. Among very many frames θ may be any angle, and the least of the right side is
    (1 + √(sin u/u))²/(2 (1 − cos u)).

    Args:
        load_share: P/PE, above 0 and up to 1, where PE is Euler's load between frames at a spacing a [-]
        frames: q, between two rigid, hinged ends [-]

    Range: straight and elastic members that do not twist or shear.
    Source: derived, as a continuous column on equal springs. It agrees with beam finite elements within 0.1%.

    >>> round(support_needed(1.0, 1), 3), round(support_needed(1.0), 3)  # k = 2 PE/a for one frame, and 4 PE/a
    (0.5, 1.0)
    """
    u = math.pi * math.sqrt(load_share)
    sinc = max(math.sin(u) / u, 0.0)
    if math.isinf(frames):
        return load_share * math.sin(0.5 * u) ** 2 / (1.0 + math.sqrt(sinc)) ** 2
    angles = np.arange(1, frames + 1) * math.pi / (frames + 1)
    cosines = np.cos(angles[angles < u - 1e-7])
    flexibilities = 0.5 / (1.0 - cosines) + 0.5 * sinc / (cosines - math.cos(u))
    return 0.25 * load_share / float(flexibilities.min(initial=math.inf))


@formula
def rigid_frame_stiffness(euler_load: float, span: float, spacing: float, frame_span: float) -> float:
    """The E·Iy from which very many frames are as good as rigid, in N·mm².

        k = π⁴·E·Iy·b/B⁴ = 4 PE/a

    Args:
        euler_load: PE, of one longitudinal between frames [N]
        span: a, between frames [mm]
        spacing: b, between longitudinals [mm]
        frame_span: B [mm]

    Range: frames with hinged ends, which bend in one half-wave.
    Source: derived, from `support_needed`.

    >>> round(rigid_frame_stiffness(479_772.0, 1200.0, 300.0, 3000.0) / 70_000 / 1e6, 1)
    63.3
    """
    return (4.0 / math.pi**4) * euler_load * (frame_span**2) ** 2 / (span * spacing)


@formula
def softened_euler_load(euler_load: float, collapse_load: float) -> float:
    """Euler's load of a longitudinal that is near collapse, when yield and a buckled plate have softened it.

        PE′ = min(max(PE/4, Pu), PE)

    A softer longitudinal leans harder on its frames. At PE′ = Pu it needs Winter's full bracing, k = 4 Pu/a.

    Args:
        euler_load: PE, elastic and with the whole plate [N]
        collapse_load: Pu, between rigid frames [N]

    Range: frames that are bowed no more than the longitudinals.
    Source: Scantling's own. The quarter was set on the idealised units (docs/class-rules.md, "Frames").

    >>> [softened_euler_load(1200.0, load) for load in (100.0, 500.0)]
    [300.0, 500.0]
    """
    return min(max(_STIFFNESS_AT_COLLAPSE * euler_load, collapse_load), euler_load)


def _load_share(stiffness_share: float, frames: float) -> float:
    """The inverse of `support_needed`."""
    if stiffness_share >= support_needed(1.0, frames):
        return 1.0
    return float(scipy.optimize.brentq(lambda share: support_needed(share, frames) - stiffness_share, 1e-30, 1.0))  # pyright: ignore


def grillage_buckling_load(
    elastic_modulus: float,
    stiffener_inertia: float,
    frame_inertia: float,
    span: float,
    spacing: float,
    frame_span: float,
    frames: int | None = None,
) -> float:
    """The load on one longitudinal, in N, at which a flat grillage with hinged edges buckles elastically.

    It is at most Euler's load between frames. Inertias include the attached plating. Units are mm and MPa. `frames`
    is their count between two bulkheads; without it, there are very many. Raises ValueError for a size that is not
    positive.

    >>> round(grillage_buckling_load(70_000, 1e6, 6_091_555, span=1200, spacing=300, frame_span=3000, frames=7), -1)
    193950.0
    """
    sizes = elastic_modulus, stiffener_inertia, frame_inertia, span, spacing, frame_span
    if not all(0 < size < math.inf for size in sizes):
        raise ValueError("the modulus, the inertias and the lengths must all be positive and finite")
    if frames is not None and frames not in range(1, 100_001):
        raise ValueError(f"frames must be a whole number from 1 to 100,000, not {frames}")
    euler_load = math.pi**2 * elastic_modulus * stiffener_inertia / span**2
    stiffness_share = elastic_modulus * frame_inertia / rigid_frame_stiffness(euler_load, span, spacing, frame_span)
    return euler_load * _load_share(stiffness_share, frames or math.inf)


def load_share_table() -> Floats:
    """P/PE among very many frames, at even steps of the root of their stiffness over `rigid_frame_stiffness`."""
    return np.array([0.0, *(_load_share((node / _NODES) ** 2, math.inf) for node in range(1, _NODES + 1)), 1.0])


@jit_inline
def tabled_load_share(table: Floats, stiffness_share: float) -> float:
    """Read the `load_share_table`. The curve is concave, so its chords are on the safe side.

    >>> round(float(tabled_load_share(load_share_table(), support_needed(0.5))), 4)
    0.5
    """
    place = _NODES * math.sqrt(stiffness_share) if 0.0 <= stiffness_share < 1.0 else float(_NODES)
    node = int(place)
    return table[node] + (place - node) * (table[node + 1] - table[node])
