"""Lays out the drawing of a section: its metal, its dimensions, and its schedule with a balloon for each row."""

import itertools
import math
from collections.abc import Mapping

from ...explorer.analysis.design_result import DesignResult
from ...explorer.analysis.schedule import Entry, Schedule
from ...explorer.analysis.schedule_columns import what_to_build
from ...explorer.display.us_units import shown_unit_of
from ...explorer.display.wording import describe_stiffener
from ...explorer.structures.panel_records import single_panel
from ...explorer.structures.section.layouts import StiffenerLayouts
from ...explorer.study.batch import Batch
from ...explorer.study.study import Study, section_of
from ...explorer.variables.inputs import UNSTIFFENED
from ...models.hull.layout.plate_fields import Layout
from ...models.hull.layout.segments import TOUCHING
from ..plots.style import NAMED
from .notes import write_notes
from .sheet import LETTERS_ACROSS, Balloon, Dimension, Guide, Plate, Profile, Sheet, Stiffener, Text


def section_sheet(design: DesignResult, with_text: bool = True) -> Sheet:
    """Without its text, it is for a page that has the schedule and the notes itself."""
    study, length = design.study, shown_unit_of(design.study, "mm")
    layout = section_of(study).layout
    low, high = layout.low, layout.high
    letter = max((high - low).real, (high - low).imag) / LETTERS_ACROSS
    stiffened = [panel for panel in study.panels if design.keys(panel)["stiffener_shape"] != UNSTIFFENED]
    factor, colours = length.factor, dict(zip(study.panels, itertools.cycle(NAMED)))
    decimals = (letter < 20.0) + 2 * (factor != 1)  # none for a ship in mm, one for a model, and two more in inches
    sheet = Sheet(study.name, letter, factor, decimals, colours, stiffened)
    add_metal(sheet, study, design.columns, {panel: describe_stiffener(design.keys(panel), 1.0) for panel in stiffened})
    schedule = Schedule(design)
    for number, entry in enumerate(schedule.entries, 1):
        _add_balloon(sheet, number, entry)
    _add_main_dimensions(sheet, layout)
    _add_radii(sheet, layout)

    axis = 1j * 1e3 * design.row["neutral_axis"]
    sheet.guides.append(Guide(low.real + axis - 2.0 * letter, high.real + axis + 2.0 * letter, True))
    sheet.texts.append(Text(f"NA {sheet.figure(round(axis.imag))}", low.real + axis - 2.5 * letter, "end"))
    if layout.is_symmetric:
        middle = 0.5 * (low + high).real
        sheet.guides.append(
            Guide(complex(middle, low.imag - 3.0 * letter), complex(middle, high.imag + 6.0 * letter), True)
        )
        sheet.texts.append(Text("CL", complex(middle, high.imag + 7.0 * letter), "middle"))
    if not with_text:
        return sheet
    left = low.real - 9.0 * letter
    sheet.texts.append(Text(sheet.title, complex(left, high.imag + 10.0 * letter)))
    table = schedule.table()
    corner = sheet.write_table(complex(left, low.imag - 15.0 * letter), what_to_build(study, table), 2)
    spans = table.groupby("span", sort=False)["panel"].unique().to_dict()
    frames = "; ".join(
        sheet.figure(span) + f" ({', '.join(panels)})" * (len(spans) > 1) for span, panels in spans.items()
    )
    notes = [
        f"Dimensions in {length.unit}, to the plates' mid-thickness. Frames at {frames}.",
        "Counts and masses are for the whole section. Bays run along a row's girth; 0 means a stiffener at its end.",
    ]
    write_notes(design, sheet, corner, notes)
    return sheet


def add_metal(sheet: Sheet, study: Study, columns: Batch, profile_names: Mapping[str, str]) -> None:
    """Draw one design's plating and stiffeners. The names, by panel, are for the blocks of a DXF file."""
    layout = section_of(study).layout
    middle = 0.5 * (layout.low + layout.high).real
    records = {panel: single_panel(study, panel, columns) for panel in study.panels}
    for framing in StiffenerLayouts.of_every_field(study, columns).of_first_design():
        path = framing.path
        for part in framing.plate_field.parts:
            segments = list(path.between(part.start, part.end))
            sheet.plates.append(Plate(part.panel, segments, records[part.panel].plate_thickness))
        for band in (band for band in framing.bands if band.stiffeners):
            panel = band.check.panel
            as_built = records[panel]._replace(spacing=band.check.spacing)  # the spacing shapes a double skin
            profile = Profile.of(as_built, profile_names.get(panel, ""))
            for girth, side in band.stiffeners:
                foot = path.at(girth)
                up = 1j * side * path.heading_at(girth)
                sheet.stiffeners.append(Stiffener(panel, profile, foot, up, foot.real < middle - TOUCHING))


def _add_balloon(sheet: Sheet, number: int, entry: Entry) -> None:
    """Number a row of the schedule, clear of other balloons, and on the unstiffened side if there is room."""
    band, path, letter = entry.band, entry.framing.path, sheet.letter
    side = band.stiffeners[0][1] if band.stiffeners else entry.framing.plate_field.parts[0].side
    metal = [segment for plate in sheet.plates for segment in plate.segments]

    def clearance(centre: complex) -> float:
        others = [abs(centre - other.at) - 1.2 * letter for other in sheet.balloons]
        others += [
            abs(centre - stiffener.foot - stiffener.up * stiffener.profile.height) for stiffener in sheet.stiffeners
        ]
        return min(1.6 * letter, *others, *(segment.distance(centre) for segment in metal))

    places = []
    for reach, share in itertools.product((-3.0, 3.0, -5.5, 5.5), (0.4, 0.6, 0.25, 0.75)):
        girth = band.start + share * (band.end - band.start)
        places.append((path.at(girth), path.at(girth) + 1j * side * reach * letter * path.heading_at(girth)))
    tip, centre = max(places, key=lambda place: round(clearance(place[1]) / letter, 1))
    sheet.guides.append(Guide(tip, centre + 1.1 * letter * (tip - centre) / abs(tip - centre)))
    sheet.balloons.append(Balloon(str(number), centre))


def _add_main_dimensions(sheet: Sheet, layout: Layout) -> None:
    """Dimension the breadth and depth, with chains through the joints and seams."""
    low, high, letter = layout.low, layout.high, sheet.letter
    longest_first = sorted(layout.plate_fields, key=lambda plate_field: -plate_field.path.length)
    joints = [plate_field.path.at(girth) for plate_field in longest_first for girth in (0.0, plate_field.path.length)]
    joints += [plate_field.path.at(part.end) for plate_field in longest_first for part in plate_field.parts]
    start = 0.5 * (low + high).real if layout.is_symmetric else low.real
    across = _chain(sheet, start, high.real, [joint.real for joint in joints])
    up = _chain(sheet, low.imag, high.imag, [joint.imag for joint in joints])
    for stations, overall, along, edge, outwards in (
        (across, (low.real, high.real), 1, 1j * low.imag, -1j),
        (up, (low.imag, high.imag), 1j, high.real, 1),
    ):
        chain = list(itertools.pairwise(stations)) if len(stations) > 2 else []
        for spans, distance in ((chain, 7.0), ([overall], 11.0 if chain else 7.0)):
            line = edge + outwards * distance * letter
            near = edge + outwards * 4.5 * letter
            sheet.dimensions += [Dimension(near + along * a, near + along * b, line, along) for a, b in spans]


def _chain(sheet: Sheet, first: float, last: float, stations: list[float]) -> list[float]:
    """The stations of a dimension chain, without those that are too close to an earlier one for a figure to fit."""
    room, chain = sheet.width_of("0000.0"), [first]
    for station in [*stations, last]:
        if station > first and all(abs(station - other) >= room for other in chain):
            chain.append(station)
    return sorted(chain)


def _add_radii(sheet: Sheet, layout: Layout) -> None:
    """Label each arc's radius. A symmetric section is labelled only to port, where there are no balloons."""
    middle, named = 0.5 * (layout.low + layout.high).real, set()
    for plate_field in layout.plate_fields:
        for arc in sorted((arc for arc in plate_field.path.segments if arc.curvature), key=lambda arc: arc.middle.real):
            words = f"R {sheet.figure(round(1.0 / abs(arc.curvature)))}"
            is_to_port = arc.middle.real <= middle + TOUCHING or not layout.is_symmetric
            if is_to_port and (plate_field, words) not in named and arc.length > sheet.letter:
                named.add((plate_field, words))
                girth = arc.length * (0.5 if abs(arc.middle.real - middle) > sheet.letter else 0.75)
                outwards = -1j * math.copysign(1.0, arc.curvature) * arc.heading_at(girth)
                sheet.guides.append(Guide(arc.at(girth), knee := arc.at(girth) + 2.5 * sheet.letter * outwards))
                sheet.texts.append(
                    Text(words, knee + 0.8 * sheet.letter * outwards, "end" if outwards.real < 0 else "start")
                )
