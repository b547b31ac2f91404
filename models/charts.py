"""Reads a rule's table or chart between its points."""

from .compiler import formula

Chart = tuple[tuple[float, float], ...]


@formula
def held(value: float, least: float, most: float) -> float:
    """The value, held between two limits."""
    return min(max(value, least), most)


@formula
def read_chart(chart: Chart, x: float) -> float:
    """Linear between the points, and level beyond them. A sum of ramps, which has no branch and so runs on vectors.

    >>> [read_chart(((1.0, 10.0), (2.0, 30.0), (4.0, 20.0)), x) for x in (0.0, 1.5, 3.0, 9.0)]
    [10.0, 20.0, 25.0, 20.0]
    """
    last_x, last_y = chart[0]
    reading = last_y
    for next_x, next_y in chart[1:]:
        reading += (next_y - last_y) / (next_x - last_x) * (held(x, last_x, next_x) - last_x)
        last_x, last_y = next_x, next_y
    return reading
