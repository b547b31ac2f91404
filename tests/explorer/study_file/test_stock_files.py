"""Catalogues as yards keep them. Expected sizes are those in the files, with 25.4 mm to the inch."""

import openpyxl
import pytest

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study, pareto_front, sweep
from scantling.optimizers import optimize
from support import CATAMARAN, case, scantling

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
SIZES = ["stiffener_height", "web_thickness", "flange_width", "flange_thickness"]
HEAD = "Part No,Type,Depth,Web thk,Flange width,Flange thk\n"
TWO = HEAD + "A,Tee,50,3,30,4\nB,Flat bar,60,6,,\n"
ALLOYS = "Part,Type,Alloy,Temper,h,tw,bf,tf\nA,T,6061,T6,50,3,30,4\nB,FB,5083,H111,60,6,-,-\nC,FB,-,-,70,6,-,-\n"


def items(study, catalogue="profiles"):
    return study.to_document()["catalogues"][catalogue]


def sizes(study):
    return {name: [item[key] for key in SIZES] for name, item in items(study).items()}


def with_profiles(tmp_path, text, more=None, **options):
    (tmp_path / "stock.csv").write_text(text, encoding="utf-8")
    file = {"file": str(tmp_path / "stock.csv"), **options}
    return case("yard-workbook", {"catalogues.profiles": file if options else file["file"]} | (more or {}), "headings")


def test_the_small_cases():
    assert sizes(case("yard-workbook", name="fractions")) == {"T2": [50.8, 4.7625, 38.1, 4.7625], "FB": [50, 5, 0, 0]}
    assert sizes(case("yard-workbook", name="headings")) == {"EX-1": [50, 3, 30, 4]}
    with pytest.warns(ScantlingWarning, match="repeated in row 4; one of each is kept"):
        assert len(items(case("catalogue-repeats"))) == 2


def test_a_yards_workbook_runs_as_it_is_kept(client, tmp_path):
    study = case("yard-workbook")
    assert (len(items(study)), len(items(study, "plates"))) == (14, 10)
    assert sizes(study)["AK-L2.5"] == [63.5, 4.7625, 38.1, 4.7625]
    assert items(study, "plates")["PL-7"] == {"plate_material": "5083-H321", "plate_thickness": 7}
    optimize(study, tmp_path / "s.zarr", evaluations=1500, client=client)
    front = pareto_front(tmp_path / "s.zarr")
    assert list(front.stiffener_material) == [items(study)[name]["stiffener_material"] for name in front.profile]
    assert scantling("report", tmp_path / "s.zarr", "-o", tmp_path / "r.html").code == 0


@pytest.mark.parametrize(
    "text",
    [
        TWO + "Total,,,,,\n",
        TWO + "TOTAL: 2 items\n\n* Minimum order, 500 kg\n1) Sizes are nominal and may vary\n",
        TWO.replace("\nB", "\n" + HEAD + "B").replace("6,,", "6*,n/a,–"),
        TWO + "A,T-bar,50,3,30,4\n",
        "Die no.;Profile type;Overall height mm;tw [mm];bf [mm];tf [mm];Price (EUR);Price (USD)\n"
        "A;T;50;3,0;30;4;5;6\nB;FB;60;6;;;5;6\n",
    ],
    ids=["total", "footnotes", "second-page", "repeat", "other-headings"],
)
def test_other_ways_to_keep_it(text, tmp_path):
    assert sizes(with_profiles(tmp_path, text)) == {"A": [50, 3, 30, 4], "B": [60, 6, 0, 0]}


def test_fractions_under_a_row_of_inches(tmp_path):
    study = with_profiles(tmp_path, HEAD + ",,in,in,in,in\nA,L,2½,3/16,1 1/2,¼\n")
    assert sizes(study) == {"A": [63.5, 4.7625, 38.1, 6.35]}


def test_any_other_heading_is_mapped_in_the_study(tmp_path):
    text = TWO.replace("Depth", "Höhe")
    with pytest.raises(InputError, match=r"no column headed stiffener_height.*columns = \{ stiffener_height ="):
        with_profiles(tmp_path, text)
    assert sizes(with_profiles(tmp_path, text, columns={"stiffener_height": "Höhe (cm)"}))["A"][0] == 500


def test_sheets_that_are_not_read_are_named(tmp_path):
    book = openpyxl.Workbook()
    for title, row in (("Tees", ["A", "T", 50, 3, 30, 4]), ("Flats", ["B", "FB", 60, 6])):
        sheet = book.create_sheet(title)
        sheet.append(HEAD.strip().split(","))
        sheet.append(row)
    book.save(path := tmp_path / "stock.xlsx")
    with pytest.warns(ScantlingWarning, match="only the sheet 'Tees' was read, and not 'Flats'"):
        assert list(items(case("yard-workbook", {"catalogues.profiles": str(path)}, "headings"))) == ["A"]
    both = {"catalogues.profiles": {"file": str(path), "sheet": ["Tees", "Flats"]}}
    assert list(items(case("yard-workbook", both, "headings"))) == ["A", "B"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TWO + "C,Tee,,,,\n", "row 4 held no numbers"),
        (TWO + "C,Tee,3,0.25,2,0.25\n", "'C' has a stiffener_height of 3 mm; if these are inches"),
        (ALLOYS.replace("6061,T6", "6061,"), "row 2: no temper is given, so 6061-T6 is assumed"),
        (ALLOYS, "of its catalogue's alloy, and not of stiffener_material: A is 6061-T6, B is 5083-H111"),
    ],
)
def test_what_is_assumed_is_said(text, message, tmp_path):
    with pytest.warns(ScantlingWarning, match=message):
        with_profiles(tmp_path, text)


def plates(tmp_path, text, more=None):
    (tmp_path / "plates.csv").write_text(text)
    return case("temper", {"catalogues.plates": str(tmp_path / "plates.csv")} | (more or {}), "temper")


def test_a_temper_is_honoured_or_refused():
    with pytest.raises(InputError, match="row 4: plate_material: '6082-T4' is not known, and tempers differ"):
        case("temper", name="temper")
    study = case("temper", {"materials.6082-T4": {"like": "6082-T6", "proof_stress": 110}}, "temper")
    designs = evaluate(study, plate=list(items(study, "plates")))
    assert list(designs.plate_material) == ["5083-O", "5083-H111", "6082-T4"]
    stresses = 0.5 * 0.185 * (200 / designs.plate_thickness) ** 2  # a long clamped plate: p·b²/2t²
    assert list(stresses / designs.plate_utilization) == pytest.approx([125, 110, 110], rel=0.005)


@pytest.mark.parametrize("text", ["Material,t\nAA5083 O,6\n", "Alloy,Condition,Thk\nEN AW-5083-O,O,6\n"])
def test_other_ways_to_give_a_temper(text, tmp_path):
    assert evaluate(plates(tmp_path, text)).plate_material.item() == "5083-O"


@pytest.mark.parametrize("row", ["5083,H32,6", "5083-H116,O,6", "5754,H111,6", ",O,6"])
def test_no_temper_is_replaced(row, tmp_path):
    with pytest.raises(InputError, match="row 2"):
        plates(tmp_path, f"Alloy,Temper,Thickness\n{row}\n")


def test_a_profile_is_of_its_listed_alloy():
    from_file = evaluate(case("temper", name="profile-alloy")).iloc[0]
    by_hand = {"profile": "generic-FB50x5", "stiffener_material": "5083-H111"}
    assert from_file.drop("profile").equals(evaluate(case("temper", by_hand, "profile-alloy")).iloc[0].drop("profile"))


def test_a_sweep_takes_each_profiles_alloy_or_else_the_studys(client, tmp_path):
    study = with_profiles(tmp_path, ALLOYS)
    designs = evaluate(study, profile=["A", "B", "C"])
    assert list(designs.stiffener_material) == ["6061-T6", "5083-H111", "6082-T6"]
    swept = sweep(study, tmp_path / "s.zarr", client=client).ultimate_strength
    assert list(swept.values) == pytest.approx(list(designs.ultimate_strength))
    with pytest.raises(InputError, match="stiffener_material differs from that of the profile"):
        evaluate(study, profile="B", stiffener_material="6082-T6")
    with pytest.raises(InputError, match="must be one material"):
        with_profiles(tmp_path, ALLOYS, {"stiffener_material": ["6082-T6", "6061-T6"]})


@pytest.mark.parametrize("offer", [{"bottom.profile": "B"}, {"bottom.profile": "HP100x6"}, {}])
def test_one_panels_alloy_is_not_anothers(offer, tmp_path):
    (tmp_path / "stock.csv").write_text(ALLOYS)
    study = load_study(CATAMARAN, {"catalogues.profiles": str(tmp_path / "stock.csv")} | offer)
    design = {name: axis.values[-1] for name, axis in study.design_axes.items() if not name.startswith("bottom.")}
    bottom = {
        name: axis.values[-1]
        for name, axis in study.design_axes.items()
        if name.endswith(("plate_thickness", "spacing"))
    }
    row = evaluate(study, **design | bottom | {"bottom.profile": "B"}).iloc[0]
    assert (row["bottom.stiffener_material"], row.stiffener_material) == ("5083-H111", "6082-T6")
