"""Lays out the drawing of a panel: two bays, with their sizes."""

from ...explorer.display.wording import describe_stiffener
from ...explorer.structures.panel_records import single_panel
from ...models.hull.layout.segments import Segment
from ...models.panels.geometry import Panel, bending, built_walls
from ...models.panels.shapes import HAT, SHAPES, is_closed
from ...models.panels.torsion import cell_torsion_constant
from ..plots.style import METAL
from .drawn_design import DrawnDesign
from .sheet import LETTERS_ACROSS, Dimension, Guide, Plate, Sheet, Stiffener, Text

_LAYER = "PLATE"


def panel_sheet(design: DrawnDesign) -> Sheet:
    keys = design.keys("")
    profile = design.profile("", keys["spacing"])
    spacing, height, surface = keys["spacing"], keys["stiffener_height"], 0.5j * keys["plate_thickness"]
    letter, left, right = 2.0 * max(spacing, height) / LETTERS_ACROSS, -0.5 * spacing, 0.5 * spacing
    sheet = Sheet(design.study.name, letter, design.length.factor, {_LAYER: METAL}, [_LAYER])
    sheet.plates.append(Plate(_LAYER, [Segment.between(-spacing, spacing)], keys["plate_thickness"]))
    sheet.stiffeners += [Stiffener(_LAYER, profile, foot, 1j) for foot in (left, right)]

    record, (_, under, top_right, top_left) = single_panel(design.study, "", design.columns), profile.walls[-1]
    web = profile.walls[int(is_closed(record.stiffener_shape))]
    toe = 0.5 * record.foot_width * (record.stiffener_shape == HAT)
    sheet.dimensions += [
        Dimension(left - toe - surface, right - toe - surface, -surface - 4.5j * letter),
        Dimension(
            left + surface,
            left + top_left,
            min(left + top_left.real, left + profile.walls[0][0].real) - 4.0 * letter,
            1j,
        ),
    ]
    thicknesses = [
        ("plate", keys["plate_thickness"], surface),
        ("web", keys["web_thickness"], right + 0.5 * (web[1] + web[2])),
    ]
    if len(profile.walls) > 1:
        thicknesses.append(("flange", (top_right - under).imag, right + top_right))
    if record.stiffener_shape == HAT:  # between the webs' mid-planes
        crown, top = 0.5 * record.flange_width, left + 1j * top_left.imag
        sheet.dimensions += [
            Dimension(top - crown, top + crown, top + 2.5j * letter),
            Dimension(left - toe - surface, left + toe - surface, -surface - 2j * letter),
        ]
    elif len(profile.walls) == 2:
        sheet.dimensions.append(Dimension(left + top_left, left + top_right, top_left + 2.5j * letter))
    for name, thickness, point in thicknesses:
        knee = point + (2 + 2j) * letter
        sheet.guides.append(Guide(point, knee))
        sheet.texts.append(Text(f"{name} {sheet.figure(thickness)}", knee + 0.5 * letter))

    sheet.texts.append(Text(sheet.title, complex(-spacing, top_left.imag + 8.0 * letter)))
    stiffener = f"{describe_stiffener(keys, sheet.factor)} {keys['stiffener_material']}"
    stiffener += f", drawn as {outline}" if (outline := SHAPES[keys["stiffener_shape"]].drawn_as) else ""
    notes = [
        f"Dimensions in {design.length.unit}. Span between frames {sheet.figure(keys['span'])}.",
        f"Plate {keys['plate_material']}. Stiffener {stiffener}.",
    ]
    if is_closed(record.stiffener_shape):
        notes.append(_properties(record, design))
    design.write_notes(sheet, -spacing - surface - 8j * letter, notes)
    return sheet


def _properties(panel: Panel, design: DrawnDesign) -> str:
    """Those of a closed shape, which no table of profiles gives."""
    area, _, inertia = bending(built_walls(panel))

    def figure(value: float, power: int) -> str:
        return f"{float(f'{value * design.length.factor**power:.4g}'):,.12g} {design.length.unit}"

    return (
        f"One spacing, with its plate: area {figure(area, 2)}², inertia {figure(inertia, 4)}⁴, "
        f"torsion constant {figure(cell_torsion_constant(panel), 4)}⁴."
    )
