"""Lays out the drawing of a panel: two bays, with their sizes."""

from ...explorer.analysis.design_result import DesignResult
from ...explorer.display.us_units import shown_unit_of
from ...explorer.display.wording import describe_stiffener
from ...explorer.structures.panel_records import single_panel
from ...models.declarations import Shown
from ...models.hull.layout.segments import Segment
from ...models.panels.geometry import Panel, bending, section_as_built
from ...models.panels.shapes import HAT, SHAPES, is_closed
from ...models.panels.torsion import cell_torsion_constant
from ..plots.style import METAL
from .notes import write_notes
from .sheet import LETTERS_ACROSS, Dimension, Guide, Plate, Profile, Sheet, Stiffener, Text

_LAYER = "PLATE"


def panel_sheet(design: DesignResult) -> Sheet:
    keys, panel = design.keys(""), single_panel(design.study, "", design.columns)
    length = shown_unit_of(design.study, "mm")
    profile = Profile.of(panel, describe_stiffener(keys, 1.0))
    letter = 2.0 * max(panel.spacing, panel.stiffener_height) / LETTERS_ACROSS
    sheet = dimensioned_panel(design.study.name, panel, profile, letter, length.factor)
    sheet.texts.append(Text(sheet.title, complex(-panel.spacing, profile.height + 8.0 * letter)))
    stiffener = f"{describe_stiffener(keys, sheet.factor)} {keys['stiffener_material']}"
    stiffener += f", drawn as {outline}" if (outline := SHAPES[keys["stiffener_shape"]].drawn_as) else ""
    notes = [
        f"Dimensions in {length.unit}. Span between frames {sheet.figure(keys['span'])}.",
        f"Plate {keys['plate_material']}. Stiffener {stiffener}.",
    ]
    if is_closed(panel.stiffener_shape):
        notes.append(_properties(panel, length))
    write_notes(design, sheet, -panel.spacing - 0.5j * panel.plate_thickness - 8j * letter, notes)
    return sheet


def dimensioned_panel(title: str, panel: Panel, profile: Profile, letter: float, factor: float) -> Sheet:
    """Two stiffeners with their plate and their sizes, and no other text."""
    sheet = Sheet(title, letter, factor, 2 if factor == 1 else 3, {_LAYER: METAL}, [_LAYER])
    left, right, surface = -0.5 * panel.spacing, 0.5 * panel.spacing, 0.5j * panel.plate_thickness
    sheet.plates.append(Plate(_LAYER, [Segment.between(-panel.spacing, panel.spacing)], panel.plate_thickness))
    sheet.stiffeners += [Stiffener(_LAYER, profile, foot, 1j) for foot in (left, right)]

    _, under, top_right, top_left = profile.walls[-1]
    web = profile.walls[int(is_closed(panel.stiffener_shape))]
    toe = 0.5 * panel.foot_width * (panel.stiffener_shape == HAT)
    left_edge = left + min(top_left.real, profile.walls[0][0].real)
    sheet.dimensions += [
        Dimension(left - toe - surface, right - toe - surface, -surface - 4.5j * letter),
        Dimension(left + surface, left + top_left, left_edge - 4.0 * letter, 1j),
    ]
    _add_thickness(sheet, "plate", panel.plate_thickness, surface)
    on_web = right + 0.5 * (web[1] + web[2])
    _add_thickness(sheet, "web", panel.web_thickness, on_web)
    if len(profile.walls) > 1:
        rise = max(on_web.imag + 2.0 * letter - profile.height, 0.0)  # to clear the web's label
        _add_thickness(sheet, "flange", (top_right - under).imag, right + top_right, rise)
    if panel.stiffener_shape == HAT:  # between the webs' mid-planes
        crown, top = 0.5 * panel.flange_width, left + 1j * profile.height
        sheet.dimensions += [
            Dimension(top - crown, top + crown, top + 2.5j * letter),
            Dimension(left - toe - surface, left + toe - surface, -surface - 2j * letter),
        ]
    elif len(profile.walls) == 2:
        sheet.dimensions.append(Dimension(left + top_left, left + top_right, top_left + 2.5j * letter))
    return sheet


def _add_thickness(sheet: Sheet, name: str, thickness: float, point: complex, rise: float = 0.0) -> None:
    knee = point + (2 + 2j) * sheet.letter + 1j * rise
    sheet.guides.append(Guide(point, knee))
    sheet.texts.append(Text(f"{name} {sheet.figure(thickness)}", knee + 0.5 * sheet.letter))


def _properties(panel: Panel, length: Shown) -> str:
    """Those of a closed shape, which no table of profiles gives."""
    area, _, inertia = bending(section_as_built(panel))

    def figure(value: float, power: int) -> str:
        return f"{float(f'{value * length.factor**power:.4g}'):,.12g} {length.unit}"

    return (
        f"One spacing, with its plate: area {figure(area, 2)}², inertia {figure(inertia, 4)}⁴, "
        f"torsion constant {figure(cell_torsion_constant(panel), 4)}⁴."
    )
