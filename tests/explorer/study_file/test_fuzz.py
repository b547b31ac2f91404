"""Any damage to a file gives a study or a clear refusal. The timeout is pytest's."""

import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scantling.explorer import InputError, load_study, study_loads
from support import CASES, DECK, EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning", "error::RuntimeWarning")

HYDROSTAR = (
    "# Forward speed : 5.0 m/s\n#UNIT : N/m/m\n#NBHEADING 2\n#HEADING 90 180\n0.2 1E4 2E4 0 0\n2.0 3E3 4E3 0 0\n"
)
PDSTRIP = "".join(
    f" Wave circ. frequency {w}  wave angle 180.0\n speed 5.00\n Force  0.00 1.000\n Moment {' 20.000' * 9}\n"
    for w in ("0.300", "1.500")
)
SEAWAY, RECORD, STOCK = (CASES / name / "study.toml" for name in ("scatter-forms", "record-forms", "catalogue-repeats"))
FILES = {
    "record": (
        RECORD,
        "load_spectrum.record",
        "# run 3\ntime[s] load[kN/m]\n0 1.5\n1 -8.5\n2 1.25e1\n3 -4\n4 9\n5 0\n",
    ),
    "clock-record": (RECORD, "load_spectrum.record", "time;load\n23:59:59;1,5\n00:00:00;-8\n00:00:01;12\n00:00:02;0\n"),
    "histogram": (CASES / "record-noise/study.toml", "load_spectrum.histogram", "range,cycles\n10.5,1e5\n40,2500\n"),
    "scatter-list": (SEAWAY, "seaway.scatter", "Hs (m),Tp,count\n0-1,6.5,11\n2.5,8.5,3\ncalm,,2\n"),
    "scatter-matrix": (SEAWAY, "seaway.scatter", "Hs/Tz,<5,5-6,Sum\n0-1,4,2,6\n>1,-,3,3\nSum,4,5,9\n"),
    "rao-list": (SEAWAY, "seaway.raos", "speed,heading,f (Hz),response\n5,180,0.03,1\n5,180,0.15,40\n5,180,0.4,0\n"),
    "rao-matrix": (SEAWAY, "seaway.raos", "15 kn, kN/m/m\nperiod/heading,90,180\n30,0,1\n7,12,40\n2,0,0\n"),
    "hydrostar": (SEAWAY, "seaway.raos", HYDROSTAR),
    "pdstrip": (SEAWAY, "seaway.raos", PDSTRIP),
    "profiles": (
        STOCK,
        "catalogues.profiles",
        'Part,Type,Alloy,h,tw,bf,tf\nA,T,6061-T6,2",3/16",1-1/2",5\nB,FB,-,60,6,-,-\n',
    ),
}
DAMAGE = st.sampled_from(
    [*',;\t\n"-.0 ([#/<:*', "", "nan", "inf", "1e308", "1e-308", "-999", "\0", "é", "½", "Sum", "mm", "\n\n", "9" * 400]
)
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4) | st.integers(0, 60), DAMAGE), max_size=3)


def damaged(text, edits):
    for share, length, inserted in edits:
        text = text[: (start := int(share * len(text)))] + inserted + text[start + length :]
    return text


def load(path, overrides, is_damaged):
    try:
        study = load_study(path, overrides)
    except InputError as error:
        assert is_damaged
        assert str(error).startswith(("/", "--set")), "it names the file"
    else:
        assert not study.has_loads or study_loads(study).value.notna().all()


@pytest.mark.parametrize("kind", FILES)
@settings(max_examples=150)
@given(edits=EDITS)
def test_a_text_file(kind, edits, tmp_path):
    study, key, text = FILES[kind]
    (path := tmp_path / "file.txt").write_text(damaged(text, edits), encoding="utf-8")
    load(study, {key: {"file": str(path), "factor": 1} if kind == "pdstrip" else str(path)}, edits)


@settings(max_examples=40)
@given(EDITS, st.sampled_from(["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/workbook.xml"]))
def test_a_workbook(tmp_path, edits, part):
    content = io.BytesIO()
    with zipfile.ZipFile(CASES / "yard-workbook/yard-as-kept.xlsx") as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            new.writestr(name, damaged(old.read(name).decode(), edits if name == part else []))
    (tmp_path / "stock.xlsx").write_bytes(content.getvalue())
    load(STOCK, {"catalogues.profiles": str(tmp_path / "stock.xlsx")}, edits)


@pytest.mark.parametrize("source", [DECK, EXAMPLES / "fast-ferry.toml"], ids=lambda path: path.stem)
@settings(max_examples=150)
@given(edits=EDITS)
def test_a_study_file(source, edits, tmp_path):
    (tmp_path / "study.toml").write_text(damaged(source.read_text("utf-8"), edits), encoding="utf-8")
    load(tmp_path / "study.toml", {}, edits)


VALUES = st.recursive(
    st.floats() | st.integers(-3, 200) | st.booleans() | st.sampled_from(["raos.csv", "dnv-5", "load", "Tp", ""]),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(["file", "sheet", "columns", "speed", "heading", "share", "factor"]), inner)
    ),
    max_leaves=5,
)
KEYS = {
    SEAWAY: [f"seaway.{key}" for key in ("raos", "scatter", "speeds", "headings", "spreading", "period")],
    RECORD: [f"load_spectrum.{key}" for key in ("record", "channel", "factor", "duration")],
    STOCK: ["catalogues.profiles", "catalogues", "material_set", "stiffener_material", "uncertainty"],
}


@settings(max_examples=300)
@given(st.sampled_from([(study, key) for study, keys in KEYS.items() for key in keys]), VALUES)
def test_a_key_that_names_a_file(place, value):
    load(place[0], {place[1]: value}, True)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 2), DAMAGE), max_size=3))
def test_a_drawing(tmp_path, edits):
    """The edits replace values among its entities, where nearly all that is read is."""
    head, mark, rest = (EXAMPLES / "patrol-ship.dxf").read_text("utf-8").partition("ENTITIES\n")
    lines = rest.split("\n")
    for share, length, inserted in edits:
        start = 2 * int(share * lines.index("ENDSEC") / 2) + 1
        lines[start : start + max(length, 1)] = [inserted]
    (tmp_path / "a.dxf").write_text(head + mark + "\n".join(lines), encoding="utf-8")
    load(EXAMPLES / "patrol-ship.toml", {"drawing": str(tmp_path / "a.dxf")}, edits)
