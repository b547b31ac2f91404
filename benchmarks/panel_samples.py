"""Random panels, as tables of a study's inputs, for finite elements to check and for methods to be compared on."""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from scantling.explorer.structures.panel_records import panel_record
from scantling.explorer.variables.declarations import encode
from scantling.explorer.verification.published_tests import finite_element_study
from scantling.models.array_types import Floats
from scantling.models.compiler import over_rows
from scantling.models.panels.geometry import Panel
from scantling.models.panels.properties import panel_properties, pressure_loading

Span = tuple[float, float]
Shares = dict[str, float]

PLATES = {"5083-H116": 8, "6082-T6": 4, "5383-H116": 3, "5086-H116": 1, "5456-H116": 1, "5059-H116": 1, "6061-T6": 1}
EXTRUSIONS = {"6082-T6": 10, "6061-T6": 4, "6005A-T6": 2, "5083-H116": 3, "5383-H116": 1}
STEELS = {"mild-steel": 2, "AH32": 2, "AH36": 3, "AH40": 1}
SHAPES = {"tee": 7, "angle": 5, "bulb": 4, "flat": 4}
WELDS = {"ends": 11, "mid-span": 4, "none": 5}


class Practice(NamedTuple):
    """The ranges from which proportions are drawn, evenly in their logarithms."""

    spacing: Span = (180, 450)
    span_over_spacing: Span = (2.2, 5.6)
    spacing_over_thickness: Span = (26, 90)
    height_over_span: Span = (0.045, 0.15)
    web_height_over_thickness: Span = (13, 52)  # of a tee or an angle
    bar_height_over_thickness: Span = (6, 14)  # of a flat bar; a bulb's is 1.8 times this
    flange_over_height: Span = (0.2, 0.8)
    flange_over_web: Span = (1.0, 2.6)
    is_steel: bool = False
    rough_share: float = 0.0  # with other imperfections and HAZ widths than the default
    dry_share: float = 0.25  # with no pressure


def panels_of(designs: pd.DataFrame) -> Panel:
    study = finite_element_study()
    columns = {
        name: encode(setting.declared, designs[name].fillna(setting.values[0]) if name in designs else setting.values)
        for name, setting in study.inputs.items()
    }
    return panel_record(study, columns)


def pick(rng: np.random.Generator, shares: Shares, count: int) -> np.ndarray:
    return rng.choice(list(shares), count, p=np.divide(list(shares.values()), sum(shares.values())))


def with_pressure(rng: np.random.Generator, designs: pd.DataFrame, dry_share: float) -> pd.DataFrame:
    """Up to twice what yields the plate, or 1.4 times what yields the stiffener."""
    unit = over_rows(pressure_loading, panels_of(designs.assign(pressure=1.0)))
    most = np.minimum.reduce([1.9 / unit.plate, 1.4 / unit.stiffener, 1.0 / unit.web_shear]).clip(max=400)
    pressure = np.floor(most * rng.uniform(0.1, 1.0, len(designs)))
    return designs.assign(pressure=np.where(rng.random(len(designs)) < dry_share, 0.0, pressure))


def sample(practice: Practice) -> Callable[[np.random.Generator, int], pd.DataFrame]:
    def draw(rng: np.random.Generator, wanted: int) -> pd.DataFrame:
        count = 2 * wanted + 10

        def within(span: Span) -> Floats:
            return np.exp(rng.uniform(*np.log(span), count))

        def rough(usual: float, span: Span, digits: int) -> Floats:
            return np.where(is_rough & (rng.random(count) < 0.7), within(span).round(digits), usual)

        shape, is_rough = pick(rng, SHAPES, count), rng.random(count) < practice.rough_share
        flanged = np.isin(shape, ["tee", "angle"])
        spacing = within(practice.spacing).round(-1)
        span = (spacing * within(practice.span_over_spacing)).round(-1)
        height = (span * within(practice.height_over_span)).round()
        bar = within(practice.bar_height_over_thickness) * np.where(shape == "bulb", 1.8, 1.0)
        web = (height / np.where(flanged, within(practice.web_height_over_thickness), bar)).round(1).clip(min=2)
        plate = pick(rng, STEELS if practice.is_steel else PLATES, count)
        designs = pd.DataFrame(
            {
                "span": span,
                "spacing": spacing,
                "plate_thickness": (spacing / within(practice.spacing_over_thickness)).round(1),
                "plate_material": plate,
                "stiffener_shape": shape,
                "stiffener_height": height,
                "web_thickness": web,
                "flange_width": flanged * np.maximum(height * within(practice.flange_over_height), 3 * web).round(),
                "flange_thickness": flanged * (web * within(practice.flange_over_web)).round(1),
                "stiffener_material": plate if practice.is_steel else pick(rng, EXTRUSIONS, count),
                "haz_width": rough(25.0, (12, 45), 0),
                "transverse_weld": "none" if practice.is_steel else pick(rng, WELDS, count),
                "plate_deflection": rough(0.005, (0.0015, 0.015), 4),
                "stiffener_bow": rough(0.001, (0.0007, 0.005), 4),
                "stiffener_sway": rough(0.001, (0.0005, 0.005), 4),
            }
        )
        sound = (height < 0.8 * spacing) & (height >= np.where(shape == "bulb", 50, 35))
        sound &= over_rows(panel_properties, panels_of(designs)).buildable == 1
        return with_pressure(rng, designs.loc[sound].head(wanted), practice.dry_share)

    return draw


PLANK_ALLOYS = {"6082-T6": 10, "6005A-T6": 4, "6061-T6": 3, "5083-H111": 1}
WELDED_HATS = 0.2


def closed_sample(shape: str) -> Callable[[np.random.Generator, int], pd.DataFrame]:
    """Planks of a closed shape. Of the hats, some are welded on instead."""

    def draw(rng: np.random.Generator, wanted: int) -> pd.DataFrame:
        count, is_hat = 4 * wanted + 20, shape == "hat"

        def within(low: float, high: float) -> Floats:
            return np.exp(rng.uniform(np.log(low), np.log(high), count))

        def wall(width: Floats, stoutest: float, thinnest: float) -> Floats:
            return (width / within(stoutest, thinnest)).round(1).clip(min=2)

        spacing = within(*((150, 500) if is_hat else (80, 260))).round(-1)
        span = within(600, 2400).round(-1)
        height = (span * within(0.028, 0.11)).round()
        foot = is_hat * (spacing * rng.uniform(0.22, 0.6, count)).round()
        crown = (foot * rng.uniform(0.3, 1.0, count)).round()
        run = (foot - crown) / 2 if is_hat else spacing / 2
        bay, length = np.maximum(foot, spacing - foot), np.hypot(height, run)
        alloy, is_welded = pick(rng, PLANK_ALLOYS, count), is_hat & (rng.random(count) < WELDED_HATS)
        is_rough = rng.random(count) < 0.2
        designs = pd.DataFrame(
            {
                "span": span,
                "spacing": spacing,
                "plate_thickness": wall(bay, 20, 72),
                "plate_material": np.where(is_welded, pick(rng, PLATES, count), alloy),
                "stiffener_shape": shape,
                "stiffener_height": height,
                "web_thickness": wall(length, 18, 62),
                "flange_width": crown,
                "flange_thickness": wall(crown, 8, 45) if is_hat else wall(spacing, 24, 72),
                "foot_width": foot,
                "stiffener_material": alloy,
                "construction": np.where(is_welded, "welded", "extruded"),
                "plank_width": spacing * np.maximum(within(300, 750) // spacing, 1),
                "haz_width": np.where(is_rough, within(12, 40).round(), 25.0),
                "transverse_weld": pick(rng, {"ends": 8, "mid-span": 3, "none": 8}, count),
                "plate_deflection": np.where(is_rough, within(0.0015, 0.012).round(4), 0.005),
                "stiffener_bow": np.where(is_rough, within(0.0007, 0.004).round(4), 0.001),
                "stiffener_sway": 0.001,
            }
        )
        # The solver's time grows with the count of half-waves.
        sound = (height >= 30) & (height < 1.4 * spacing) & (run < 1.7 * height) & (span > 2 * spacing)
        sound &= (span < 17 * length) | (length < 22 * designs["web_thickness"])
        sound &= (span < 15 * bay) & (over_rows(panel_properties, panels_of(designs)).buildable == 1)
        return with_pressure(rng, designs.loc[sound].head(wanted), 0.5)

    return draw


def extruded_sample(rng: np.random.Generator, wanted: int) -> pd.DataFrame:
    """A yard's open stiffeners, as planks."""
    designs = sample(Practice(spacing=(130, 350), spacing_over_thickness=(26, 75), dry_share=0.5))(rng, wanted)
    alloy = pick(rng, PLANK_ALLOYS, len(designs))
    width = designs["spacing"] * np.maximum(rng.uniform(300, 750, len(designs)) // designs["spacing"], 1)
    planks = {"construction": "extruded", "plank_width": width, "plate_material": alloy, "stiffener_material": alloy}
    return with_pressure(rng, designs.assign(**planks), 0.5)


ROUNDED = {"plate_material": "5083-H116-ABS", "stiffener_material": "5083-H111-ABS"}


def rounded_sample(rng: np.random.Generator, wanted: int) -> pd.DataFrame:
    """Stout panels of 5083 with ABS's strengths, whose stiffeners have a very round knee."""
    designs = sample(Practice(spacing_over_thickness=(18, 55), span_over_spacing=(1.8, 4.5)))(rng, wanted)
    return with_pressure(rng, designs.assign(**ROUNDED), 0.3)


def butted_sample(heights: Span, rng: np.random.Generator, wanted: int) -> pd.DataFrame:
    """Decks of a heat-treated alloy with a weld at mid-span. `heights` are the stiffeners', over the span."""
    practice = Practice(spacing_over_thickness=(28, 60), height_over_span=heights)
    alloy = pick(rng, {"6082-T6": 3, "6061-T6": 1}, wanted)
    butted = {"plate_material": alloy, "stiffener_material": alloy, "transverse_weld": "mid-span", "pressure": 0.0}
    return sample(practice)(rng, wanted).assign(**butted)


def ferry_deck_sample(rng: np.random.Generator, wanted: int) -> pd.DataFrame:
    """As `rounded_sample`, and so stocky that they harden."""
    practice = Practice((200, 350), (2.0, 4.0), (18, 32), (0.11, 0.2), (18, 40), dry_share=1.0)
    return sample(practice)(rng, wanted).assign(**ROUNDED)


def slammed_angle_sample(rng: np.random.Generator, wanted: int) -> pd.DataFrame:
    """Wide angles on stout plate, under a pressure that takes 40 to 95% of their strength in bending or in shear."""
    practice = Practice((200, 380), (2.6, 5.8), (20, 50), (0.06, 0.12), (16, 38), flange_over_height=(0.4, 0.9))
    designs = sample(practice)(rng, 8 * wanted).query("stiffener_shape == 'angle'").head(wanted)
    unit = over_rows(pressure_loading, panels_of(designs.assign(pressure=1.0)))
    pressure = rng.uniform(0.4, 0.95, len(designs)) / np.maximum(unit.stiffener, unit.web_shear)
    return designs.assign(pressure=pressure.round())


SAMPLES = {
    "slammed-angles": slammed_angle_sample,
    "butted": functools.partial(butted_sample, (0.07, 0.13)),
    "butted-light": functools.partial(butted_sample, (0.045, 0.08)),
    "ferry-deck": ferry_deck_sample,
    "rounded": rounded_sample,
    "wide-flanges": sample(
        Practice((160, 280), (3.5, 7.0), (38, 70), (0.06, 0.11), (18, 40), flange_over_height=(0.7, 1.1), dry_share=0.1)
    ),
    "deep-webs": sample(Practice((200, 400), (2.4, 5.2), (28, 70), (0.08, 0.17), (40, 57), dry_share=0.0)),
    "hat": closed_sample("hat"),
    "double-skin": closed_sample("double-skin"),
    "extruded": extruded_sample,
    "yard": sample(Practice()),
    "slammed": sample(Practice(height_over_span=(0.07, 0.17), web_height_over_thickness=(24, 60), dry_share=0.0)),
    "thin-walled": sample(
        Practice((180, 450), (2.5, 5.6), (45, 108), (0.07, 0.17), (26, 57), (9, 22), (0.12, 0.9), (1.0, 3.5))
    ),
    "stocky": sample(Practice((200, 400), (1.5, 3.2), (13, 30), (0.1, 0.25), (8, 22), (5, 10), dry_share=0.7)),
    "stocky-steel": sample(
        Practice((400, 800), (1.5, 3.2), (14, 35), (0.1, 0.25), (8, 25), (6, 12), is_steel=True, dry_share=0.7)
    ),
    "rough": sample(Practice(rough_share=1.0)),
    "wide": sample(
        Practice((160, 500), (1.5, 7.0), (18, 115), (0.03, 0.2), (10, 58), (4, 22), (0.12, 1.1), (0.7, 3.5), False, 0.2)
    ),
    "steel": sample(
        Practice((500, 950), (2.5, 5.6), (28, 90), (0.03, 0.13), (12, 55), (7, 17), (0.2, 0.9), (1.0, 2.2), True, 0.2)
    ),
}
