import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scantling.explorer import InputError, ScantlingWarning, evaluate
from scantling.explorer.files.workbooks import workbook_sheets
from support import silently

CLEAN = "id,span,plate_thickness,plate_material\na,1200,5.5,6082-T6\nb,800,6,5083-H116\n"
EXPECTED = [["a", 1200, 5.5, "6082-T6"], ["b", 800, 6, "5083-H116"]]


def read(deck, path):
    return evaluate(deck, path)[["id", "span", "plate_thickness", "plate_material"]].to_numpy().tolist()


def written(tmp_path, content):
    path = tmp_path / "designs.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("5.5", '"5,5"'),
        "Deck designs, March\n\n" + CLEAN.replace("\nb", "\n,,,\n\nb"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("\na,1200", "\n-,[m],mm,\na,1.2").replace("800", "0.8"),
        CLEAN.replace("1200", "1 200").replace("5.5", "５．５").replace("6082-T6", "６０８２-Ｔ６"),
        CLEAN.replace("id,span,plate_thickness", "ID, Span ,Plate Thickness [mm]"),
        CLEAN.replace("span", "Span (m)").replace("1200", "1.2").replace("800", "0.8"),
        CLEAN.replace("span", "span（mm）"),
        CLEAN.replace("1200", "1.2 m").replace("6082-T6", " aa6082 t6 "),
    ],
)
def test_a_table_as_people_save_it(deck, tmp_path, content):
    assert read(deck, written(tmp_path, content)) == EXPECTED


def workbook(tmp_path, rows):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Designs")
    for row in [["Deck designs"], [], ["id", "span", "plate_thickness", "plate_material"], *rows]:
        sheet.append(row)
    book.save(tmp_path / "designs.xlsx")
    return tmp_path / "designs.xlsx"


def test_a_workbook(deck, tmp_path):
    assert read(deck, workbook(tmp_path, EXPECTED)) == EXPECTED


def test_a_formula_without_a_value_is_not_taken_for_an_empty_cell(deck, tmp_path):
    with pytest.raises(InputError, match=r"row 4: span: '=600\*2' is not a number"):
        read(deck, workbook(tmp_path, [["a", "=600*2", 5, "6082-T6"]]))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("800", "-800"), "row 3: span: must be positive"),
        (CLEAN.replace("800", "nan"), "row 3: span: is NaN"),
        (CLEAN.replace("800", "n/a"), "row 3: span: 'n/a' is not a number"),
        (CLEAN.replace("1200", '"1,200"'), "row 2: span: '1,200' could be in thousands"),
        (CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"), "'1.200' could be in thousands"),
        (CLEAN.replace("5.5", "5,5"), "row 2: has 5 cells under 4 headings"),
        (CLEAN.replace("1200,", ""), "row 2: has 3 cells under 4 headings"),
        (CLEAN.replace("span", "span (kg)"), "wrong kind of unit"),
        (CLEAN.replace("id", "Span"), "two columns for 'span'"),
        (CLEAN.replace("b,", '"b,'), "stray quotation mark"),
        (CLEAN.partition("\n")[0], "has no rows"),
        (CLEAN.partition("\n")[2], "no heading names an input"),
        ("", "is empty"),
        (b"PK\x03\x04broken", "cannot be read as a workbook"),
    ],
)
def test_what_cannot_be_read_is_named(deck, tmp_path, content, message):
    with pytest.raises(InputError, match=rf"designs\.csv.*{message}"):
        read(deck, written(tmp_path, content))


@settings(max_examples=150)
@given(
    st.integers(0, len(CLEAN)),
    st.integers(0, 4),
    st.binary(max_size=3) | st.text(',;"\n .0e-()\t', max_size=4).map(str.encode),
)
@pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
def test_a_damaged_table_gives_a_result_or_a_clear_error(deck, tmp_path, start, length, noise):
    path = written(tmp_path, CLEAN.encode()[:start] + noise + CLEAN.encode()[start + length :])
    try:
        assert evaluate(deck, path).mass.gt(0).all()
    except InputError as error:
        assert "designs.csv" in str(error)


def test_a_row_of_totals_is_not_taken_for_a_design(deck, tmp_path):
    with pytest.raises(InputError, match="row 4: 'Total' looks like a summary"):
        read(deck, written(tmp_path, CLEAN + "Total,2000,11.5,\n"))


def test_a_lone_column_may_have_decimal_commas(deck, tmp_path):
    assert list(evaluate(deck, written(tmp_path, "plate_thickness\n5,5\n6\n")).plate_thickness) == [5.5, 6]


@pytest.mark.parametrize(
    ("content", "message"),
    [("span\n" + "\n" * 10_000_001, "over 10,000,000 rows"), ("span" + ",x" * 5001 + "\n1\n", "over 5,000 columns")],
    ids=["rows", "columns"],
)
def test_a_table_past_the_limits_is_refused(deck, tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(deck, written(tmp_path, content))


def test_a_workbook_that_unpacks_to_too_much_is_refused(deck, tmp_path, monkeypatch):
    monkeypatch.setattr("scantling.explorer.files.workbooks.MOST_MEGABYTES", 1)
    with zipfile.ZipFile(workbook(tmp_path, EXPECTED), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(2**21))
    with pytest.raises(InputError, match="unpacks to over 1 MB"):
        read(deck, tmp_path / "designs.xlsx")


@pytest.mark.parametrize("dashes", ["-,-,-,-", "—,—,—,—", "---,---,,---", "(-),[-],-,-"])
def test_a_row_of_dashes_under_the_headings_is_no_design(deck, tmp_path, dashes):
    assert read(deck, written(tmp_path, CLEAN.replace("\na", f"\n{dashes}\na"))) == EXPECTED


@pytest.mark.parametrize("alloy", ["6082.0", "6.082E+03", 6082, 6082.0])
def test_an_alloy_that_became_a_number_takes_its_usual_temper_and_says_where(deck, tmp_path, alloy):
    with pytest.warns(ScantlingWarning, match="row 4: no temper is given, so 6082-T6 is assumed"):
        assert read(deck, workbook(tmp_path, [["a", 1200, 5.5, alloy], EXPECTED[1]])) == EXPECTED


def test_an_empty_cell_is_named_with_the_value_that_it_takes(deck, tmp_path):
    taken = deck.baseline["plate_thickness"]
    with pytest.warns(ScantlingWarning, match=f"row 2: plate_thickness is empty, so the study's is taken: {taken}"):
        assert read(deck, written(tmp_path, CLEAN.replace("5.5", "")))[0][2] == taken


def test_a_flat_bars_empty_flange_is_no_assumption(deck, tmp_path):
    text = "stiffener_shape,flange_thickness\nflat,\n"
    with silently():
        evaluate(deck, written(tmp_path, text))
    with pytest.warns(ScantlingWarning, match="row 3: flange_thickness is empty, so"):
        evaluate(deck, written(tmp_path, text + "tee,\n"))


@pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
def test_a_unit_in_the_title_holds_for_designs_too(deck, tmp_path):
    text = "Spans in m\n" + CLEAN.replace("1200", "1.2").replace("800", "0.8")
    assert read(deck, written(tmp_path, text)) == EXPECTED


def test_too_many_cells_are_refused_before_any_is_read(deck, tmp_path, monkeypatch):
    monkeypatch.setattr("scantling.explorer.files.sheets.MOST_CELLS", 10)
    with pytest.raises(InputError, match=r"over 5,000 columns or 10 cells"):
        read(deck, written(tmp_path, CLEAN + '"a quotation that is never closed'))


def test_styled_cells_that_are_empty_are_not_kept(deck, tmp_path):
    book = openpyxl.load_workbook(path := workbook(tmp_path, EXPECTED))
    for row in range(1, 9):
        book["Designs"].cell(row, 16384).number_format = "0.0"
    book.save(path)
    assert max(map(len, workbook_sheets(path.read_bytes(), path, 100)[1].rows)) == 4
    assert read(deck, path) == EXPECTED


def test_a_point_is_not_trusted_beside_decimal_commas(deck, tmp_path):
    """In a workbook's text cells, or in a file whose commas also part its columns."""
    as_text = workbook(tmp_path, [["a", "1.200", "5,5", "6082-T6"]])
    for path in (as_text, written(tmp_path, 'span,plate_thickness\n1.200,"5,5"\n')):
        with pytest.raises(InputError, match=r"'1\.200' could be in thousands"):
            read(deck, path)
