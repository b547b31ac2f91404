"""Scatter tables in other forms must give the loads of the plain list, and damage must add up over sea states."""

import math

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate

from scantling.explorer import InputError, ScantlingWarning, evaluate
from scantling.models import sn_curve, weibull_damage
from support import CASES, case, loads_of, outside_set, silently

LIST = "wave_height,zero_crossing_period,share\n"
SEAS = LIST + "0.5,5.5,40\n0.5,6.5,10\n1.5,5.5,20\n1.5,6.5,25\n2.5,7.5,5\n"
MATRIX = "Hs/Tz,5.5,6.5,7.5\n0.5,40,10,0\n1.5,20,25,0\n2.5,0,0,5\n"
YEAR = 365.25 * 86_400


def study(folder=None, text=None, more=None, **keys):
    if text:
        (folder / "seas.csv").write_text(text, encoding="utf-8")
        keys["scatter"] = str(folder / "seas.csv")
    return case("scatter-forms", {f"seaway.{key}": value for key, value in keys.items()} | (more or {}))


def weibull(*arguments, **keys):
    return list(loads_of(study(*arguments, **keys))[["wave_scale", "wave_shape", "wave_cycles"]])


def test_the_cases(tmp_path):
    """In Pierson and Moskowitz's spectrum Tz/Tp is (5π/4)^−¼."""
    tz = (1.25 * math.pi) ** -0.25
    assert weibull(scatter="matrix.csv") == weibull()
    assert weibull(scatter="bins.csv") == weibull(tmp_path, LIST + "0.5,5,60\n1.5,6,30\n")
    assert weibull(scatter="hs-tp.csv") == pytest.approx(
        weibull(tmp_path, LIST + f"1,{7 * tz},60\n2,{8.4 * tz},30\n"), rel=1e-4
    )
    life, with_calms = (evaluate(study(scatter=name)).fatigue_life.item() for name in ("scatter.csv", "calm.csv"))
    assert with_calms == pytest.approx(1.2 * life, rel=1e-4)


FORMS = {
    "totals": "Hs/Tz,5.5,6.5,7.5,Total\n0.5,40,10,0,50\n1.5,20,25,0,45\n2.5,0,0,5,5\nTotal,60,35,5,100\n",
    "unlabelled-totals": "Hs/Tz,5.5,6.5,7.5,\n0.5,40,10,0,50\n1.5,20,25,0,45\n2.5,0,0,5,5\n,60,35,5,100\n",
    "bins-and-dashes": "Route 7\n\nHs \\ Tz,<6,6-7,7–8\n< 1,40,10,-\n1 - 2,20,25,-\n2 to 3,-,,5\nSource: a buoy\n",
    "open-top": "Hs/Tz,5-6,6-7,>7\n0-1,40,10,0\n1-2,20,25,0\n2+,0,0,5\n",
    "turned": "Tz/Hs,0.5,1.5,2.5\n5.5,40,20,0\n6.5,10,25,0\n7.5,0,0,5\n",
    "corner-the-other-way": MATRIX.replace("Hs/Tz", "Tz\\Hs"),
    "falling": "Hs/Tz,5.5,6.5,7.5\n2.5,0,0,5\n1.5,20,25,0\n0.5,40,10,0\n",
    "period-above": ",Zero-crossing period (s),,\n" + MATRIX.replace("Hs/Tz", "Hs (m)"),
    "corner-on-two-rows": MATRIX.replace("Hs/Tz,5.5,6.5,7.5", "Tz (s),5.5,6.5,7.5\nHs (m),,,"),
    "continental": MATRIX.replace(",", ";").replace(".", ","),
    "spaces": MATRIX.replace(",", "   "),
    "feet": "Hs (ft) / Tz (s),5.5,6.5,7.5\n1.64042,40,10,0\n4.92126,20,25,0\n8.2021,0,0,5\n",
    "list-with-a-total": SEAS.replace(LIST, "Hm0 [m],Tm02 [s],Probability (%)\n") + "Total,,100\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_a_table_as_printed(form, tmp_path):
    with silently():
        assert weibull(tmp_path, FORMS[form]) == pytest.approx(weibull(tmp_path, SEAS), rel=1e-5)


def test_a_matrix_set_in_from_a_sheets_corner(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Route 7"], [], [None, "Hs/Tz", 5.5, 6.5, 7.5], [None, 0.5, 40, 10], [None, 1.5, 20, 25]]:
        book.active.append(row)
    book.active.append([None, 2.5, None, None, 5])
    book.save(tmp_path / "seas.xlsx")
    assert weibull(scatter=str(tmp_path / "seas.xlsx")) == weibull(tmp_path, SEAS)


@pytest.mark.parametrize(
    "text",
    [SEAS + "Calm,,100\n", "Hs/Tz,5.5,6.5,7.5,Sum\ncalm,-,-,-,100\n0.5,40,10,0,50\n1.5,20,25,0,45\n2.5,0,0,5,5\n"],
)
def test_a_calm_takes_its_share_of_the_time(text, tmp_path):
    assert weibull(tmp_path, text)[2] == pytest.approx(weibull(tmp_path, SEAS)[2] / 2, rel=1e-5)


@pytest.mark.parametrize(
    ("label", "keys", "ratio"),
    [
        ("T0m1", {}, 0.7104 / 0.8572),  # Pierson and Moskowitz's moments in closed form
        ("T01", {}, 0.7104 / 0.7718),
        ("Tp", {"spectrum": "jonswap"}, 0.6673 + 0.05037 * 3.3 - 0.00623 * 3.3**2 + 0.0003341 * 3.3**3),  # DNV-RP-C205
    ],
)
def test_a_period_is_converted_with_the_spectrum(label, keys, ratio, tmp_path):
    labelled, stated = weibull(tmp_path, f"Hs,{label},count\n2,8,1\n", **keys), LIST + f"2,{8 * ratio},1\n"
    assert labelled == pytest.approx(weibull(tmp_path, stated, **keys), rel=1e-3)
    assert labelled == weibull(tmp_path, "Hs,period,count\n2,8,1\n", period=label, **keys)


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        (MATRIX.replace("Hs/Tz", "Hs"), {}, "seaway.period: is needed"),
        (SEAS.removeprefix(LIST), {"period": "Tz"}, "has no column headed wave_height"),
        (MATRIX, {"period": "Tp"}, "has zero-crossing periods"),
        (MATRIX.replace("25", "x"), {}, "row 3, under '6.5': 'x' is not a number"),
        (MATRIX.replace("0,0,5", "0,5"), {}, "row 4: has too few cells"),
        (MATRIX + ",1,2,30\n", {}, "has no heading"),
        (SEAS + "3,,5\n", {}, "only a calm may lack its period"),
        (None, {"scatter": "dnv-105"}, "is not a sea area"),
        (None, {"spreading": 2}, "needs RAOs at least every 90°"),
    ],
)
def test_what_could_be_misread_is_refused(text, keys, message, tmp_path):
    with pytest.raises(InputError, match=message):
        study(tmp_path, text, **keys)


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        (FORMS["totals"].replace("40,10,0,50", "4,10,0,50"), {}, "do not add up to 'Total'"),
        (LIST + "10,5,1\n", {}, "steeper than waves can be"),
        (SEAS, {"peak_enhancement": 2}, "no effect without spectrum"),
    ],
)
def test_what_looks_wrong_is_warned_of(text, keys, message, tmp_path):
    with pytest.warns(ScantlingWarning, match=message):
        study(tmp_path, text, **keys)


@pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
@pytest.mark.parametrize(
    ("file", "name", "label", "mean_height"),
    [
        ("iacs_rec34_rev1_Tz", "iacs-rec34-rev1", "Tz", 3.41),
        ("iacs_rec34_rev2_T0m1", "iacs-rec34-rev2", "T0m1", 2.61),
        ("dnv_worldwide_Tz", "dnv-world-wide", "Tz", 2.49),
    ],
)
def test_a_published_table_by_its_name_and_as_it_is(file, name, label, mean_height, tmp_path):
    seas = study(scatter=name).to_document()["load_source"]["seaway"]["scatter"]
    assert np.average(seas["wave_height"], weights=seas["share"]) == pytest.approx(mean_height, abs=0.005)
    path = outside_set(f"waves/scatter_{file}.csv")
    cells = pd.read_csv(path, index_col=0).drop(index="Sum", columns="Sum", errors="ignore").stack()
    assert (
        weibull(scatter=str(path))
        == weibull(scatter=name)
        == weibull(tmp_path, f"Hs,{label},n\n" + cells.to_csv(header=False))
    )


def test_dnvs_north_atlantic_zones():
    """Their Weibull distributions give a mean of 3.04 m, and 0.45% above 10 m."""
    source = study(scatter=["dnv-8", "dnv-9", "dnv-15", "dnv-16"]).to_document()["load_source"]["seaway"]
    heights, shares = (np.array(source["scatter"][key]) for key in ("wave_height", "share"))
    assert np.average(heights, weights=shares) == pytest.approx(3.04, abs=0.01)
    assert np.average(heights > 10, weights=shares) == pytest.approx(4.5e-3, abs=1e-4)
    assert "DNV-RP-C205" in source["scatter_source"]


@pytest.mark.parametrize("headings", [range(0, 181, 5), range(0, 360, 5)], ids=["half", "whole"])
def test_spreading_against_its_integral(headings, tmp_path):
    """A response that goes with cos θ keeps ∫cos⁴ / ∫cos² = ¾ of its variance in cos² seas from ahead."""
    rows = [f"0,{heading},{w},{30 * abs(math.cos(math.radians(heading)))}" for heading in headings for w in (0, 50)]
    (tmp_path / "raos.csv").write_text("\n".join(["speed,heading,frequency,response", *rows]))
    keys = {"raos": str(tmp_path / "raos.csv"), "headings": [{"heading": 180, "share": 1}]}
    short, long = (weibull(tmp_path, LIST + "2,6,1\n", spreading=n, **keys)[0] for n in (2, 0))
    assert (short / long) ** 2 == pytest.approx(0.75, abs=0.002)


def test_the_weibull_distribution_has_the_damage_of_a_rare_storm(tmp_path):
    def cubes(text):
        scale, shape, cycles = weibull(tmp_path, text)
        return cycles * scale**3 * math.gamma(1 + 3 / shape)

    whole = cubes((CASES / "seaway-damage" / "scatter.csv").read_text())
    assert whole == pytest.approx(0.999 * cubes(LIST + "1,5,1\n") + 0.001 * cubes(LIST + "6,8,1\n"), rel=1e-3)


SEA_STATES = st.lists(st.tuples(st.floats(0.2, 8), st.floats(6.5, 14), st.floats(1e-4, 1)), min_size=2, max_size=5)


@pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
@settings(max_examples=25)
@given(SEA_STATES, st.sampled_from(["aluminium-hot-spot", "dnv-D", "dnv-B1", "dnv-W3-seawater"]), st.floats(1, 4))
def test_damage_is_the_sum_over_the_sea_states(tmp_path, seas, curve, concentration):
    """Each alone is Rayleigh's distribution, whose damage has a closed form."""
    total, smeared = 0.0, (300 * 6 + 64 * 4 + 40 * 6) / 300
    for height, period, share in seas:
        scale, shape, cycles = weibull(tmp_path, LIST + f"{height},{period},1\n")
        assert shape == pytest.approx(2, abs=0.001)
        total += share * weibull_damage(
            sn_curve(curve), amplitude_scale=concentration * scale / smeared, shape=2, cycles=cycles
        )
    text = LIST + "".join(f"{height},{period},{share}\n" for height, period, share in seas)
    life = evaluate(study(tmp_path, text, {"sn_curve": curve, "stress_concentration": concentration})).fatigue_life
    assert 20 / life.item() == pytest.approx(total / sum(share for *_, share in seas), rel=0.005)


@pytest.mark.parametrize("seas", [[(1, 5, 0.999), (6, 8, 0.001)], [(1, 5, 0.6), (2, 6, 0.3), (3.5, 7, 0.1)]])
def test_the_largest_load_is_that_of_all_the_sea_states(seas, tmp_path):
    """Against the integral of its exact distribution, exp(−Σ n·exp(−(a/scale)²))."""
    states = [(*weibull(tmp_path, LIST + f"{height},{period},1\n"), share) for height, period, share in seas]

    def exceeded(level):
        return -np.expm1(-sum(share * cycles * np.exp(-((level / scale) ** 2)) for scale, _, cycles, share in states))

    levels = np.linspace(0, 600, 60_001)
    mean, square = (integrate.trapezoid(weight * exceeded(levels), levels) for weight in (1, 2 * levels))
    whole = study(tmp_path, LIST + "".join(f"{height},{period},{share}\n" for height, period, share in seas))
    assert loads_of(whole).mean_extreme == pytest.approx(mean, rel=0.003)
    assert whole.to_document()["uncertainty"]["wave"]["cov"] == pytest.approx((square / mean**2 - 1) ** 0.5, rel=0.1)
