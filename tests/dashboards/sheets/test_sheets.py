"""`scantling draw`. What is expected is the study that was drawn."""

import re
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from page_support import MARKUP
from plank_support import DOUBLE_SKIN, HAT, box, box_tables, plank
from scantling.dashboards.plots.style import FAILS_FIRST, FAILS_LATER, METAL
from scantling.dashboards.sheets.files import write_sheet
from scantling.dashboards.sheets.sketches import sketch
from scantling.explorer import load_study
from section_support import CASES, assert_same, hulls, quietly, section
from support import CATAMARAN, DECK, EXAMPLES, scantling, set_flags

SECTION = CASES / "spacing-as-built" / "section.toml"


def svg_texts(path):
    return [element.text for element in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


@settings(max_examples=25)
@given(hulls(), st.booleans())
def test_a_dxf_reads_back_as_the_same_section(tmp_path_factory, hull, symmetric):
    path, study = tmp_path_factory.mktemp("drawn") / "a.dxf", quietly(section, *hull)
    quietly(write_sheet, study, {}, path)
    assert_same(quietly(section, *hull, drawing=str(path), symmetric=symmetric), study, rtol=1e-5)


@pytest.mark.parametrize(
    "study", [CATAMARAN, CASES / "as-built" / "section.toml", EXAMPLES / "patrol-ship.toml"], ids=lambda path: path.stem
)
def test_so_do_whole_ships(study, tmp_path):
    sizes = {name: axis.values[-1] for name, axis in quietly(load_study, study).design_axes.items()}
    assert scantling("draw", study, "-o", tmp_path / "a.dxf", *set_flags(sizes)).code == 0
    assert not ezdxf.readfile(tmp_path / "a.dxf").audit().has_errors
    assert_same(
        quietly(load_study, study, sizes | {"drawing": str(tmp_path / "a.dxf")}),
        quietly(load_study, study, sizes),
        rtol=1e-5,
    )


def test_a_section_has_its_dimensions_its_stiffeners_and_its_schedule(tmp_path):
    for name in ("a.svg", "a.dxf"):
        assert scantling("draw", SECTION, "-o", tmp_path / name, *set_flags({"name": MARKUP})).code == 0
    assert {MARKUP, "2500", "2000", "335", "7×184.9", "T60×3.5+35×5 6082-T6"} <= set(svg_texts(tmp_path / "a.svg"))
    assert (tmp_path / "a.svg").read_text("utf-8").count('class="stiffener"') == 12 + 16 + 12
    space = ezdxf.readfile(tmp_path / "a.dxf").modelspace()
    assert {round(dimension.get_measurement()) for dimension in space.query("DIMENSION")} == {2500, 2000, 335, 1665}
    assert len(space.query("INSERT")) == 40


@pytest.mark.parametrize(
    ("units", "texts"), [("si", {"300", "70", "40", "plate 6", "web 4"}), ("us", {"11.811", "plate 0.236"})]
)
def test_a_panel_has_its_sizes(units, texts, tmp_path):
    assert scantling("--units", units, "draw", DECK, "-o", tmp_path / "a.svg").code == 0
    assert texts <= set(svg_texts(tmp_path / "a.svg"))


@pytest.mark.parametrize("sizes", [{"plate_thickness": 6.35}, {"plate_thickness": 12.5, "spacing": 900}])
def test_a_panels_thickness_is_not_rounded(sizes, tmp_path):
    assert scantling("draw", DECK, "-o", tmp_path / "a.svg", *set_flags(sizes)).code == 0
    assert f"plate {sizes['plate_thickness']}" in svg_texts(tmp_path / "a.svg")


def test_a_sketch_marks_the_heat_affected_zones_of_aluminium_alone(deck):
    """Each of the two stiffeners has one zone in the plate, and one in its web."""
    steel = quietly(load_study, EXAMPLES / "high-tensile-deck.toml")
    assert [sketch(study, study.baseline, 170).count('class="haz"') for study in (deck, steel)] == [4, 0]


@pytest.mark.parametrize(
    ("failing", "top_and_bottom"), [(["bottom", "rest"], [FAILS_LATER, FAILS_FIRST]), (["rest"], [FAILS_FIRST, METAL])]
)
def test_a_sketch_colours_the_panels_by_their_order_of_failure(failing, top_and_bottom):
    drawn = ElementTree.fromstring(sketch(quietly(load_study, SECTION), {}, 170, failing))
    plates = drawn.findall(".//*[@class='plating']")
    heights = [[float(y) for y in re.findall(r" ([\d.]+)", plate.get("d"))] for plate in plates]
    from_the_top = [plates[row].get("stroke") for row in np.argsort([np.mean(each) for each in heights])]
    assert list(dict.fromkeys(from_the_top)) == top_and_bottom


def test_a_design_that_falls_short_says_so_on_its_drawing(tmp_path):
    outcome = scantling("draw", SECTION, "-o", tmp_path / "a.svg", "--set", "plate_thickness=3")
    for text in (outcome.err, " ".join(svg_texts(tmp_path / "a.svg"))):
        assert "bottom: plate utilization 2.4, limit 1.9" in text
        assert "ruled out by plate_utilization at most 0.9" in text
    assert "cannot be built" in scantling("draw", SECTION, "-o", tmp_path / "b.svg", "--set", "flange_width=300").err


def test_only_a_dxf_that_scantling_wrote_is_replaced(tmp_path):
    assert [scantling("draw", DECK, "-o", tmp_path / "a.dxf").code for _ in range(2)] == [0, 0]
    (tmp_path / "b.dxf").write_bytes(theirs := (CASES / "invented_section.dxf").read_bytes())
    assert "is left alone" in scantling("draw", DECK, "-o", tmp_path / "b.dxf").err
    assert (tmp_path / "b.dxf").read_bytes() == theirs
    assert "must end in .svg or .dxf" in scantling("draw", DECK, "-o", tmp_path / "a.pdf").err


@pytest.mark.parametrize(("sizes", "walls", "words"), [(HAT, 3, {"130", "60"}), (DOUBLE_SKIN, 3, {"flange 4"})])
def test_a_closed_shape_is_drawn_with_its_sizes_and_its_plank(tmp_path, sizes, walls, words):
    for name in ("a.svg", "a.dxf"):
        quietly(write_sheet, plank(sizes, plank_width=600), {}, tmp_path / name)
    texts = svg_texts(tmp_path / "a.svg")
    assert words | {"82", "web 3"} <= set(texts)
    assert any("Extruded planks: 600 wide" in text for text in texts)
    drawing = ezdxf.readfile(tmp_path / "a.dxf")
    assert not drawing.audit().has_errors
    assert len(drawing.modelspace().query("INSERT")[0].block().query("LWPOLYLINE")) == walls


@pytest.mark.parametrize("sizes", [HAT, DOUBLE_SKIN])
def test_a_section_with_closed_shapes_reads_back_from_its_dxf(tmp_path, sizes):
    quietly(write_sheet, box(sizes), {}, tmp_path / "a.dxf")
    tables = box_tables(sizes, drawing=str(tmp_path / "a.dxf"))
    del tables["strakes"]
    assert_same(quietly(load_study, tables), box(sizes), rtol=1e-5)
