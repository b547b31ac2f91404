"""What the class rules share: a craft's particulars, and the area that a member bears."""

import math
from typing import Any, NamedTuple

from ..compiler import formula


class MissingParticular(ValueError):
    """A clause needs a particular that was not given. Its argument is the particular's name."""


class Vessel(NamedTuple):
    """In m, tonnes, knots and degrees. Zero stands for a particular or a factor that is not given."""

    length: float
    waterline_length: float
    beam: float
    waterline_beam: float  # summed over the hulls
    draught: float
    displacement: float
    block: float
    speed: float
    deadrise: float
    trim: float = 0.0
    wave_height: float = 0.0
    depth: float = 0.0
    position: float = 0.5  # of the section: x/L from aft
    is_at_lcg: bool = False  # whether the section may be at the centre of gravity
    design_category: str = ""
    acceleration: float = 0.0  # g, from trials or a model
    shear_factor: float = 0.0
    area_factor: float = 0.0
    acceleration_factor: float = 0.0
    wet_deck_factor: float = 0.0
    slam_formula: str = ""
    flare: float | None = None
    entry_angle: float = 45.0  # blunter than any fast craft's
    hull_spacing: float = 0.0
    wet_deck_height: float = 0.0
    cross_deck_length: float = 0.0
    cross_beams: float = 0.0
    cross_web_thickness: float = 0.0  # mm
    stated: tuple[tuple[str, Any], ...] = ()  # the keys of [vessel] that its rule uses

    def particular(self, name: str) -> Any:
        """One that the rule has declared for itself. Raises MissingParticular if it is optional and not given."""
        if name not in (stated := dict(self.stated)):
            raise MissingParticular(name)
        return stated[name]

    def known(self, particular: str) -> float:
        if not (value := getattr(self, particular)):
            raise MissingParticular(particular)
        return value

    @property
    def hull_speed(self) -> float:
        """2.36 √L in knots, from which ABS and ISO count a craft as fast."""
        return 2.36 * math.sqrt(self.length)


@formula
def plate_design_area(short_side: float, long_side: float) -> float:
    """The area over which an impact on plating is averaged, in mm².

        AD = s·l ≤ 2.5 s²

    Args:
        short_side: s [mm]
        long_side: l [mm]

    Range: rectangular plating.
    Source: ISO 12215-5:2008, 7.5; and ABS High-Speed Craft rules (2022), 3-2-2/1.1, through one program.

    >>> plate_design_area(200.0, 1000.0)
    100000.0
    """
    return short_side * min(long_side, 2.5 * short_side)


@formula
def beam_design_area(spacing: float, span: float) -> float:
    """The area over which an impact on a frame, or by ISO on a stiffener too, is averaged, in mm².

        AD = s·l ≥ 0.33 l²

    Args:
        spacing: s [mm]
        span: l [mm]

    Range: evenly spaced members.
    Source: ISO 12215-5:2008, 7.5; and ABS High-Speed Craft rules (2022), 3-2-2/1.1, through one program.

    >>> beam_design_area(200.0, 1000.0)
    330000.0
    """
    return span * max(spacing, 0.33 * span)


def example_vessel(**changes: Any) -> Vessel:
    """The craft of the worked examples: 64 by 10 by 3 m and 1,000 t, at 30 knots in a sea of 2.5 m."""
    return Vessel(64.0, 64.0, 10.0, 10.0, 3.0, 1000.0, 0.5, 30.0, 20.0, 4.0, 2.5)._replace(**changes)


def example_boat(**changes: Any) -> Vessel:
    """The boat of the worked examples: 10 by 2.5 m and 10 t, at 30 knots, in category A."""
    return Vessel(10.0, 10.0, 2.5, 2.5, 0.8, 10.0, 0.5, 30.0, 20.0, design_category="A")._replace(**changes)
