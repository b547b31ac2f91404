"""RAO files in other forms must give the loads of the plain list that they were made from."""

import gzip
import math
import re

import numpy as np
import pandas as pd
import pytest

from scantling.explorer import InputError, ScantlingWarning, load_study
from support import CASES, EXAMPLES, case, loads_of, outside_set, silently

FOLDER = "rao-unlabelled-slips"
RAOS = pd.read_csv(CASES / FOLDER / "raos.csv")
MATRIX = RAOS.pivot(index="frequency", columns="heading", values="response")
WEIBULL = ["wave_scale", "wave_shape", "wave_cycles"]


def weibull(folder=FOLDER, **keys):
    return list(loads_of(case(folder, {f"seaway.{key}": value for key, value in keys.items()}))[WEIBULL])


def written(tmp_path, text, name="raos.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return str(tmp_path / name)


def listed(heading, values, column="frequency"):
    return RAOS.assign(**{column: values}).rename(columns={column: heading}).to_csv(index=False)


def hydrostar(kind="INTERNALLOAD", component=5):
    head = f"# File : my.rao\n#   Forward speed :   7.7167  m/s\n#RAOTYPE    :  {kind}\n#COMPONENT  :  {component}\n"
    head += "#UNIT       :  N.m/m\n#NBHEADING  3\n#HEADING   0.00  90.00  180.00\n#---w(r/s)---\n"
    rows = [f" {w:.4f} " + " ".join(f"{5e5 * a:.6E}" for a in row) + " 10.0 250.0 35.5" for w, row in MATRIX.iterrows()]
    return head + "\n".join(rows) + "\n#ENDFILE my.rao\n"


def pdstrip(line_end="  "):
    """In the program's own fixed formats, with a larger cut beside the one that is wanted."""
    blocks = []
    for row in RAOS.itertuples():
        head = [f"Wave circ. frequency{row.frequency:6.3f}", "encounter frequ.-0.055", f"wave angle{row.heading:6.1f}"]
        blocks.append(" " + line_end.join(head) + "\n speed   7.72  wetted transom?  T\n")
        for x, moment in ((-12.07, 600 * row.response), (-0.0, 500 * row.response)):
            numbers = "".join(f"{value:13.3f}" for value in (0, 0, 0, -12345678.0, -12345678.0, moment, 0, 0, 0))
            blocks.append(f" Force {x:7.2f}       1.000        2.000        3.000\n Moment     {numbers}\n")
    return " Water density                    1.025\n" + "".join(blocks)


def test_hertz_are_converted():
    assert weibull("rao-hertz", raos="hertz.csv") == pytest.approx(weibull("rao-hertz"), rel=1e-4)


FORMS = {
    "row-of-units": listed("frequency", RAOS.frequency / math.tau).replace("\n", "\nkn,deg,Hz,kN/m/m\n", 1),
    "units-in-cells": listed("frequency", [f"{w / math.tau} Hz" for w in RAOS.frequency]),
    "unit-without-brackets": listed("freq_Hz", RAOS.frequency / math.tau),
    "periods": listed("Wave period", math.tau / RAOS.frequency),
    "seconds-under-frequency": listed("frequency [s]", math.tau / RAOS.frequency),
    "radians": listed("heading (rad)", np.radians(RAOS.heading), "heading"),
    "newtons": listed("RAO (N/m/m)", 1e3 * RAOS.response, "response"),
    "port-side": listed("heading", -RAOS.heading, "heading"),
    "matrix": "Speed: 15 kn\n" + MATRIX.to_csv(),
    "matrix-in-hertz": "Deck load (N/m/m) at 7.7167 m/s\n\n"
    + (1e3 * MATRIX).rename(lambda w: w / math.tau).to_csv(sep=";", decimal=",", index_label="f (Hz) \\ heading"),
    "hertz-in-the-title": "15 kn; frequencies in Hz\n" + MATRIX.rename(lambda w: w / math.tau).to_csv(),
    "matrix-turned": "15 knots\n" + MATRIX.T.to_csv(sep=" ", index_label="heading/omega"),
}


@pytest.mark.parametrize("form", FORMS)
def test_another_form_gives_the_same_loads(form, tmp_path):
    with silently():
        assert weibull(raos=written(tmp_path, FORMS[form])) == pytest.approx(weibull(), rel=1e-4)


@pytest.mark.parametrize(
    ("text", "options"),
    [(hydrostar(), {}), (pdstrip(), {"station": 0}), (pdstrip("\n "), {"station": 0.5})],
    ids=["hydrostar", "pdstrip", "pdstrip-on-several-lines"],
)
def test_a_programs_moments_reach_a_panel_through_a_factor(text, options, tmp_path):
    path = written(tmp_path, text, "run.out")
    assert weibull(raos={"file": path, "factor": 0.002} | options) == pytest.approx(weibull(), rel=1e-3)
    with pytest.raises(InputError, match="holds bending moments, and a panel takes kN/m"):
        weibull(raos={"file": path} | options)


def test_a_file_for_each_speed_and_a_map_of_headings(tmp_path):
    slow = {"file": written(tmp_path, MATRIX.to_csv(), "slow.csv"), "speed": 15}
    fast = {"file": written(tmp_path, listed("Antwort", RAOS.response, "response").replace("15,", "30,"))}
    raos, speeds = [slow, fast | {"columns": {"response": "Antwort"}}], [{"speed": 15, "wave_height": 9}]
    assert weibull(raos=raos, speeds=speeds) == pytest.approx(weibull())


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("radians.csv", "if they are radians"),
        ("periods.csv", "if they are periods"),
        ("periods.csv", "cover only 1% of the seas' energy"),
        ("stern-half.csv", "miss the head seas"),
    ],
)
def test_an_unlabelled_slip_is_warned_of(name, message):
    with pytest.warns(ScantlingWarning, match=message):
        weibull(raos=name)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (listed("frequency", RAOS.frequency / 5), "if they are in hertz"),
        ("15 kn\n" + MATRIX.rename(columns=np.radians).to_csv(), "if they are radians"),
        (listed("frequency", RAOS.frequency + 1), "cover only"),
    ],
    ids=["hertz", "radians-in-a-matrix", "short-waves-only"],
)
def test_other_slips(text, message, tmp_path):
    with pytest.warns(ScantlingWarning, match=message):
        weibull(raos=written(tmp_path, text))


@pytest.mark.parametrize("speed", [15, 15.1, "27.8 km/h"])
def test_a_speed_matches_within_a_tolerance(speed):
    assert weibull("rao-speed-match", speeds=[{"speed": speed, "wave_height": 9}]) == weibull("rao-speed-match")


def test_the_speeds_on_offer_are_listed():
    with pytest.raises(InputError, match=r"no speed of 15\.5 knots; they have 15$"):
        weibull("rao-speed-match", speeds=[{"speed": 15.5, "wave_height": 9}])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (hydrostar("MOTION", 3), "the vertical bending moment is INTERNALLOAD, component 5"),
        (hydrostar().replace(" 35.5", "", 1), "line 9: has 6 numbers, and needs 7"),
        (pdstrip()[:-150], "cut short"),
        (listed("encounter frequency", RAOS.frequency), "frequencies of encounter"),
        (listed("response (MPa/m)", RAOS.response, "response"), "wrong kind of unit"),
        (MATRIX.to_csv(), r"has no column headed speed; write raos = \{ file"),
        ("15 kn\n" + MATRIX.to_csv().replace(",12,", ",,"), "row 5, under '90': is empty"),
    ],
    ids=["motions", "short-row", "cut-short", "encounter", "stress", "no-speed", "empty-cell"],
)
def test_what_cannot_be_used_is_named(text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        weibull(raos=written(tmp_path, text))


@pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
def test_real_pdstrip_output_loads_as_it_is(tmp_path):
    """Against the same cut, picked out of the file by splitting its lines at the spaces."""
    path, rows = outside_set("waves/pdstrip_70m.out.gz"), []
    for block in gzip.decompress(path.read_bytes()).decode().split("Wave circ.")[1:]:
        first, second = (line.split() for line in block.splitlines()[:2])
        moment = re.search(r"Force +-?0\.00.*\n(.*)", block)[1].split()[6]
        rows.append(f"{second[1]},{first[-1]},{first[1]},{moment}")
    table = written(tmp_path, "\n".join(["speed (m/s),heading,frequency,response", *rows]))
    seaway = {"scatter": "dnv-5", "time_at_sea": 0.5, "speeds": [{"speed": 25.5, "wave_height": 3}]}

    def loads(raos):
        changes = {"loads": {"still_water": 0}, "seaway": seaway | {"raos": raos}}
        return loads_of(load_study(EXAMPLES / "box-girder.toml", changes))

    assert list(loads({"file": str(path), "station": 0})) == pytest.approx(list(loads(table)))
    with pytest.warns(ScantlingWarning, match=r"greatest moments was read, at x = 2\.41 m"):
        assert loads(str(path)).mean_extreme == pytest.approx(loads(table).mean_extreme, rel=0.05)
