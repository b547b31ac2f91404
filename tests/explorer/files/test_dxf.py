"""A section read from a drawing. What is expected is the same section, typed as strakes."""

import math
import re

import ezdxf
import pytest
from ezdxf.math import Matrix44, rational_bspline_from_arc
from ezdxf.tools.standards import setup_linetypes
from ezdxf.xclip import XClip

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
    space.add_wipeout([(1900, 2900), (2100, 3100)])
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
        (lambda _, space: space.add_line((0, 0), (math.nan, 9), DECK), "LINE on 'Deck' has a damaged coordinate"),
        (loop, "a block inside itself"),
        (lambda _, space: space.add_wipeout([(-50, 2900), (4050, 3100)]), "a wipeout may hide a LINE on layer 'Deck'"),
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


@pytest.mark.parametrize("line_end", [b"\r\n", b"\r\r\n", b"\r", b"  \n"])
def test_line_ends_do_not_matter(line_end, read, tmp_path):
    document, space = new()
    half(space)
    expected, path = read(document), tmp_path / "a.dxf"
    path.write_bytes(line_end.join(path.read_bytes().splitlines()))
    assert (
        load_study(CASES / "camber" / "camber-1.toml", {"drawing": str(path)}).to_document() == expected.to_document()
    )


TWEEN_DECK = (0, 1500), (4000, 1500)


def in_block(document, name="old", **attributes):
    document.blocks.new(name).add_line(*TWEEN_DECK, DECK | attributes)
    return name


def in_two_blocks(document, space):
    document.blocks.new("outer").add_blockref(in_block(document), (0, 0), {"layer": "frozen"})
    space.add_blockref("outer", (0, 0))


def clipped_away(document, space):
    XClip(space.add_blockref(in_block(document), (0, 0))).set_block_clipping_path([(0, 0), (4000, 900)])


UNSEEN = {
    "invisible": lambda document, space: space.add_line(*TWEEN_DECK, DECK | {"invisible": 1}),
    "transparent": lambda document, space: setattr(space.add_line(*TWEEN_DECK, DECK), "transparency", 1.0),
    "invisible in a block": lambda document, space: space.add_blockref(in_block(document, invisible=1), (0, 0)),
    "invisible block": lambda document, space: space.add_blockref(in_block(document), (0, 0), {"invisible": 1}),
    "frozen block": lambda document, space: space.add_blockref(in_block(document), (0, 0), {"layer": "FROZEN"}),
    "frozen inner block": in_two_blocks,
    "a panel's layer that is off": lambda document, space: space.add_line(*TWEEN_DECK, {"layer": "off"}),
    "block that takes a layer that is off": lambda document, space: space.add_blockref(
        in_block(document, layer="0"), (0, 0), {"layer": "off"}
    ),
    "paper space": lambda document, space: document.paperspace().add_line(*TWEEN_DECK, DECK),
    "clipped away": clipped_away,
    "chain line": lambda document, space: space.add_line(*TWEEN_DECK, DECK | {"linetype": "DASHDOT"}),
    "dashed line": lambda document, space: space.add_line(*TWEEN_DECK, DECK | {"linetype": "DASHED"}),
    "chain line by its block": lambda document, space: space.add_blockref(
        in_block(document, linetype="BYBLOCK"), (0, 0), {"linetype": "CENTER"}
    ),
}


@pytest.mark.parametrize("kind", UNSEEN)
def test_what_is_not_shown_as_plating_is_no_structure(kind, read):
    document, space = new()
    setup_linetypes(document)
    document.layers.add("frozen").freeze()
    document.layers.add("off").off()
    half(space)
    UNSEEN[kind](document, space)
    assert_same(quietly(read, document, layers={"deck": ["Deck", "off"]}), typed())


def test_a_block_on_a_layer_that_is_off_still_shows_its_other_layers(read):
    """As in AutoCAD, where that is the difference between off and frozen."""
    document, space = new()
    half(document.blocks.new("section"))
    document.layers.add("blocks").off()
    space.add_blockref("section", (0, 0), {"layer": "blocks"})
    assert_same(read(document), typed())


def test_a_whole_layer_of_dashed_lines_is_plating_and_a_hidden_one_is_named(read):
    document, space = new()
    setup_linetypes(document)
    half(space)
    layer = document.layers.add("Deck", linetype="DASHED")
    assert_same(read(document), typed())
    layer.freeze()
    with pytest.raises(InputError, match=r"no lines on a layer named deck: .*'Deck' \(it is hidden\)"):
        read(document)


def test_hidden_stiffeners_are_not_placed(read):
    document, space = new()
    half(space)
    document.blocks.new("tee").add_line((0, 0), (0, -80))
    document.layers.add("Stiffeners-deck").off()
    space.add_blockref("tee", (2000, 3000), {"layer": "Stiffeners-deck"})
    with pytest.warns(ScantlingWarning, match="left out block on layer 'Stiffeners-deck' .* since it is hidden"):
        assert_same(read(document), typed())


@pytest.mark.parametrize("mirror", [1, -1])
@pytest.mark.parametrize(
    "clip",
    [
        [(0, 0), (4000, 3000)],
        [(0, -9), (5000, -9), (5000, 3500), (3500, 3500), (3500, 3000), (0, 3000)],
    ],
    ids=["on the plating", "concave"],
)
def test_a_clip_cuts_lines_and_arcs_in_its_blocks_own_frame(clip, mirror, read):
    document, space = new()
    half(inner := document.blocks.new("inner"))
    inner.add_lwpolyline([(2000, 3000), (2000, 5000), (0, 5000)], dxfattribs=DECK)
    inner.query("LINE")[0].dxf.end = (-2500, 0)
    XClip(document.blocks.new("outer").add_blockref("inner", (700, 700))).set_block_clipping_path(clip)
    space.add_blockref("outer", (-700 * mirror, -700), {"xscale": mirror})
    assert_same(read(document), typed())


def test_a_clip_through_a_circle_leaves_an_arc_and_one_that_is_off_leaves_all(read):
    document, space = new()
    flats(space)
    document.blocks.new("round").add_arc((3000, 1000), 1000, 200, 70, dxfattribs=HULL)
    (clip := XClip(space.add_blockref("round", (0, 0)))).set_block_clipping_path([(3000, -50), (4050, 1000)])
    assert_same(read(document), typed())
    clip.disable_clipping()
    assert evaluate(quietly(read, document)).area.item() > evaluate(typed()).area.item()


def test_an_inverted_clip_hides_what_is_inside_it(read):
    document, space = new()
    half(block := document.blocks.new("section"))
    block.add_line((1000, 1500), (2000, 1500), DECK)
    (clip := XClip(space.add_blockref("section", (0, 0)))).set_block_clipping_path([(500, 1000), (2500, 2000)])
    clip.invert_clipping_path(ignore_acad_compatibility=True)
    assert_same(read(document), typed())


def on_layers(bottom, side, deck):
    document, space = new()
    half(space)
    for entity, layer in zip(space, (bottom, side, deck, bottom), strict=True):
        entity.dxf.layer = layer
    return document


@pytest.mark.parametrize(
    ("layers", "stated"),
    [
        (("210-HULL PLT", "210-HULL PLT", "230_Main Deck"), {}),
        (("HullPlate", "HullPlate", "Decks"), {}),
        (("MID$0$HULL", "MID$0$HULL", "2DECK"), {}),
        (("SHELL BTM", "SHELL SIDE", "DECK"), {"hull": ["shell*"]}),
        (("0", "10", "DK [1]"), {"hull": ["0", "10", "KEEL*"], "deck": "DK [1]"}),
        (("DECK", "DECK", "HULL"), {"hull": "DECK", "deck": "HULL"}),
    ],
)
def test_a_panel_finds_its_layers_by_a_word_or_as_the_study_says(layers, stated, read):
    assert_same(read(on_layers(*layers), layers=stated), typed())


def test_a_layer_goes_to_the_panel_that_shares_most_of_its_name(read):
    panels = {"deck": {}, "wet_deck": {"plate_thickness": 9}, "side": {}}
    study = read(on_layers("1 WET DECK", "2 SIDE", "3 MAIN DECK"), panels=panels)
    assert {strake.panel for strake in study.structure.strakes if "WET" in strake.name} == {"wet_deck"}


@pytest.mark.parametrize(
    ("layers", "stated", "message"),
    [
        (("HULL A", "HULL B", "DECK"), {}, r"'HULL A', 'HULL B' could be hull; .* layers = \{ hull = "),
        (("HULL", "HULL", "DECK BEAMS"), {}, "no lines on a layer named deck"),
        (("HULL DECK", "HULL DECK", "X"), {}, "'HULL DECK' could be deck or hull"),
        (("A", "A", "B"), {"hull": "*", "deck": "B"}, "'B' could be deck or hull"),
        (("HULL", "HULL", "DECK"), {"dek": "B"}, r"layers\.dek: .*did you mean deck"),
        (("HULL", "HULL", "DECK"), {"deck": 0}, "names of layers in quotation marks"),
        (("HULL", "HULL", "DECK"), "DECK", r"section\.layers"),
        (("HULL", "HULL", "DECK"), {"deck": "DK"}, "no lines on a layer named deck"),
    ],
)
def test_layers_that_cannot_be_told_apart_are_refused(layers, stated, message, read):
    with pytest.raises(InputError, match=message):
        read(on_layers(*layers), layers=stated)


@pytest.mark.parametrize(
    ("turn", "message"),
    [
        (Matrix44.scale(1, -1, 1), "upside down"),
        (Matrix44.z_rotate(math.pi), "upside down"),
        (Matrix44.z_rotate(math.pi / 2), "deck stands on end"),
        (Matrix44.z_rotate(-math.pi / 2), "deck stands on end"),
        (Matrix44.x_rotate(-math.pi / 2), "upside down"),
        (Matrix44.x_rotate(math.pi / 2) * Matrix44.z_rotate(0.5), "does not lie in a plane"),
    ],
)
def test_a_section_that_is_turned_is_refused_even_without_a_vessel(turn, message, read):
    document, space = new()
    half(space)
    for entity in space:
        entity.transform(turn)
    with pytest.raises(InputError, match=message):
        read(document)


@pytest.mark.parametrize(("turn", "shift"), [(Matrix44.x_rotate(math.pi / 2), (0, 12, 0)), (Matrix44(), (0, 0, 9000))])
def test_a_line_out_of_the_plane_is_seen_in_it(turn, shift, read):
    document, space = new()
    half(space)
    for entity in space:
        entity.transform(turn)
    space.query("LINE")[2].translate(*shift)
    with pytest.warns(ScantlingWarning, match="mm out of plane"):
        assert_same(read(document), typed())


@pytest.fixture
def edited(read, tmp_path):
    def edited(edit):
        document, space = new()
        half(space)
        space.add_line((77, 77), (99, 99), {"layer": "_sketch"})
        read(document)
        (path := tmp_path / "a.dxf").write_bytes(edit(path.read_bytes()))
        return load_study(CASES / "camber" / "camber-1.toml", {"drawing": str(path)})

    return edited


@pytest.mark.parametrize(
    "edit",
    [
        lambda data: data.replace(b"\n4000.0\n", b"\n4,0E+3\n"),
        lambda data: data.replace(b"\n  0\nLINE", b"\n\n  0\nLINE"),
        lambda data: data + b"\x1a\0\0 saved by a plotter",
        lambda data: data.removesuffix(b"  0\nEOF\n"),
        lambda data: data.replace(b"\n77.0\n", b"\n-1.#IND\n"),
        lambda data: re.sub(rb"(LINE\n  5\n\w+\n330\n)\w+", rb"\g<1>FFFF", data),
        lambda data: re.sub(rb"(LINE\n  5\n)\w+", rb"\g<1>0", data),
        lambda data: re.sub(rb"100\nAcDb(Entity|Line|Circle|Arc)\n", b"", data),
    ],
    ids=[
        "some commas",
        "blank lines",
        "after the end",
        "no end mark",
        "elsewhere",
        "lost owner",
        "handle 0",
        "no subclasses",
    ],
)
def test_other_slips_of_exporters(edit, edited):
    assert_same(edited(edit), typed())


@pytest.mark.parametrize(
    ("written", "message"),
    [(b"4,000", "commas"), (b"4,000.0", "commas"), (b"4.0D+03", "damaged coordinate"), (b"40x0", "damaged coordinate")],
)
def test_a_coordinate_is_never_cut_short(written, message, edited):
    with pytest.raises(InputError, match=message):
        edited(lambda data: data.replace(b"\n4000.0\n", b"\n%s\n" % written))


def test_a_block_in_another_file_is_named(read):
    document, space = new()
    half(space)
    document.add_xref_def("decks.dwg", "decks")
    space.add_blockref("decks", (0, 0))
    with pytest.warns(ScantlingWarning, match="left out INSERT on layer '0'.* in another file"):
        read(document)


def test_too_many_entities_are_refused_before_the_file_is_parsed(tmp_path):
    (path := tmp_path / "a.dxf").write_text("0\nSECTION\n2\nENTITIES\n" + "0\nLINE\n" * 200_001 + "no code")
    with pytest.raises(InputError, match="has over 200,000 entities"):
        load_study(CASES / "camber" / "camber-1.toml", {"drawing": str(path)})
