"""Loads from a seaway, a load spectrum and a vessel."""

import math
import shutil

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from scantling.explorer import InputError, ScantlingWarning, count_cycles, evaluate, load_study, schedule
from scantling.models import histogram_damage, sn_curve
from scantling.models.loads.short_term import heading_shares, wave_spectrum
from support import DATA, DECK, EXAMPLES, SMALL, loads_of, scantling, set_flags

YEAR = 365.25 * 86_400
FERRY = DATA / "fast-ferry-without-class.toml"


def loads_in_file(path, overrides=None):
    return loads_of(load_study(path, overrides))


def study_with(folder, table, **files):
    for name, columns in files.items():
        pd.DataFrame(columns).to_csv(folder / f"{name}.csv", index=False)
    text = "\n".join(line for line in DECK.read_text().splitlines() if not line.startswith("wave_"))
    (folder / "study.toml").write_text(f"{text}\n{table}")
    return folder / "study.toml"


def seaway(folder, frequency, response, speed=0, heading=180, seas=([2], [6], [1]), more=""):
    raos = {"speed": speed, "heading": heading, "frequency": frequency, "response": response}
    scatter = dict(zip(("wave_height", "zero_crossing_period", "share"), seas, strict=True))
    table = f'[seaway]\nraos = "raos.csv"\nscatter = "seas.csv"\ntime_at_sea = 0.5\n{more}'
    return study_with(folder, table, raos=raos, seas=scatter)


@pytest.mark.parametrize("spectrum", ["pierson-moskowitz", "jonswap"])
def test_one_sea_state_and_a_flat_rao_give_rayleighs_distribution(tmp_path, spectrum):
    loads = loads_in_file(seaway(tmp_path, [0, 50], 30), {"seaway.spectrum": spectrum})
    expected = [2**0.5 * 30 * 2 / 4, 2, 10 * YEAR / 6]
    assert list(loads[["wave_scale", "wave_shape", "wave_cycles"]]) == pytest.approx(expected, rel=0.001)


def test_pierson_and_moskowitzs_formula():
    frequencies, zero_crossing = np.array([0.6, 0.8, 1.5]), 2 * np.pi / 6
    exact = zero_crossing**4 / (np.pi * frequencies**5) * np.exp(-((zero_crossing / frequencies) ** 4) / np.pi)
    assert wave_spectrum(frequencies, 2, 6, 1) == pytest.approx(exact, rel=1e-4)


def test_a_narrow_band_does_the_damage_of_a_rainflow_count_in_the_time_domain(tmp_path):
    band, response = [0.75, 0.8, 0.85], [0, 60, 0]
    loads = loads_in_file(seaway(tmp_path, band, response, speed=20))
    seconds, points = 2e6, 2**23
    met = 2 * np.pi * np.fft.rfftfreq(points, seconds / points)
    lead = 20 * 1852 / 3600 / 9.81
    wave = (np.sqrt(1 + 4 * lead * met) - 1) / (2 * lead)
    variances = wave_spectrum(wave, 2, 6, 1) * np.interp(wave, band, response) ** 2 * np.gradient(wave)
    phases = np.exp(2j * np.pi * np.random.default_rng(0).random(len(met)))
    record = np.fft.irfft(np.sqrt(2 * variances) * phases) * points / 2
    ranges, cycles = count_cycles(record[1:-1][np.diff(np.sign(np.diff(record))) != 0])
    ours = loads.wave_cycles * (2 * loads.wave_scale) ** 3 * math.gamma(1 + 3 / loads.wave_shape)
    assert loads.wave_cycles == pytest.approx(cycles.sum() * 10 * YEAR / seconds, rel=0.005)
    assert ours == pytest.approx(cycles @ ranges**3 * 10 * YEAR / seconds, rel=0.02)


def test_seas_above_the_profile_are_sat_out(tmp_path):
    profile = "speeds = [{ speed = 0, wave_height = 3 }]"
    loads = loads_in_file(seaway(tmp_path, [0, 50], 30, seas=([2, 5], [6, 6], [3, 1]), more=profile))
    expected = [0.25, 2**0.5 * 15, 7.5 * YEAR / 6]
    assert list(loads[["share_in_harbour", "wave_scale", "wave_cycles"]]) == pytest.approx(expected, rel=0.001)


def test_half_a_compass_stands_for_the_whole():
    assert heading_shares([0, 90, 180]) == pytest.approx([0.25, 0.5, 0.25])
    assert heading_shares([0, 90, 180, 270]) == pytest.approx([0.25] * 4)


def test_raos_that_end_too_soon_are_warned_of(tmp_path):
    with pytest.warns(ScantlingWarning, match="where the RAOs end"):
        load_study(seaway(tmp_path, [0.3, 0.8], 30))


def test_the_rainflow_example_of_astm_e1049():
    ranges, cycles = count_cycles([-2, 1, -3, 5, -1, 3, -4, 4, -2])
    assert dict(zip(ranges, cycles, strict=True)) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}


@pytest.mark.parametrize(("heading", "factor"), [("amplitude", 1), ("range", 2)])
def test_a_histogram_keeps_its_miners_sum(tmp_path, heading, factor):
    amplitudes, cycles = np.array([10, 30, 60, 100]), np.array([1e6, 1e5, 5e3, 50])
    table = '[load_spectrum]\nhistogram = "cycles.csv"\nduration = 1'
    design = evaluate(load_study(study_with(tmp_path, table, cycles={heading: factor * amplitudes, "cycles": cycles})))
    ranges = 2 * amplitudes / ((300 * 6 + 64 * 4 + 40 * 6) / 300)
    assert design.fatigue_life[0] == pytest.approx(1 / histogram_damage(sn_curve("iiw-25"), ranges, cycles), rel=1e-4)


def test_a_record_and_an_exceedance_table(tmp_path):
    record = study_with(
        tmp_path, '[load_spectrum]\nrecord = "r.csv"\nduration = "1 day"', r={"load": [0, 40] * 100 + [0]}
    )
    assert loads_in_file(record).wave_cycles == pytest.approx(100 * 365.25 * 20)
    levels = np.linspace(0, 400, 11)
    table = '[load_spectrum]\nexceedances = "e.csv"\nduration = 20'
    with pytest.warns(ScantlingWarning, match="reaches only"):  # the table goes on to a thousandth of a cycle
        loads = loads_in_file(
            study_with(tmp_path, table, e={"amplitude": levels, "cycles": 1e8 * np.exp(-levels / 16)})
        )
    assert list(loads[["wave_scale", "wave_shape", "wave_cycles"]]) == pytest.approx([16, 1, 1e8], rel=0.001)


def test_the_abs_rule_by_hand():
    acceleration = 0.0078 * (12 * 3 / 11 + 1) * 4 * 30 * 35**2 * 11**2 / 650_000
    size = (0.044 * 70 + 3.75) * 70**2 * 11
    slam = 1.25 * 650 * (1 + acceleration) * (70 - 0.697 * 650 / (2.8 * 11))
    loads = loads_in_file(FERRY)
    once = loads.wave_scale * math.log(1e8)
    assert loads.acceleration == pytest.approx(acceleration, rel=1e-5)
    assert loads.slamming_pressure == pytest.approx(65_000 / 770 * (1 + acceleration), rel=1e-5)
    assert once * loads.hogging_factor == pytest.approx(0.19 * size * 0.6, rel=1e-5)
    assert once * loads.sagging_factor == pytest.approx(0.11 * size * 1.3, rel=1e-5)
    assert once * loads.sagging_factor + loads.slamming == pytest.approx(slam, rel=1e-5)
    assert load_study(FERRY).inputs["bottom.pressure"].values == (loads.slamming_pressure,)


@pytest.mark.parametrize(
    ("example", "overrides", "message"),
    [
        ("fast-ferry", {"vessel.lenght": 3}, "vessel.lenght: unknown key; did you mean"),
        ("fast-ferry", {"vessel.draught": 0.3}, "block coefficient"),
        (
            "fast-ferry",
            {"vessel": {"rule": "iacs", "length": 99, "beam": 9, "displacement": 3e3}},
            "draught: is missing",
        ),
        ("fast-ferry", {"wave_scale": 3}, r"comes from \[vessel\]"),
        ("fast-ferry", {"vessel.slammed_panels": ["bottom"]}, "slammed_panels: unknown key"),
        ("fast-ferry", {"seaway.time_at_sea": 1}, "remove one"),
        ("seaway", {"seaway.speeds": [{"speed": 30, "wave_height": 2}]}, "no speed of 30 knots"),
        ("seaway", {"seaway.speeds": []}, "RAOs have several"),
        ("seaway", {"seaway.raos": "seaway-scatter.csv"}, "has no column headed heading, frequency"),
        ("seaway", {"seaway.headings": [{"heading": 10, "share": 1}]}, "at 10° needs two"),
        ("seaway", {"service_years": [10, 20]}, "must be one value"),
    ],
)
def test_bad_sources_are_refused_by_name(example, overrides, message):
    with pytest.raises(InputError, match=message):
        load_study(FERRY if example == "fast-ferry" else EXAMPLES / f"{example}.toml", overrides)


BOX = {"bottom": [[0, 0], [10_000, 0]], "side": [[10_000, 0], [10_000, 9000]], "deck": [[10_000, 9000], [0, 9000]]}
WIDE = {"strakes": [{"panel": panel, "points": points} for panel, points in BOX.items()]}
SHIP = WIDE | {"vessel": {"rule": "iacs", "length": 100, "beam": 20, "displacement": 12_300, "draught": 6}}


def test_the_iacs_rule_by_hand():
    """C = 10.75 − 2^1.5 and a block coefficient of 1."""
    loads = loads_in_file(FERRY, SHIP | {"still_water": 0})
    assert loads.wave_scale * math.log(1e8) * loads.hogging_factor == pytest.approx(301_020, rel=1e-5)


def deck_stresses(overrides):
    """The deck's stresses in sagging and in hogging, which go with the moments."""
    study = load_study(FERRY, overrides)
    rows = schedule(study, **{name: axis.values[-1] for name, axis in study.design_axes.items()})
    deck = rows.query("panel == 'deck'").iloc[0]
    return np.array([deck.compression, deck.tension])


@pytest.mark.parametrize(
    "loads",
    [
        WIDE | {"displacement": 1250, "speed": 10, "beam": 21, "draught": 2, "deadrise": 0},  # no slam
        SHIP | {"still_water": 100_000},
        SHIP | {"still_water_hogging": 100_000},
    ],
    ids=["abs-hsc", "iacs", "by-direction"],
)
def test_a_hogging_still_water_leaves_sagging_to_the_waves(loads):
    """The mean of the largest of n exponential amplitudes goes with ln n + γ."""
    fewer, more = (deck_stresses(loads | {"wave_cycles": cycles})[0] for cycles in (2e7, 1e8))
    assert fewer / more == pytest.approx((math.log(2e7) + np.euler_gamma) / (math.log(1e8) + np.euler_gamma), rel=1e-4)


def test_each_direction_has_a_separate_still_water():
    def indices(**loads):
        waves = {"wave_scale": 200, "wave_shape": 1, "wave_cycles": 1e8}
        return evaluate(load_study(EXAMPLES / "box-girder.toml", {"loads": waves | loads})).iloc[0]

    both = indices(still_water_sagging=300, still_water_hogging=800)
    assert both.beta_sagging == pytest.approx(indices(still_water=-300).beta_sagging)
    assert both.beta_hogging == pytest.approx(indices(still_water=800).beta_hogging)
    with pytest.raises(InputError, match="still_water_sagging: must be zero or positive"):
        indices(still_water_sagging=-300)


def test_from_raos_to_a_front_in_a_store_that_needs_no_file(tmp_path, monkeypatch):
    (tmp_path / "own").mkdir()
    monkeypatch.chdir(tmp_path / "own")
    assert scantling("init", "seaway").code == 0
    assert scantling("sweep", "seaway.toml", "-o", tmp_path / "s.zarr", *set_flags(SMALL)).code == 0
    monkeypatch.chdir(tmp_path)
    shutil.rmtree(tmp_path / "own")
    assert len(scantling("front", "s.zarr", "--format", "csv").table()) > 5
    assert (
        len(xr.open_zarr("s.zarr", consolidated=False).attrs["study"]["load_source"]["seaway"]["raos"]["speed"]) == 375
    )


def test_from_a_vessel_to_a_front(tmp_path):
    assert scantling("optimize", FERRY, "-o", tmp_path / "f.zarr", "--evaluations", 2000).code == 0
    assert scantling("front", tmp_path / "f.zarr", "--format", "csv").table().beta_ultimate.min() >= 2.5
