"""The open shapes of stiffener. Each fills a `Flange`, and nothing elsewhere asks for a shape by its name."""

from typing import NamedTuple

from ..compiler import formula


class Shape(NamedTuple):
    mark: str  # in a yard's shorthand, as in T70×4+40×6
    aliases: tuple[str, ...]  # in small letters, without spaces
    needs_flange_sizes: bool
    drawn_as: str = ""  # where the drawing is not its true outline


SHAPES = {
    "tee": Shape("T", ("t", "tbar"), True),
    "angle": Shape("L", ("l",), True),
    "flat": Shape("FB", ("flatbar", "fb"), False),
    "bulb": Shape("HP", ("bulbflat", "hp"), False, "its equivalent angle"),
}
TEE, ANGLE, FLAT, BULB, BARE_PLATE = range(len(SHAPES) + 1)

NO_FLANGE, ONE_SIDED, SYMMETRIC = 0.0, 1.0, 2.0


class Flange(NamedTuple):
    """As the rectangle that stands for it, in mm. Its sizes mean nothing if it has no outstand."""

    width: float
    thickness: float
    outstands: float  # its free edges: NO_FLANGE, ONE_SIDED or SYMMETRIC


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
    """From the sizes that a study gives. A shape that is not provided for has −1 outstands, and so cannot be built.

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


FLANGELESS_CODES = tuple(code for code in range(len(SHAPES)) if not flange_of(code, 99.0, 5.0, 40.0, 6.0).outstands)
FLANGELESS_SHAPES = tuple(list(SHAPES)[code] for code in FLANGELESS_CODES)
