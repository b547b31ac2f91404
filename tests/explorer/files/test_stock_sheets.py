"""Stock lists that say things outside their columns. Expected are the sizes and alloys that a person reads there."""

import warnings

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study, pareto_front
from scantling.optimizers import optimize
from support import case

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")

HEAD = ["Name", "Shape", "Height", "Web thk", "Flange width", "Flange thk"]
IN_MM = [["A", "T", 60, 4, 30, 5], ["B", "T", 80, 4, 40, 6]]
IN_CM = [["A", "T", 6, 0.4, 3, 0.5], ["B", "T", 8, 0.4, 4, 0.6]]
TEES = [["tee", 60, 4, 30, 5], ["tee", 80, 4, 40, 6]]
KEYS = ["stiffener_shape", "stiffener_height", "web_thickness", "flange_width", "flange_thickness"]
PANEL = {"span": 1000, "spacing": 250, "plate_thickness": 5, "plate_material": "5083-H116", "profile": "own"}


@pytest.fixture
def stock(tmp_path):
    """The profiles of a workbook, whose sheet `dress` may change."""

    def stock(rows, title="Sheet1", dress=lambda sheet: None, **options):
        book = openpyxl.Workbook()
        book.active.title = title
        for row in rows:
            book.active.append(row)
        dress(book.active)
        book.save(path := tmp_path / "stock.xlsx")
        tables = {
            "panel": PANEL | {"stiffener_material": "6082-T6"},
            "catalogues": {"profiles": {"file": path} | options},
        }
        return list(load_study(tables).to_document()["catalogues"]["profiles"].values())

    return stock


def sizes(items):
    return [[item[key] for key in KEYS] for item in items]


def alloys(items):
    return [item.get("stiffener_material") for item in items]


@pytest.mark.parametrize(
    "words",
    [
        ["All dimensions in cm"],
        ["Tees in stock (cm)"],
        ["Units:", "cm"],
        ["", "", "Dimensions [cm]", "", "", "", "Weight (kg/m)"],
        ["Sizes in centimetres, lengths in m."],
        ["Note: all sizes are in cm unless otherwise stated"],
        ["Note: all sizes are in cm unless noted; tolerances in mm"],
    ],
)
@pytest.mark.parametrize("is_title", [True, False])
def test_a_unit_in_a_title_or_a_footnote_is_used(words, is_title, stock):
    with pytest.warns(ScantlingWarning, match="'Height' is read in (cm|centimetres), because of"):
        assert sizes(stock([words, HEAD, *IN_CM] if is_title else [HEAD, *IN_CM, [], words])) == TEES


def shown_in_cm(sheet):
    for row in sheet["C2:F3"]:
        for cell in row:
            cell.number_format = '0.0" cm"'


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([HEAD, *IN_CM], {"title": "Tees_cm"}),
        ([HEAD, *IN_CM], {"dress": shown_in_cm}),
        ([[*HEAD, "Unit"], *([*row, "cm"] for row in IN_CM)], {}),
        ([HEAD, [*IN_CM[0]], IN_CM[1]], {"dress": lambda sheet: sheet.cell(1, 8, "Dimensions in cm")}),
        ([HEAD, [*IN_CM[0], None, "Dimensions in cm"], IN_CM[1]], {}),
        ([["Heights in cm, thicknesses in mm"], HEAD, *([*row[:2], row[2] / 10, *row[3:]] for row in IN_MM)], {}),
        ([["All dimensions in cm"], [*HEAD[:2], *(f"{heading} (mm)" for heading in HEAD[2:])], *IN_MM], {}),
    ],
    ids=["sheet's name", "number format", "column", "by the headings", "by a row", "one size", "headings win"],
)
def test_a_unit_is_used_wherever_it_stands(rows, options, stock):
    assert sizes(stock(rows, **options)) == TEES


@pytest.mark.parametrize("words", ["Dimensions in inches", "Sizes (in)", "Imperial tees", "All dimensions in in."])
def test_inches(words, stock):
    assert sizes(stock([[words], HEAD, ["A", "T", 2, "1/4", 1, 0.25]])) == [["tee", 50.8, 6.35, 25.4, 6.35]]


@pytest.mark.parametrize(
    "words",
    [
        "Tees in stock, 2024",
        "Stock lengths 6 m (6000 mm), in bundles of 50 cm",
        "Area in cm², modulus in cm3, centroid in cm, mass in kg/m",
        "Lengths in ft",
        "Made in Norway. Rev: M",
        "Prices (EUR/m)",
        "Yard",
        "Yard no. 5083, kept in yard",
        "Acme Metals, PO Box 6061",
        "Tees for 5083 plating",
    ],
)
def test_other_words_change_nothing(words, stock):
    with warnings.catch_warnings(action="error", category=ScantlingWarning):
        items = stock([[words], HEAD, *IN_MM])
    assert (sizes(items), alloys(items)) == (TEES, [None, None])


def with_cover(sheet):
    sheet.parent.create_sheet("Notes").append(["All profiles are of 5083-H111"])


def commented(text):
    return {"dress": lambda sheet: setattr(sheet["C2"], "comment", Comment(text, "yard"))}


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([["Sizes in cm"], ["Sizes in mm"], HEAD, *IN_MM], {}, "'Sizes in cm' in row 1 may put 'Height' in cm"),
        ([HEAD, IN_MM[0], ["Imperial sizes"], IN_MM[1]], {}, "in row 3 may put 'Height' in in"),
        ([HEAD, *IN_MM, ["* in inches"]], {}, "in row 4 may put"),
        ([HEAD, *IN_MM], commented("in cm"), "the comment on C2 may put"),
        ([HEAD, *IN_MM], commented("This is 5083-H111"), "the comment on C2 may give the alloy"),
        ([["Tees of 5083-H111 and 6082-T6"], HEAD, *IN_MM], {}, "row 1 may give the alloy of only some rows"),
        ([HEAD, IN_MM[0], ["Alloy 5083-H111"], IN_MM[1]], {}, "row 3 may give the alloy"),
        ([HEAD, *IN_MM, ["Other alloys, such as 6061-T6, on request"]], {}, "row 4 may give the alloy"),
        ([[*HEAD, "Spec"], [*IN_MM[0], "5083 H111"], [*IN_MM[1], "6061 T6"]], {}, "the column 'Spec'"),
        ([[*HEAD, "Remarks"], [*IN_MM[0], "5083-H111"], IN_MM[1]], {}, "row 2.* may give the alloy"),
        ([["Material: AlMg4.5Mn H111"], HEAD, *IN_MM], {}, r"'AlMg4\.5Mn' is not known"),
        ([HEAD, *IN_MM], {"dress": with_cover}, "in the sheet Notes may give the alloy"),
        (
            [["Tees"], ["Name", *HEAD[2:]], [1, 60, 4, 30, 5], ["Angles"], [2, 60, 4, 30, 5]],
            {},
            "headed stiffener_shape",
        ),
        ([["EN AW-6060 T66"], HEAD, *IN_MM], {}, "'6060-T66' is not known"),
        ([[*HEAD, "Alloy"], [*IN_MM[0], "5083-H111"], IN_MM[1]], {}, "row 3: has a gap under '5083-H111'"),
        (
            [[*HEAD, "Alloy", "Temper"], [*IN_MM[0], 5083, "H111"], [*IN_MM[1], 5083]],
            {},
            "row 3: has a gap under 'H111'",
        ),
        ([["Name", "Shape", "H", "B", "t1", "t2"], ["T 60x30x4x5", "T", 60, 30, 5, 4]], {}, "t2 comes first"),
        ([["Name", *HEAD[2:]], ["L 60x30", 60, 4, 30, 5]], {"title": "Tees"}, "row 2: .* two shapes"),
        ([["Name", *HEAD[2:]], ["C 60x30", 60, 4, 30, 5]], {}, "'channel' is not known"),
        (
            [["Name", *HEAD[2:]], ["L-1002", 60, 4, 30, 5]],
            {"title": "Tees and angles"},
            "no column headed stiffener_shape",
        ),
        ([HEAD, ["A", "T", "=30*2", 4, 30, 5]], {}, r"'=30\*2' is not a number"),
    ],
)
def test_what_may_mean_two_things_is_refused(rows, options, message, stock):
    with pytest.raises(InputError, match=message):
        stock(rows, **options)


@pytest.mark.parametrize(
    ("rows", "title"),
    [
        ([["Marine tees, EN AW-5083 H111, 6000 long"], HEAD, *IN_MM], "Stock 2024"),
        ([["Alloy:", 5083, "Temper:", "H111"], HEAD, *IN_MM], "Stock"),
        ([["Alloy 5083"], ["Temper H111"], HEAD, *IN_MM], "Stock"),
        ([HEAD, *IN_MM], "5083-H111"),
        ([["Tees_5083_H111"], HEAD, *IN_MM], "Stock"),
        ([["JIS A5083S-H111"], HEAD, *IN_MM], "Stock"),
        ([HEAD, *IN_MM, [], ["All profiles are of AA5083H111"]], "Stock"),
        ([HEAD, *IN_MM, [], ["Alloy:", "5083-H111"]], "Stock"),
        ([["All in temper H111"], [*HEAD, "Alloy"], *([*row, 5083.0] for row in IN_MM)], "Stock"),
        ([["Alloy 5083"], [*HEAD, "Temper"], *([*row, "H111"] for row in IN_MM)], "Stock"),
        ([[*HEAD, "Spec"], *([*row, "5083 H111"] for row in IN_MM)], "Stock"),
        ([["6082-T6"], [*HEAD, "Alloy"], *([*row, "5083-H111"] for row in IN_MM)], "Stock"),
    ],
)
def test_an_alloy_outside_its_column_is_used(rows, title, stock):
    assert alloys(stock(rows, title)) == ["5083-H111"] * 2


def test_a_study_may_leave_the_sheets_alloy_unread(stock):
    assert alloys(stock([["5083-H111 or 6061-T6"], HEAD, *IN_MM], columns={"stiffener_material": ""})) == [None] * 2


def test_merged_cells_hold_for_all_their_rows(stock):
    def merge(sheet):
        for cells in ("A1:H1", "A2:A3", "B2:B3", "G2:G3", "H2:H3", "B4:B5", "D4:D5", "G4:G5", "H4:H1048576"):
            sheet.merged_cells.add(cells)

    head, units = [*HEAD, "Alloy", "Temper"], [None, None, "mm", "mm", "mm", "mm"]
    items = stock([["Stock"], head, units, [*IN_MM[0], 5083, "H111"], ["B", None, 80, None, 40, 6]], dress=merge)
    assert (sizes(items), alloys(items)) == (TEES, ["5083-H111"] * 2)


@pytest.mark.parametrize(
    ("head", "row", "expected"),
    [
        (["h", "b", "s", "t"], [60, 30, 4, 5], TEES[0]),
        (["H (cm)", "B (cm)", "t2", "t1"], [6, 3, 5, 4], TEES[0]),
        (["D", "B", "t", "T"], [60, 30, 4, 5], TEES[0]),
        (["H", "B", "t", "S"], [60, 30, 4, 17], ["tee", 60, 4, 30, 4]),
    ],
)
def test_the_usual_letters(head, row, expected, stock):
    with pytest.warns(ScantlingWarning, match="the web's thickness is read from"):
        assert sizes(stock([["Shape", *head], ["T", *row]])) == [expected]


@pytest.mark.parametrize(
    ("heads", "names", "options", "shape"),
    [
        (["Designation"], ["L60x30x4"], {}, "angle"),
        (["Designation"], ["60x30x4 Tee"], {}, "tee"),
        (["Designation"], ["UA 60x30"], {}, "angle"),
        (["Part no", "Description"], ["T1002", "Angle 60x30"], {}, "angle"),
        (["Part no"], ["T-1002"], {"title": "Angles"}, "angle"),
        (["Part no"], ["1002"], {"title": "T-bars"}, "tee"),
        (["Part no"], ["1002"], {"title": "Bulb flats"}, "bulb"),
        (["Size"], ["HP 60x4"], {"columns": {"stiffener_shape": "Size"}}, "bulb"),
        (["Name", "Shape"], ["T 60", "L"], {"title": "Tees"}, "angle"),
    ],
)
def test_a_shape_comes_from_the_designation_or_the_sheet(heads, names, options, shape, stock):
    assert stock([[*heads, *HEAD[2:]], [*names, 60, 4, 30, 5]], **options)[0]["stiffener_shape"] == shape


def test_a_unit_on_the_height_alone_is_named(stock):
    with pytest.warns(ScantlingWarning, match="stiffener_height is in cm, but web_thickness, .* in mm"):
        stock([[*HEAD[:2], "Height (cm)", *HEAD[3:]], ["A", "T", 6, 4, 30, 5]])


@pytest.mark.parametrize(("first", "second"), [("Old profiles", "Current"), ("Tees", "Profiles")])
def test_any_other_sheet_that_fits_is_named(first, second, stock):
    def add(sheet):
        list(map(sheet.parent.create_sheet(second).append, [HEAD, *IN_MM]))

    with pytest.warns(ScantlingWarning, match=f"only the sheet '{second}' was read, and not '{first}'"):
        assert sizes(stock([HEAD, ["A", "T", 90, 9, 90, 9]], first, add)) == TEES


def hide_row(sheet):
    sheet.row_dimensions[3].hidden = True


def strike_row(sheet):
    for cell in sheet[3]:
        cell.font = Font(strike=True)


@pytest.mark.parametrize("dress", [hide_row, strike_row])
def test_a_row_that_is_hidden_or_struck_out_is_not_on_offer(dress, stock):
    with pytest.warns(ScantlingWarning, match="hidden or struck out in row 3 is not read"):
        assert sizes(stock([HEAD, IN_MM[0], ["Old", "T", 70, 9, 30, 9], IN_MM[1]], dress=dress)) == TEES


def test_a_hidden_column_yields_to_one_that_is_shown(stock):
    rows = [["Height", "Alloy", *HEAD[:2], "Depth", *HEAD[3:]], *([99, "5083-H111", *row] for row in IN_MM)]
    with pytest.warns(ScantlingWarning, match="hidden, and are read since no other stands for them: 'Alloy'$"):
        items = stock(rows, dress=lambda sheet: sheet.column_dimensions.group("A", "B", hidden=True))
    assert (sizes(items), alloys(items)) == (TEES, ["5083-H111"] * 2)


def test_each_catalogue_takes_its_own_visible_sheet(tmp_path):
    book = openpyxl.Workbook()
    sheets = {
        "Old plates": [["Name", "Alloy", "Temper", "Thickness"], ["P", 5083, "H116", 9]],
        "Orders": [["Item", "Qty"], *[["A", 1]] * 10_100],
        "Frames": [[*HEAD, "Alloy"], ["F", "T", 200, 6, 80, 8, "5083-H116"]],
        "Extrusions": [["Name", "Shape", "Height", "Thickness", "Alloy"], ["A", "FB", 60, 6, "6082-T6"]],
        "Sheet": [["Plate of 5083-H321"], ["Name", "Thickness"], ["P", 5]],
    }
    for title, rows in sheets.items():
        list(map(book.create_sheet(title).append, rows))
    book["Old plates"].sheet_state = "veryHidden"
    book.save(path := tmp_path / "stock.xlsx")
    panel = {"span": 1000, "spacing": 250, "pressure": 20, "plate": "own", "profile": "own", "frame_span": 2000}
    panel |= {"frame_profile": "lightest", "location": "bottom"}
    vessel = {
        "length": 24,
        "beam": 6,
        "depth": 3,
        "displacement": 60,
        "speed": 28,
        "deadrise": 16,
        "service": "coastal",
    }
    catalogues = dict.fromkeys(("profiles", "plates", "frames"), path)
    design = evaluate(load_study({"vessel": vessel, "panel": panel, "catalogues": catalogues})).iloc[0]
    assert list(design[["profile", "frame", "plate_material", "plate_thickness"]]) == ["A", "F", "5083-H321", 5]


def test_a_longer_list_in_windows_1251_is_read(tmp_path):
    rows = "".join(f"Тавр алюминиевый {height};T;{height};4;30;5\n" for height in range(50, 150, 10))
    (path := tmp_path / "stock.csv").write_bytes((";".join(HEAD) + "\n" + rows).encode("cp1251"))
    study = case("as-saved/catalogue-encoding", {"catalogues.profiles": str(path), "profile": "Тавр алюминиевый 80"})
    assert evaluate(study).stiffener_height.item() == 80


def test_a_store_opens_with_the_largest_catalogue_and_the_usual_frames(client, tmp_path):
    rows = "".join(f"P{i},T,{60 + i / 50},4,30,5\n" for i in range(5000))
    (path := tmp_path / "stock.csv").write_text(",".join(HEAD) + "\n" + rows)
    changes = {"catalogues.profiles": str(path), "frame_profile": ["lightest", "usual-frames"]}
    study = case("as-saved/dxf-hidden", changes | {"bottom.plate_thickness": [8, 10]}, "right")
    assert len(study.stock.names["frame_profile"]) > 5000
    optimize(study, tmp_path / "s.zarr", client=client, evaluations=20)
    assert "frame_profile" in pareto_front(tmp_path / "s.zarr")
