"""The built-in series of stiffener profiles. Lengths are in mm."""

import itertools
import math
from typing import Any, NamedTuple

import numpy as np


class Profile(NamedTuple):
    stiffener_shape: str
    stiffener_height: float
    web_thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0
    foot_width: float = 0.0


# EN 10067, by height: how far the bulb stands out from the web, its radius, and the thicknesses rolled.
_BULB_FLATS = {
    60: (13, 3.5, (4, 5)),
    80: (14, 4, (5, 6, 7)),
    100: (15.5, 4.5, (6, 7, 8)),
    120: (17, 5, (6, 7, 8)),
    140: (19, 5.5, (7, 8, 9, 10)),
    160: (22, 6, (7, 8, 9, 10, 11, 11.5)),
    180: (25, 7, (8, 9, 10, 11, 11.5)),
    200: (28, 8, (8.5, 9, 10, 11, 11.5, 12)),
    220: (31, 9, (9, 10, 11, 11.5, 12)),
    240: (34, 10, (9.5, 10, 10.5, 11, 11.5, 12)),
    260: (37, 11, (10, 11, 12, 13)),
    280: (40, 12, (10.5, 11, 12, 13)),
    300: (43, 13, (11, 12, 13)),
    320: (46, 14, (11.5, 12, 12.5, 13, 13.5, 14)),
    340: (49, 15, (12, 12.5, 13, 14, 15)),
    370: (53.5, 16.5, (12.5, 13, 14, 15, 16)),
    400: (58, 18, (13, 14, 15, 16)),
    430: (62.5, 19.5, (14, 15, 17, 18, 19, 20)),
}
_SLOPE = math.radians(30)  # of a bulb's underside

# The generic series follow no maker: round sizes at usual proportions.
_GENERIC_HEIGHTS = (40, 50, 60, 70, 80, 100, 120, 140, 160, 200, 250, 300, 400)
_GENERIC_THICKNESSES = (2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30)
_FRAME_DEPTHS = (40, 50, 60, 70, 80, 90, 100, 120, 140, 160, 175, 200, 225, 250, 275, 300, 350, 400, 450, 500)
_FRAME_DEPTHS += (600, 700, 800, 1000)
_STOCK_PLATE = (3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50)


def _bulb_as_rectangle(outstand: float, radius: float) -> tuple[float, float]:
    """Width and depth of the rectangle, flush with the top, that has a bulb's area and centroid."""
    nose = np.linspace(math.pi / 2, _SLOPE - math.pi / 2, 60)
    web_level = -(outstand - radius + radius / math.tan(_SLOPE / 2)) * math.tan(_SLOPE)
    fillet = np.linspace(math.pi / 2 + _SLOPE, math.pi, 20)
    fillet_centre = complex(radius, web_level - radius * math.tan(math.pi / 4 - _SLOPE / 2))
    outline: Any = np.concatenate(
        [
            [0],
            complex(outstand - radius, -radius) + radius * np.exp(1j * nose),
            fillet_centre + radius * np.exp(1j * fillet),
        ]
    )
    following: Any = np.roll(outline, -1)
    twice_areas = (outline.conj() * following).imag
    depth = -2 * ((outline + following).imag * twice_areas).sum() / (3 * twice_areas.sum())
    return float(abs(twice_areas.sum()) / 2 / depth), float(depth)


def _bulb_flats() -> dict[str, Profile]:
    """The bulb flats of EN 10067, each with a rectangular flange in place of its bulb."""
    series = {}
    for height, (outstand, radius, thicknesses) in _BULB_FLATS.items():
        width, depth = _bulb_as_rectangle(outstand, radius)
        for web in thicknesses:
            series[f"HP{height}x{web:g}"] = Profile("bulb", height, web, round(web + width, 2), round(depth, 2))
    return series


def _generic(shape: str, mark: str, slenderness: tuple[float, float], widths: tuple[float, ...]) -> dict[str, Profile]:
    """A series of one shape, in round sizes. A flange is one stock thickness above its web.

    Args:
        mark: the shape's letters in a profile's name
        slenderness: the least and the greatest height over web thickness
        widths: the flange's widths over the height
    """
    series = {}
    for height in _GENERIC_HEIGHTS:
        for web, thicker in itertools.pairwise(_GENERIC_THICKNESSES):
            if slenderness[0] <= height / web <= slenderness[1]:
                for width in (5 * round(share * height / 5) for share in widths):
                    flange = f"+{width}x{thicker:g}" if width else ""
                    name = f"generic-{mark}{height}x{web:g}{flange}"
                    series[name] = Profile(shape, height, web, width, thicker if width else 0.0)
    return series


def _frames() -> dict[str, Profile]:
    """Flat bars and built-up tees in stock thicknesses. A tee's web is as thin as the class rules allow, or one up."""
    series = {
        f"FB{height}x{web}": Profile("flat", height, web)
        for height in _FRAME_DEPTHS[:10]
        for web in [web for web in _STOCK_PLATE if height / web <= 12][:2]
    }
    for height in _FRAME_DEPTHS[1:]:
        for number in [number for number, web in enumerate(_STOCK_PLATE) if height / web <= 35][:2]:
            web = _STOCK_PLATE[number]
            for share, step in ((0.3, 1), (0.4, 2), (0.55, 3)):
                width, thickness = max(10 * round(share * height / 10), 30), _STOCK_PLATE[number + step]
                series[f"T{height}x{web}+{width}x{thickness}"] = Profile("tee", height, web, width, thickness)
    return series


USUAL_FRAMES = _frames()

PROFILE_SERIES = {
    "bulb-flats": _bulb_flats(),
    "generic-tees": _generic("tee", "T", (15, 35), (0.4, 0.6)),
    "generic-angles": _generic("angle", "L", (12, 30), (0.4,)),
    "generic-flats": _generic("flat", "FB", (8, 16), (0,)),
}
