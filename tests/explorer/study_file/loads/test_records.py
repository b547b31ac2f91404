"""A record in another form must give the loads of the plain column that it was made from."""

import gzip

import numpy as np
import pandas as pd
import pytest

from scantling.explorer import InputError, ScantlingWarning, evaluate
from scantling.models import histogram_damage, sn_curve
from support import CASES, case, silently

CLEAN = pd.read_csv(CASES / "record-forms" / "clean.csv")
SMEARED = (300 * 6 + 64 * 4 + 40 * 6) / 300


def design(folder="record-forms", **keys):
    changes = {f"load_spectrum.{key}": value for key, value in keys.items()}
    return evaluate(case(folder, changes | {"sn_curve": "aluminium-hot-spot"})).iloc[0]


def written(tmp_path, content):
    (tmp_path / "log.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
    return str(tmp_path / "log.txt")


def lines(head, pattern):
    return "\n".join([head, *(pattern(time, load) for time, load in CLEAN.to_numpy())]).strip() + "\n"


def life(ranges, cycles):
    return (
        100 / (365.25 * 86_400) / histogram_damage(sn_curve("aluminium-hot-spot"), np.divide(ranges, SMEARED), cycles)
    )


@pytest.mark.filterwarnings("ignore:.*duration is")
@pytest.mark.parametrize(
    ("name", "keys", "ranges"),
    [
        ("decimals.csv", {}, [17.133, 23.845, 32.021]),
        ("exponent.csv", {}, [299.2, 305.9, 297.8]),
        ("spaces.csv", {}, [19, 21]),
        ("strain.csv", {"factor": 1e8}, [20, 20, 30]),
    ],
)
def test_the_cases_by_their_half_cycles(name, keys, ranges):
    assert design(record=name, **keys).fatigue_life == pytest.approx(life(ranges, [0.5] * len(ranges)), rel=1e-4)


def clock(seconds):
    return f"{pd.Timestamp('2025-03-01 23:59:30') + pd.Timedelta(seconds=seconds):%d.%m.%Y %H:%M:%S.%f}"


FORMS = {
    "numpy": (lines("# time load", lambda t, f: f"{t:.18e} {f:.18e}"), {}),
    "fortran": (lines("Time (s)   Load (N/m)", lambda t, f: f"{t:8.3f} {1e3 * f:.5E}".replace("E", "D")), {}),
    "no-headings": (lines("", lambda t, f: f"{t}\t{f}"), {}),
    "second-column": (lines("", lambda t, f: f"{t},0,{f}"), {"channel": 3}),
    "continental": (lines("Zeit;Kraft [kN/m]", lambda t, f: f"{t:.3f};{f + 100:.3f}".replace(".", ",")), {}),
    "tabs": (lines("t\tload", lambda t, f: f"{2 * t:.0f}\t{f + 200:.3f}"), {}),
    "channels": (
        lines("Date,1 March\nTime,23:59:30\nTime,SG 1,SG 2\n,µε,µε", lambda t, f: f"{clock(t)},7,{-2 * f}"),
        {"channel": "SG 2", "factor": -0.5},
    ),
    "unit-without-brackets": (lines("t,deck_MN/m", lambda t, f: f"{t},{f / 1000}"), {}),
    "packed": (gzip.compress(lines("load", lambda t, f: f"{f}\n").encode()), {}),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_record_as_a_logger_writes_it(form, tmp_path):
    content, keys = FORMS[form]
    with silently():
        assert design(record=written(tmp_path, content), **keys).fatigue_life == pytest.approx(149.23, abs=0.01)


@pytest.mark.parametrize(
    ("name", "message"),
    [("gap.csv", "no reading in rows 12 to 31"), ("unordered.csv", "row 3: the time is out of order")],
)
def test_a_flaw_that_cannot_be_mended_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        design("record-gaps-and-order", record=name)


def test_a_filler_is_left_out():
    """One of 40 readings was lost."""
    with pytest.warns(ScantlingWarning, match="the filler -999 in row 23"):
        assert design("record-gaps-and-order", record="filler.csv").fatigue_life == pytest.approx(149, rel=0.1)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("-9999.0", "the filler -9999.0 in row 7"),
        ("9.9e37", "the filler 9.9e37 in row 7"),
        ("32767", "the filler 32767 in row 7"),
        ("NaN", "no reading in row 7"),
        ("#N/A", "no reading in row 7"),
        ("", "no reading in row 7"),
    ],
)
def test_other_fillers_and_gaps(cell, message, tmp_path):
    text = lines("time,load", lambda t, f: f"{t},{f}").replace("\n12.5,", f"\n11,{cell}\n12.5,")
    with pytest.warns(ScantlingWarning, match=message):
        assert design(record=written(tmp_path, text)).fatigue_life == pytest.approx(149.23 * 40 / 41, abs=0.01)


@pytest.mark.parametrize(
    ("pattern", "keys", "message"),
    [
        (lambda t, f: f"{t + 600 * (t > 50)},{f}", {}, "the time has a gap after row 22"),
        (lambda t, f: f"{t},{-1234 if t == 10 else f}", {}, "a reading of -1234"),
        (lambda t, f: f"{t},{f}", {"duration": 1}, "a bare number is in years"),
    ],
)
def test_what_may_be_a_flaw_is_warned_of(pattern, keys, message, tmp_path):
    with pytest.warns(ScantlingWarning, match=message):
        design(record=written(tmp_path, lines("time,load", pattern)), **keys)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ((CASES / "record-forms" / "strain.csv").read_text(), "if it holds strain, give factor"),
        (lines("time,strain", lambda t, f: f"{t},{f}"), "give factor"),
        (lines("time,load (MPa)", lambda t, f: f"{t},{f}"), "give factor"),
        (lines("time,A,B", lambda t, f: f"{t},{f},{f}"), "set channel to one of 'A', 'B'"),
        (lines("time,load", lambda t, f: f"{t % 50},{f}"), "row 22: the time is out of order"),
        (lines("time,load", lambda t, f: f"{clock(t % 50)},{f}"), "the time is out of order"),
    ],
    ids=["raw-strain", "named-strain", "stress", "two-channels", "restart", "restart-by-the-clock"],
)
def test_what_cannot_be_read_names_the_cause(text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        design(record=written(tmp_path, text))


def indices(found):
    return [found.beta_ultimate, found.beta_fatigue]


def test_noise_in_a_histogram_moves_no_index(tmp_path):
    clean = indices(design("record-noise"))
    assert indices(design("record-noise", histogram="noisy.csv")) == pytest.approx(clean, abs=1e-4)
    louder = (CASES / "record-noise" / "clean.csv").read_text() + "0.5,2e7\n1.5,1e6\nTotal,22331000\n"
    assert indices(design("record-noise", histogram=written(tmp_path, louder))) == pytest.approx(clean, abs=0.01)


def test_noise_in_a_record_moves_no_index(tmp_path):
    random, times = np.random.default_rng(1), np.arange(0, 1000, 0.02)
    waves = 5 * np.sin(np.outer(times, random.uniform(0.7, 1.1, 20)) + random.uniform(0, 7, 20)).sum(axis=1)

    def with_noise(deviation):
        text = pd.Series(waves + random.normal(0, deviation, len(times)), name="load").to_csv(index=False)
        return indices(design(record=written(tmp_path, text), duration="1000 s"))

    assert with_noise(0.03) == pytest.approx(with_noise(0), abs=0.02)


def test_a_histograms_damage_is_exact_on_a_curve_with_a_knee():
    found = evaluate(case("record-noise", {"sn_curve": "dnv-D", "stress_concentration": 8})).fatigue_life.item()
    ranges = 2 * 8 * np.array([10, 20, 30, 40]) / SMEARED
    assert 1 / found == pytest.approx(histogram_damage(sn_curve("dnv-D"), ranges, [1e6, 3e5, 3e4, 1e3]), rel=1e-4)


def test_a_channel_without_a_unit_is_warned_of(tmp_path):
    with pytest.warns(ScantlingWarning, match="'CH4' has no unit, and is taken as a load in kN/m"):
        design(record=written(tmp_path, lines("time,CH4", lambda t, f: f"{t},{f}")))
