import gzip
import json
import math
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scantling.dashboards.data.draft_review import review
from scantling.dashboards.data.study_form import NEW_STUDY, with_upload, with_value
from scantling.dashboards.data.workspace import Workspace
from scantling.explorer import InputError, load_study, pareto_front
from scantling.explorer.study_file.key_paths import value_at
from scantling.optimizers import optimize
from support import CASES, DECK, EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")

BOAT = {"length": 18, "beam": 4.8, "depth": 2.6, "displacement": 32, "speed": 28, "deadrise": 18}
CATAMARAN = {"length": 25, "beam": 5.6, "depth": 3.7, "draught": 1.3, "displacement": 85, "speed": 26, "deadrise": 18}
CATAMARAN |= {"hull_spacing": 6.2, "wet_deck_height": 1.4, "cross_beams": 10, "cross_web_thickness": 8}


@pytest.fixture
def workspace(tmp_path):
    return Workspace(None, tmp_path)


@pytest.fixture
def draft(workspace):
    return workspace.new_draft()


def filled(particulars, text=NEW_STUDY):
    for name, value in dict(particulars).items():
        text = with_value(text, ("vessel", name), value)
    return text


@settings(max_examples=15)
@given(st.permutations(list(CATAMARAN.items())))
def test_the_fields_may_be_filled_in_any_order(order):
    assert tomllib.loads(filled(order)) == tomllib.loads(filled(CATAMARAN))


def test_the_outline_has_the_beam_the_depth_and_the_deadrise(draft):
    layout = draft.read(text := filled(BOAT | {"beam": "15.748 ft"})).structure.layout
    assert layout.high - layout.low == pytest.approx(4800 + 2600j, abs=1)
    (y, z) = tomllib.loads(text)["strakes"][0]["points"][1]
    assert math.degrees(math.atan2(z, y)) == pytest.approx(18, abs=0.02)


def test_a_catamaran_turns_back_into_a_monohull(draft):
    assert list(draft.read(text := filled(CATAMARAN)).panels) == ["bottom", "side", "deck", "wet_deck"]
    assert list(
        draft.read(filled(dict.fromkeys(("hull_spacing", "cross_beams", "cross_web_thickness")), text)).panels
    ) == ["bottom", "side", "deck"]


def test_strakes_and_comments_of_the_users_own_are_left_alone():
    before = (EXAMPLES / "fast-ferry.toml").read_text("utf-8")
    assert filled({"beam": 12}, before) == before.replace("beam = 11\n", "beam = 12\n")


FIELDS = [
    ("name",),
    ("constraints", "beta_system", "min"),
    ("section", "plate_material"),
    ("panels", "deck", "frame_span"),
]
FIELDS += [("vessel", name) for name in CATAMARAN]
STARTS = [NEW_STUDY, *(path.read_text("utf-8") for path in sorted(EXAMPLES.glob("*.toml")))]


@settings(max_examples=60)
@given(
    st.sampled_from(STARTS),
    st.lists(st.tuples(st.sampled_from(FIELDS), st.sampled_from([None, 3, 4.5, '2" x'])), max_size=6),
)
def test_any_edits_leave_valid_toml_that_holds_the_last_value_and_can_be_reviewed(workspace, draft, text, edits):
    for keys, value in edits:
        text = with_value(text, keys, value)
        assert value_at(tomllib.loads(text), *keys) == value
    found = review(workspace, draft, text)
    assert found.standing or found.problems


def test_a_rule_brings_its_alloys_and_its_sea(draft):
    study = draft.read(filled(BOAT | {"rule": "iso-12215-5"}))
    assert (study.classification.rule.name, study.stock.materials["5083-H116"].haz_proof_stress) == ("iso-12215-5", 125)
    assert not study.warnings


def test_a_least_index_comes_and_goes(draft):
    text = with_value(filled(BOAT), keys := ("constraints", "beta_system", "min"), 3.5)
    assert draft.read(text).goals.constraints["beta_system"] == {"min": 3.5}
    assert tomllib.loads(with_value(text, keys, None)) == tomllib.loads(filled(BOAT))


def test_an_unfinished_form_is_drawn_and_is_told_what_it_lacks(workspace, draft):
    found = review(workspace, draft, filled({"beam": 4, "depth": 2, "deadrise": 10, "speed": -3}))
    assert (found.standing, found.jobs) == ("These particulars are missing: length, displacement.", [])
    assert [problem.words.partition(":")[0] for problem in found.problems] == ["vessel.speed"]
    assert found.to_draw.structure.layout.high == 2000 + 2000j


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"depth": 0.4}, "chine is above"), ({"hull_spacing": 2}, "overlap"), ({"wet_deck_height": 3}, "wet deck")],
)
def test_particulars_that_make_no_hull_are_refused(workspace, draft, changes, words):
    found = review(workspace, draft, filled(CATAMARAN | changes))
    assert (words in found.problems[0].words, found.jobs) == (True, [])


@pytest.mark.slow
@pytest.mark.parametrize(
    "vessel",
    [
        {
            "rule": "iso-12215-5",
            "length": 7,
            "beam": 2.3,
            "depth": 1.2,
            "displacement": 2.5,
            "speed": 35,
            "deadrise": 20,
        },
        BOAT,
        CATAMARAN,
        {
            "service": "high-speed",
            "length": 70,
            "beam": 11,
            "depth": 7.5,
            "displacement": 650,
            "speed": 35,
            "deadrise": 20,
        },
    ],
    ids=["7 m", "18 m", "catamaran", "70 m"],
)
def test_the_forms_sizes_hold_a_design_that_passes_class(vessel, client, tmp_path):
    (tmp_path / "study.toml").write_text(filled(vessel), encoding="utf-8")
    optimize(load_study(tmp_path / "study.toml"), tmp_path / "s.zarr", client=client, evaluations=20_000)
    assert pareto_front(tmp_path / "s.zarr").class_utilization.max() <= 1


def test_a_drawing_gives_the_section_and_a_panel_for_each_layer(draft):
    name = draft.add("C:\\fakepath\\patrol-ship.dxf", (EXAMPLES / "patrol-ship.dxf").read_bytes())
    particulars = {"length": 62, "beam": 9.4, "displacement": 480, "speed": 28, "deadrise": 15}
    study = draft.read(filled(particulars, with_upload(NEW_STUDY, name, draft.folder)))
    example = load_study(EXAMPLES / "patrol-ship.toml")
    assert (study.structure.strakes, study.panels.keys()) == (example.structure.strakes, example.panels.keys())
    locations = {panel: study.inputs[keys["location"]].values[0] for panel, keys in study.panels.items()}
    assert (locations["main_deck"], locations["lower_deck"]) == ("strength-deck", "deck")


@pytest.mark.parametrize(
    ("folder", "panels"), [("dxf-layer-names", {"bottom_plt", "side_shell", "main_deck"}), ("dxf-one-layer", {"hull"})]
)
def test_a_layer_that_starts_with_a_digit_gives_a_panel_too(folder, panels, draft):
    name = draft.add("midship.dxf", (CASES / "as-saved" / folder / "midship.dxf").read_bytes())
    assert tomllib.loads(with_upload(NEW_STUDY, name, draft.folder))["panels"].keys() == panels


def test_a_stock_list_takes_the_place_of_the_sizes_on_offer(draft):
    text = filled(BOAT)
    for name, content in {
        "tees.csv": "Part No,Type,Depth,Web thk,Flange width,tf\nA1,T,60,3,30,4\nA2,T,80,4,40,5\n",
        "plates.csv": "Alloy,Temper,Thickness\n5083,H116,4\n5383,H116,6\n",
    }.items():
        text = with_upload(text, draft.add(name, content.encode()), draft.folder)
    study = draft.read(text)
    assert (study.inputs["side.profile"].values, study.values_in_panels("plate_thickness")) == (("A1", "A2"), {4, 6})


def test_a_list_of_profiles_is_not_also_one_of_plates_and_its_bad_cell_is_the_studys_problem(workspace, draft):
    name = draft.add("flats.csv", b"Type,Alloy,Height,Thickness\nFB,6061-T6,60,five\n")
    text = with_upload(filled(BOAT), name, draft.folder)
    assert tomllib.loads(text)["catalogues"] == {"profiles": "flats.csv"}
    (problem,) = review(workspace, draft, text).problems
    assert problem.words.startswith("catalogues.profiles: flats.csv, row 2")


def test_one_workbook_may_hold_both_and_serve_a_lone_panel(draft):
    name = draft.add("yard.xlsx", (CASES / "small-craft/yard.xlsx").read_bytes())
    text = with_upload(DECK.read_text("utf-8").partition("[baseline]")[0], name, draft.folder)
    assert {"profile", "plate"} <= draft.read(text).design_axes.keys()


def test_a_table_that_is_no_stock_list_is_kept_and_says_why(draft):
    name = draft.add("raos.csv", (EXAMPLES / "seaway-raos.csv").read_bytes())
    with pytest.raises(InputError, match="not a stock list: that needs columns"):
        with_upload(NEW_STUDY, name, draft.folder)
    assert [path.name for path in draft.uploads] == ["raos.csv"]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.toml", lambda: b"#" * (5 * 2**20 + 1), "larger than 5 MB"),
        ("a.toml", lambda: gzip.compress(b"#" * (5 * 2**20 + 1)), "larger than 5 MB"),
        ("a.dxf", lambda: bytes(50 * 2**20 + 1), "larger than 50 MB"),
        ("a.py", bytes, "ends in one of"),
        (".hidden.csv", bytes, "not a plain name"),
    ],
)
def test_an_upload_has_the_limits_of_a_file_and_a_refused_one_costs_nothing(draft, name, content, words):
    draft.save("name = 'mine'")
    with pytest.raises(InputError, match=words):
        draft.add(name, content())
    assert (draft.text, draft.uploads) == ("name = 'mine'", [])


@pytest.mark.parametrize("name", ["stock.csv", "../../stock.csv", "{outside}", "link.csv", "../{other}/stock.csv"])
@pytest.mark.parametrize("key", ["catalogues.plates", "load_spectrum.record", "seaway.raos"])
def test_a_study_from_the_browser_reads_nothing_outside_its_folder(workspace, draft, name, key, tmp_path):
    """Not the server's working folder, and not another study's uploads."""
    (outside := tmp_path / "stock.csv").write_text("secret,thickness\n5083,6\n")
    (other := workspace.new_draft()).add("stock.csv", outside.read_bytes())
    (draft.folder.path / "link.csv").symlink_to(outside)
    table, key = key.split(".")
    text = (
        DECK.read_text("utf-8") + f"[{table}]\n{key} = {json.dumps(name.format(outside=outside, other=other.name))}\n"
    )
    text += {"seaway": 'scatter = "dnv-5"', "load_spectrum": 'duration = "1 day"'}.get(table, "")
    with pytest.raises(InputError, match="uploaded with the study") as refusal:
        workspace.start(draft, text, "sweep")
    assert "secret" not in str(refusal.value)


def test_an_upload_stays_in_its_folder_and_an_address_cannot_name_another(workspace, draft, tmp_path):
    assert draft.add("../../stock.csv", b"a") == "stock.csv"
    assert list(tmp_path.rglob("stock.csv")) == [draft.folder.path / "stock.csv"]
    assert [workspace.draft(name) for name in ("..", "", f"{draft.name}/..")] == [None] * 3
