"""Drawings and stock lists as they are really saved. In each folder `right.toml` reads a clean twin."""

import pandas as pd
import pytest

from scantling.explorer import InputError, evaluate
from support import CASES, case

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")

REFUSALS = {
    "catalogue-encoding": r"'Тавр 80' is not known.*stock.csv: is not UTF-8.*save it as UTF-8",
    "dxf-scale": "beam 6 m, depth 3 m, but the section is drawn 0.6 m wide",
    "dxf-upside-down": "does not stand upright, since it is upside down",
}
FOLDERS = sorted(path.name for path in (CASES / "as-saved").iterdir())


def assert_as_twin(folder, changes=None):
    ours, twin = case(f"as-saved/{folder}", changes), case(f"as-saved/{folder}", name="right")
    pd.testing.assert_frame_equal(evaluate(ours), evaluate(twin), rtol=1e-6)


@pytest.mark.parametrize("folder", [folder for folder in FOLDERS if folder not in REFUSALS])
def test_a_file_gives_its_twins_answer(folder):
    assert_as_twin(folder)


@pytest.mark.parametrize("folder", REFUSALS)
def test_a_file_that_may_mean_two_things_is_refused_with_the_cause(folder):
    with pytest.raises(InputError, match=REFUSALS[folder]):
        case(f"as-saved/{folder}")


@pytest.mark.parametrize("name", ["blank-line", "bare-polylines", "leftover", "midship"])
def test_a_slip_that_spares_the_plating_is_no_damage(name):
    assert_as_twin("dxf-false-damage", changes := {"drawing": f"{name}.dxf"})
    assert not any(".dxf" in warning for warning in case("as-saved/dxf-false-damage", changes).warnings)


def test_a_drawing_at_one_to_ten_is_read_in_centimetres():
    assert_as_twin("dxf-scale", {"drawing_units": "cm"})


@pytest.mark.parametrize(("unit", "words"), [("cm", "drawn 60 m wide"), ("in", "drawn 152 m wide")])
def test_a_drawing_that_is_too_large_is_refused_with_both_sizes(unit, words):
    with pytest.raises(InputError, match=f"length 24 m, beam 6 m.*{words}"):
        case("as-saved/dxf-scale", {"drawing_units": unit}, "right")


def test_a_wrong_scale_is_seen_at_the_bow_too():
    with pytest.raises(InputError, match=r"drawn 0\.6 m wide"):
        case("as-saved/dxf-scale", {"position": 0.9})


def test_a_file_that_is_cut_off_before_its_clips_is_refused(tmp_path):
    data = (CASES / "as-saved/dxf-clipped/midship.dxf").read_bytes()
    (path := tmp_path / "a.dxf").write_bytes(data[: data.rindex(b"ENDSEC", 0, data.index(b"OBJECTS")) + 7])
    with pytest.raises(InputError, match="cut short"):
        case("as-saved/dxf-clipped", {"drawing": str(path)})
