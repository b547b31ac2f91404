"""A study without [loads]. Expected values are those of the same study with loads."""

import tomllib

import pandas as pd
import pytest
import tomli_w

from scantling.explorer import InputError, evaluate, load_study, pareto_front, recommend
from support import DECK, EXAMPLES, SMALL, scantling, set_flags

BOX = EXAMPLES / "box-girder.toml"


def unloaded(example, folder):
    document = tomllib.loads(example.read_text("utf-8"))
    path = folder / example.name
    path.write_text(
        tomli_w.dumps(
            {key: entry for key, entry in document.items() if key not in ("loads", "objectives", "constraints")}
        ),
        "utf-8",
    )
    return path


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("example", "strength"), [(DECK, "ultimate_strength"), (BOX, "moment_sagging")])
def test_it_has_the_same_properties_and_strengths_and_no_index(example, strength, tmp_path):
    bare, loaded = evaluate(load_study(unloaded(example, tmp_path))), evaluate(load_study(example))
    assert {"mass", strength, "plate_utilization"} <= set(bare)
    assert not [name for name in bare if name.startswith(("beta", "fatigue", "reserve", "buckling"))]
    shared = bare.columns.drop("feasible")
    pd.testing.assert_frame_equal(bare[shared], loaded[shared])


@pytest.mark.parametrize(
    ("example", "axes", "strength"),
    [
        (DECK, SMALL, "ultimate_strength"),
        (BOX, {"deck.plate_thickness": [5, 6, 8], "spacing": [250, 300], "worst_case": True}, "moment_sagging"),
    ],
)
def test_run_trades_mass_against_strength(example, axes, strength, tmp_path):
    store = tmp_path / "s.zarr"
    outcome = scantling("run", unloaded(example, tmp_path), "-o", store, "--evaluations", 500, *set_flags(axes))
    assert outcome.code == 0, outcome.err
    front = pareto_front(store)
    assert front[strength].iloc[-1] > front[strength].iloc[0]
    assert "The study has no loads" in (tmp_path / "s.html").read_text("utf-8")
    with pytest.raises(InputError, match="no index to aim for"):
        recommend(store, target=3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["reliability"], "has no loads, so there is no safety index"),
        (["reliability", "--over-time"], "has no loads, so there is no safety index"),
        (["loads"], "has no loads, so there is none to list"),
        (["evaluate", "--set", "maximize=beta_ultimate"], "beta_ultimate needs loads"),
        (["evaluate", "--set", "constraints.fatigue_life.min=20"], "constraints.fatigue_life: needs loads"),
        (["evaluate", "--set", "plate_buckling=accept"], "panel.plate_buckling: needs loads"),
        (["evaluate", "--set", "wave_scale=50"], "loads.still_water: is missing"),
    ],
)
def test_what_needs_loads_says_so(arguments, message, tmp_path):
    outcome = scantling(arguments[0], unloaded(DECK, tmp_path), *arguments[1:])
    assert outcome.code == 2
    assert message in outcome.err
