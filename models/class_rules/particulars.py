"""The keys of `[vessel]` that the rules share."""

from ..declarations import Input, Number

MIDSHIP_BODY = (0.3, 0.7)  # x/L


def size_or_zero(name: str, label: str, meaning: str, high: float) -> Number:
    return Number(name, label, "m", meaning, 0.1, high, 0.0, may_be_zero=True, likely_wrong_units=("mm",))


def optional_size(name: str, label: str, meaning: str, low: float, high: float) -> Number:
    return Number(name, label, "m", meaning, low, high, likely_wrong_units=("mm",), optional=True)


HULL: tuple[Input, ...] = (
    Number(
        "length", "Length", "m", "The rule length; for ISO, the waterline length", 2, 500, likely_wrong_units=("mm",)
    ),
    Number(
        "beam",
        "Beam",
        "m",
        "Moulded, and summed over a multihull's hulls; for ISO, the chine's. In a section, by default as drawn",
        0.5,
        100,
        likely_wrong_units=("mm",),
    ),
    Number("displacement", "Displacement", "tonne", "At the design waterline", 0.1, 1e6, likely_wrong_units=("kg",)),
    size_or_zero(
        "draught",
        "Draught",
        "If it is left out, each class check takes the worse end of a likely range. iacs needs it",
        40,
    ),
)
FAST_CRAFT: tuple[Input, ...] = (
    *HULL,
    Number("speed", "Speed", "knot", "In the design sea", 1, 100),
    Number("deadrise", "Deadrise", "degree", "At the LCG; for ISO, at 0.4 L. In a section, by default as drawn", 0, 60),
    optional_size("depth", "Depth", "To the deck at the side; in a section, by default as drawn", 0.2, 60),
    Number(
        "position",
        "Position",
        "",
        "Of the section or the panel: x/L from aft. By default the worst from 0.3 to 0.7",
        0,
        1,
        likely_wrong_units=("%",),
        optional=True,
    ),
)
ACCELERATION = Number(
    "acceleration",
    "Acceleration",
    "",
    "In g, from trials or a model, in place of the rule's: at the centre of gravity, the mean of the highest 1%",
    0.05,
    15,
    optional=True,
)
