"""The shapes of stiffener. An open one fills a `Flange`, and a closed one a `Cell` as well."""

from typing import Any, NamedTuple

from ..compiler import formula


class Shape(NamedTuple):
    mark: str  # in a yard's shorthand, as in T70×4+40×6
    aliases: tuple[str, ...]  # in small letters, without spaces
    needs: tuple[str, ...]  # the sizes besides height and web that must be given
    may_have: tuple[str, ...] = ()  # those that may be 0
    drawn_as: str = ""  # where the drawing is not its true outline


_FLANGE = ("flange_width", "flange_thickness")
SHAPES = {
    "tee": Shape("T", ("t", "tbar"), _FLANGE),
    "angle": Shape("L", ("l",), _FLANGE),
    "flat": Shape("FB", ("flatbar", "fb"), ()),
    "bulb": Shape("HP", ("bulbflat", "hp"), (), _FLANGE, "its equivalent angle"),
    "hat": Shape("HAT", ("tophat", "trapezoid", "trough"), (*_FLANGE, "foot_width")),
    "double-skin": Shape("DS", ("ds", "trusscore"), ("flange_thickness",)),
}
TEE, ANGLE, FLAT, BULB, HAT, DOUBLE_SKIN, BARE_PLATE = range(len(SHAPES) + 1)
CLOSED_SHAPES = ("hat", "double-skin")
SHAPE_SIZES = (*_FLANGE, "foot_width")
"""The sizes that only some shapes have."""

NO_FLANGE, ONE_SIDED, SYMMETRIC, BETWEEN_WEBS = 0.0, 1.0, 2.0, 3.0


def shapes_with(size: str) -> tuple[str, ...]:
    """The shapes on which one of `SHAPE_SIZES` has an effect.

    >>> shapes_with("flange_width")
    ('tee', 'angle', 'bulb', 'hat')
    """
    return tuple(name for name, shape in SHAPES.items() if size in (*shape.needs, *shape.may_have))


def codes_with(size: str) -> list[int]:
    """The codes of `shapes_with`."""
    return [list(SHAPES).index(name) for name in shapes_with(size)]


def shapes_needing(size: str) -> tuple[str, ...]:
    """The shapes that cannot do without one of `SHAPE_SIZES`."""
    return tuple(name for name, shape in SHAPES.items() if size in shape.needs)


@formula
def is_closed(shape: Any) -> Any:
    """Whether two webs and a flange make cells with the plate."""
    return abs(shape - 0.5 * (HAT + DOUBLE_SKIN)) < 1.0


class Flange(NamedTuple):
    """As the rectangle that stands for it, in mm. Its sizes mean nothing with NO_FLANGE."""

    width: float
    thickness: float
    outstands: float  # its free edges: NO_FLANGE, ONE_SIDED or SYMMETRIC; BETWEEN_WEBS if it has none


@formula
def bulb_as_angle(height: float, thickness: float) -> tuple[float, float]:
    """Flange width and thickness of the angle that stands for a bulb flat.

        bf = α·(t + h/6.7 − 2);   tf = h/9.2 − 2;   α = 1.1 + (120 − h)²/3000 for h ≤ 120, else 1

    Args:
        height: h [mm]
        thickness: t, of the web [mm]

    Range: the proportions of rolled bulb flats. At h ≤ 18.4 mm no flange is left.
    Source: IACS UR S11A, Annex 2, 4.3.8.

    >>> [round(size, 1) for size in bulb_as_angle(200.0, 10.0)]  # 10 + 29.85 − 2, and 21.74 − 2
    [37.9, 19.7]
    """
    widening = 1.1 + (120.0 - height) ** 2 / 3000.0 if height <= 120.0 else 1.0
    return widening * (thickness + height / 6.7 - 2.0), height / 9.2 - 2.0


@formula
def flange_of(shape: float, height: float, web_thickness: float, width: float, thickness: float) -> Flange:
    """An open shape's, from a study's sizes. Any other shape has −1 outstands, and so cannot be built.

    >>> flange_of(TEE, 70.0, 4.0, 40.0, 6.0)
    Flange(width=40.0, thickness=6.0, outstands=2.0)
    """
    if (shape == BULB) & (width * thickness == 0.0):
        width, thickness = bulb_as_angle(height, web_thickness)
    is_symmetric = shape == TEE
    is_one_sided = (shape == ANGLE) | (shape == BULB)
    is_provided_for = is_symmetric | is_one_sided | (shape == FLAT) | (shape == BARE_PLATE)
    # A sum, since branches here would be taken again for each design, at a cost of 7%.
    return Flange(width, thickness, SYMMETRIC * is_symmetric + ONE_SIDED * is_one_sided - (1.0 - is_provided_for))
