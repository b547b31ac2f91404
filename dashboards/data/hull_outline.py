"""A hard-chine midship section from a vessel's particulars, for a study to start from."""

import math
from collections.abc import Mapping
from typing import Any

_OF_ANY = ("beam", "depth", "deadrise")
_OF_CATAMARAN = ("hull_spacing", "draught", "wet_deck_height")


def outline_needs(vessel: Mapping[str, Any]) -> tuple[str, ...]:
    return _OF_ANY + _OF_CATAMARAN * ("hull_spacing" in vessel)


def outline_of(vessel: Mapping[str, float]) -> list[dict[str, Any]]:
    """The strakes of the starboard half, with upright sides and a flat deck. Empty while a particular is lacking.

    >>> [strake["points"] for strake in outline_of({"beam": 4, "depth": 2.5, "deadrise": 45})]
    [[[0, 0], [2000, 2000]], [[2000, 2000], [2000, 2500]], [[2000, 2500], [0, 2500]]]
    """
    if not vessel.keys() >= set(outline_needs(vessel)):
        return []
    keel = vessel.get("hull_spacing", 0.0) / 2
    half, depth = vessel["beam"] / (4 if keel else 2), vessel["depth"]
    inner, outer, chine = keel - half, keel + half, half * math.tan(math.radians(vessel["deadrise"]))
    lines = [
        ("bottom", [*[(inner, chine)] * bool(keel), (keel, 0), (outer, chine)]),
        ("side", [(outer, chine), (outer, depth)]),
        ("deck", [(outer, depth), (0, depth)]),
    ]
    if keel:
        tunnel = vessel["draught"] + vessel["wet_deck_height"]
        lines += [("side", [(inner, depth), (inner, chine)]), ("wet_deck", [(0, tunnel), (inner, tunnel)])]
    return [
        {"panel": panel, "points": [[round(1e3 * y), round(1e3 * z)] for y, z in points]} for panel, points in lines
    ]


def outline_fault(vessel: Mapping[str, float]) -> str:
    """Why those strakes would be no hull. Empty if they are one."""
    if not (strakes := outline_of(vessel)):
        return ""
    (_, chine), (_, depth) = strakes[1]["points"]
    if chine >= depth:
        return "With this beam and deadrise the chine is above the deck. Check them, and the depth."
    if "hull_spacing" in vessel:
        inner, tunnel = strakes[-1]["points"][-1]
        if inner <= 0:
            return "The hulls overlap. The beam is that of both together, and the spacing is between their centrelines."
        if not chine < tunnel < depth:
            return "The wet deck must lie between the chine and the deck. Check its height, the draught and the depth."
    return ""
