"""The content of a drawing, independent of file format. A point is y + iz, in mm at full size."""

from dataclasses import dataclass, field
from typing import NamedTuple, Self

from ...models.hull.layout.segments import Segment
from ...models.panels.geometry import Panel
from ...models.panels.outlines import stiffener_outlines

Outline = tuple[complex, ...]

LETTERS_ACROSS = 90  # the metal's size over the height of a capital
_LETTER_WIDTH = 0.85  # over the height of a capital: a little above the mean, for room


class Plate(NamedTuple):
    panel: str
    segments: list[Segment]  # its mid-thickness
    thickness: float


class Profile(NamedTuple):
    """A stiffener, with its foot at the origin on the plate's mid-thickness, and its web upright."""

    name: str
    walls: tuple[Outline, ...]

    @classmethod
    def of(cls, panel: Panel, name: str = "") -> Self:
        surface = 0.5j * panel.plate_thickness
        return cls(name, tuple(tuple(point + surface for point in wall) for wall in stiffener_outlines(panel)))

    @property
    def height(self) -> float:
        return self.walls[-1][2].imag


class Stiffener(NamedTuple):
    panel: str
    profile: Profile
    foot: complex
    up: complex  # of unit length
    is_mirrored: bool = False

    def outlines(self) -> list[Outline]:
        return [
            tuple(self.foot - 1j * self.up * (-point.conjugate() if self.is_mirrored else point) for point in wall)
            for wall in self.profile.walls
        ]


class Dimension(NamedTuple):
    """The distance from `start` to `end` in the direction `along`, drawn on a line that passes `through` a point."""

    start: complex
    end: complex
    through: complex
    along: complex = 1  # of unit length
    unit: str = ""  # written after the figure

    @property
    def length(self) -> float:
        return abs(((self.end - self.start) / self.along).real)

    def on_its_line(self, point: complex) -> complex:
        return self.through + self.along * ((point - self.through) / self.along).real


class Text(NamedTuple):
    words: str
    at: complex  # at half its height
    anchor: str = "start"  # or middle, or end
    is_warning: bool = False


class Guide(NamedTuple):
    """A thin line: an axis if it is dashed, and otherwise a leader or a rule."""

    start: complex
    end: complex
    is_dashed: bool = False


class Balloon(NamedTuple):
    label: str
    at: complex


@dataclass
class Sheet:
    title: str
    letter: float  # the height of a capital
    factor: float  # from mm to the unit in which dimensions are written
    decimals: int  # of a dimension in that unit
    colours: dict[str, str] = field(default_factory=dict)  # of each panel
    stiffened_panels: list[str] = field(default_factory=list)
    plates: list[Plate] = field(default_factory=list)
    stiffeners: list[Stiffener] = field(default_factory=list)
    heat_affected_zones: list[Outline] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    guides: list[Guide] = field(default_factory=list)
    balloons: list[Balloon] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    def figure(self, length: float) -> str:
        return f"{round(length * self.factor, self.decimals):.9g}"

    def width_of(self, words: str) -> float:
        return _LETTER_WIDTH * self.letter * len(words)

    def write_lines(self, corner: complex, lines: list[str], is_warning: bool = False) -> complex:
        """Write lines of text downwards from a corner, and return the corner for what follows."""
        for words in lines:
            self.texts.append(Text(words, corner, is_warning=is_warning))
            corner -= 2j * self.letter
        return corner

    def write_table(self, corner: complex, rows: list[list[str]], heading_rows: int) -> complex:
        left = corner
        for column in zip(*rows, strict=True):
            self.write_lines(left, list(column))
            left += max(map(self.width_of, column)) + 1.5 * self.letter
        self.texts = [text for text in self.texts if text.words]
        for row in (0, heading_rows, len(rows)):
            drop = 1j * self.letter * (2 * row - 1)
            self.guides.append(Guide(corner - drop, left - drop))
        return corner - 2j * self.letter * (len(rows) + 0.5)
