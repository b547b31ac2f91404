"""Lays out the drawing of a panel: two bays, with their sizes."""

from ...explorer.display.wording import describe_stiffener
from ...models.hull.layout.segments import Segment
from ...models.panels.shapes import SHAPES
from .drawn_design import DrawnDesign
from .sheet import LETTERS_ACROSS, Dimension, Guide, Plate, Sheet, Stiffener, Text

_LAYER, _METAL = "PLATE", "#56657a"


def panel_sheet(design: DrawnDesign) -> Sheet:
    keys, profile = design.keys(""), design.profile("")
    spacing, height, surface = keys["spacing"], keys["stiffener_height"], 0.5j * keys["plate_thickness"]
    letter, left, right = 2.0 * max(spacing, height) / LETTERS_ACROSS, -0.5 * spacing, 0.5 * spacing
    sheet = Sheet(design.study.name, letter, design.length.factor, {_LAYER: _METAL}, [_LAYER])
    sheet.plates.append(Plate(_LAYER, [Segment.between(-spacing, spacing)], keys["plate_thickness"]))
    sheet.stiffeners += [Stiffener(_LAYER, profile, foot, 1j) for foot in (left, right)]

    web, (_, _, top_right, top_left) = profile.walls[0], profile.walls[-1]
    sheet.dimensions += [
        Dimension(left - surface, right - surface, -surface - 4j * letter),
        Dimension(left + surface, left + top_left, left + top_left - 4.0 * letter, 1j),
    ]
    thicknesses = [
        ("plate", keys["plate_thickness"], surface),
        ("web", keys["web_thickness"], right + 0.5 * (web[1] + web[2])),
    ]
    if len(profile.walls) > 1:
        sheet.dimensions.append(Dimension(left + top_left, left + top_right, top_left + 2.5j * letter))
        thicknesses.append(("flange", (top_right - web[2]).imag, right + top_right))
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
    design.write_notes(sheet, -spacing - surface - 8j * letter, notes)
    return sheet
