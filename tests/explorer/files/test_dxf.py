"""A section read from a drawing. What is expected is the same section, typed as strakes."""

import math

import ezdxf
import pytest
from ezdxf.math import Matrix44, rational_bspline_from_arc

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study, schedule
from section_support import CASES, assert_same, quietly, section

pytestmark = pytest.mark.filterwarnings("error::scantling.explorer.ScantlingWarning")

HULL, DECK = {"layer": "HULL"}, {"layer": "Deck"}
PANELS = {"deck": {"pressure": 10}}  # as in the study that reads the drawing
QUARTER = math.tan(math.pi / 8)
SHELL, TOP = [[0, 0], [4000, 0, 1000], [4000, 3000]], [[4000, 3000], [0, 3000]]


def typed(*stiffeners):
    return section([("hull", SHELL), ("deck", TOP, *stiffeners)], PANELS)


def new(units=4, version="R2010"):
    document = ezdxf.new(version, units=units) if version != "R12" else ezdxf.new(version)
    return document, document.modelspace()


@pytest.fixture
def read(tmp_path):
    def read(document, fmt="asc", **changes):
        document.saveas(tmp_path / "a.dxf", fmt=fmt)
        return load_study(CASES / "camber" / "camber-1.toml", {"drawing": str(tmp_path / "a.dxf")} | changes)

    return read


def flats(space):
    """All but the bilge, drawn in no one direction."""
    space.add_line((3000, 0), (0, 0), HULL)
    space.add_line((4000, 1000), (4000, 3000), HULL)
    space.add_line((0, 3000), (4000, 3000), DECK)


def half(space):
    flats(space)
    space.add_arc((3000, 1000), 1000, 270, 0, dxfattribs=HULL)


BILGES = {
    "arc": lambda space: space.add_arc((3000, 1000), 1000, 270, 0, dxfattribs=HULL),
    "mirrored arc": lambda space: space.add_arc(
        (-3000, 1000), 1000, 180, 270, dxfattribs=HULL | {"extrusion": (0, 0, -1)}
    ),
    "bulge": lambda space: space.add_lwpolyline([(4000, 1000, -QUARTER), (3000, 0, 0)], "xyb", dxfattribs=HULL),
    "old polyline": lambda space: space.add_polyline2d([(3000, 0, QUARTER), (4000, 1000, 0)], "xyb", dxfattribs=HULL),
    "ellipse": lambda space: space.add_ellipse((3000, 1000), (1000, 0), 1, -math.pi / 2, 0, HULL),
    "spline": lambda space: space.add_spline(dxfattribs=HULL).apply_construction_tool(
        rational_bspline_from_arc((3000, 1000), 1000, 270, 360)
    ),
}


@pytest.mark.parametrize("kind", BILGES)
def test_every_kind_of_curve_is_read(kind, read):
    document, space = new()
    flats(space)
    BILGES[kind](space)
    assert_same(read(document), typed(), rtol=1e-3 if kind in ("ellipse", "spline") else 1e-6)


@pytest.mark.parametrize(("code", "millimetres"), [(1, 25.4), (2, 304.8), (5, 10), (6, 1000)])
def test_the_files_units_are_used(code, millimetres, read):
    document, space = new(code)
    half(space)
    for entity in space:
        entity.scale_uniform(1 / millimetres)
    assert_same(read(document), typed())


def test_units_that_are_absent_or_absurd_are_named_and_can_be_given(read):
    old, metres = new(version="R12"), new(6)
    half(old[1])
    half(metres[1])
    with pytest.warns(ScantlingWarning, match="has no units .* read in mm"):
        assert_same(read(old[0]), typed())
    with pytest.raises(InputError, match=r"in its units \(m\) the section is 4000 m across; set drawing_units"):
        read(metres[0])
    assert_same(read(metres[0], fmt="bin", drawing_units="mm"), typed())


@pytest.mark.parametrize("symmetric", [True, False])
def test_blocks_are_taken_apart_and_either_half_or_the_whole_may_be_drawn(symmetric, read):
    document, space = new()
    inner, outer = document.blocks.new("inner"), document.blocks.new("outer", base_point=(500, 500))
    half(inner)
    inner.query("*[layer=='HULL']").layer = "0"
    outer.add_blockref("inner", (500, 500), HULL)
    space.add_blockref("outer", (0, 0), {"xscale": -1})
    if symmetric:
        assert_same(read(document), typed())
    space.add_blockref("outer", (0, 0))
    assert_same(read(document, symmetric=symmetric), typed())


def test_a_section_cut_from_a_model_stands_upright(read):
    document, space = new()
    half(space)
    for entity in space:
        entity.transform(Matrix44.ucs(*map(ezdxf.math.Vec3, ((0, 1, 0), (0, 0, 1), (1, 0, 0), (35_000, 0, 0)))))
    assert_same(read(document), typed())


@pytest.mark.parametrize("miss", [0.3, 2, -2, 4.5])
def test_small_gaps_and_overshoots_are_closed(miss, read):
    document, space = new()
    space.add_lwpolyline([(miss, 0, 0), (3000, 0, QUARTER), (4000, 1000, 0), (4000, 3000, 0)], "xyb", dxfattribs=HULL)
    space.add_line((4000 - miss, 3000), (0, 3000), DECK)
    space.add_line((1400, miss), (1400, 3000 - miss), HULL)
    true = section([("hull", SHELL), ("deck", TOP), ("hull", [[1400, 0], [1400, 3000]])], PANELS)
    assert_same(read(document), true, rtol=1e-4)


def test_a_wider_gap_is_named(read):
    document, space = new()
    half(space)
    space.query("LINE")[2].dxf.end = (3990, 3000)
    with (
        pytest.warns(ScantlingWarning, match=r"LINE on layer 'Deck' at \[1995, 3000\] at \[3990, 3000\]"),
        pytest.warns(ScantlingWarning, match="nothing joins"),
    ):
        read(document)


def test_text_and_dimensions_are_ignored_and_the_rest_is_named_with_its_layer_and_place(read):
    document, space = new()
    half(space)
    space.add_text("PL 5", dxfattribs=DECK)
    space.add_mtext("PL 5", dxfattribs=DECK)
    space.add_linear_dim((0, -500), (0, 0), (4000, 0), dxfattribs=HULL).render()
    document.layers.add("sketch").off()
    space.add_line((0, 0), (900, 900), {"layer": "sketch"})
    assert_same(read(document), typed())
    space.add_line((0, 1000), (4000, 1000), {"layer": "TWEEN"})
    space.add_hatch(dxfattribs=DECK).paths.add_polyline_path([(0, 0), (200, 0), (200, 100), (0, 100)])
    with pytest.warns(ScantlingWarning) as caught:
        assert_same(read(document), typed())
    assert [str(warning.message).partition("a.dxf: ")[2].partition(", since")[0] for warning in caught] == [
        "left out LINE on layer 'TWEEN' at [2000, 1000]",
        "left out HATCH on layer 'Deck' at [100, 50]",
    ]


def test_blocks_on_the_stiffener_layer_place_the_stiffeners(read):
    document, space = new()
    half(space)
    document.blocks.new("tee").add_line((0, 0), (0, 80))
    girths = [400, 700, 1000, 1500, 1900, 2300, 2700, 3100, 3500, 4000]
    for girth in girths:
        space.add_blockref("tee", (4000 - girth, 2997.5), {"layer": "Stiffeners", "rotation": 180})
    assert_same(read(document), typed(girths))
    for mark in space.query("INSERT"):
        mark.dxf.rotation = 0
    assert_same(read(document), section([("hull", SHELL), ("deck", TOP, girths, "outside")], PANELS))
    space.add_blockref("tee", (2000, 1500), {"layer": "Stiffeners"})
    with pytest.warns(ScantlingWarning, match=r"left out the stiffener at \[2000, 1500\]"):
        read(document)


def test_the_sample_drawing_has_its_stiffeners():
    panels = {"panels": {name: {} for name in ("BOTTOM_PL8", "SIDE_PL6", "DECK_PL6")}}
    study = load_study(CASES / "camber" / "camber-1.toml", {"drawing": "../invented_section.dxf"} | panels)
    assert schedule(study).groupby("panel").stiffeners.sum().to_dict() == {
        "BOTTOM_PL8": 18,
        "DECK_PL6": 18,
        "SIDE_PL6": 16,
    }
    assert evaluate(study)["DECK_PL6.built_spacing"].item() == 600  # there is none on the centreline


def loop(document, space):
    document.blocks.new("a").add_blockref("a", (0, 0))
    space.add_blockref("a", (0, 0))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (
            lambda _, space: space.add_line((1000, 3001), (3000, 3001), DECK),
            r"drawing: LINE on layer 'Deck' at \[2000, 3001\]: overlaps",
        ),
        (lambda _, space: space.add_line((0, 0), (-900, 300), HULL), "has no mirror image"),
        (lambda _, space: [entity.translate(900, 0, 0) for entity in space], "put its centreline there"),
        (
            lambda _, space: space.query("LINE")[2].set_dxf_attrib("layer", "DK"),
            "no lines on a layer named deck: they are on 'HULL', 'DK'",
        ),
        (lambda _, space: space.add_line((0, 0), (math.nan, 9), DECK), "LINE on layer 'Deck' has a damaged coordinate"),
        (loop, "a block inside itself"),
    ],
)
def test_a_drawing_that_cannot_be_used_is_refused_by_name(spoil, message, read):
    document, space = new()
    half(space)
    spoil(document, space)
    with pytest.raises(InputError, match=message):
        quietly(read, document)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data[: len(data) // 2], "cut short"),
        (lambda _: b"", "is not a DXF"),
        (lambda _: b"AC1032\0\0", "is a DWG"),
    ],
)
def test_a_file_that_is_not_whole_dxf_is_refused(spoil, message, tmp_path):
    (tmp_path / "a.dxf").write_bytes(spoil((CASES / "invented_section.dxf").read_bytes()))
    with pytest.raises(InputError, match=message):
        load_study(CASES / "camber" / "camber-1.toml", {"drawing": str(tmp_path / "a.dxf")})


@pytest.mark.parametrize("line_end", [b"\r\n", b"\r", b"  \n"])
def test_line_ends_do_not_matter(line_end, read, tmp_path):
    document, space = new()
    half(space)
    expected, path = read(document), tmp_path / "a.dxf"
    path.write_bytes(line_end.join(path.read_bytes().splitlines()))
    assert (
        load_study(CASES / "camber" / "camber-1.toml", {"drawing": str(path)}).to_document() == expected.to_document()
    )
