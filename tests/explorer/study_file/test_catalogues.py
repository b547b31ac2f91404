import dataclasses

import numpy as np
import pandas as pd
import pytest

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study, pareto_front, sweep
from scantling.models.panels.profiles import PROFILE_SERIES
from support import CATAMARAN, DECK, outside_set, scantling

EXTRUSIONS = """Name,Shape,Height (mm),Web thickness,Flange width,Flange thickness
Die 17,T,80,3,45,5
Die 4,flat bar,60,6,,
"""
PLATES = "Alloy;Thickness (in)\n5083 H116;0,25\n6082-T6;0,125\n"


@pytest.fixture
def with_files(edited_deck):
    def load(changes, profiles=EXTRUSIONS):
        path = edited_deck("[loads]", '[catalogues]\nprofiles = "dies.csv"\nplates = "plates.csv"\n[loads]')
        (path.parent / "dies.csv").write_text(profiles)
        (path.parent / "plates.csv").write_text(PLATES)
        return load_study(path, changes)

    return load


def test_bulb_flats_have_the_area_centroid_and_inertia_of_their_outline():
    known = pd.read_csv(outside_set("bulb_flats_hp.csv"), index_col="name")
    ours = pd.DataFrame(PROFILE_SERIES["bulb-flats"].values(), PROFILE_SERIES["bulb-flats"]).loc[known.index]
    height, depth = ours.stiffener_height, ours.flange_thickness
    web, bulb = height * ours.web_thickness, (ours.flange_width - ours.web_thickness) * depth
    centroid = (web * height / 2 + bulb * (height - depth / 2)) / (web + bulb)
    inertia = web * height**2 / 3 + bulb * ((height - depth / 2) ** 2 + depth**2 / 12) - (web + bulb) * centroid**2
    np.testing.assert_allclose((web + bulb) / 100, known.outline_area_cm2, rtol=0.002)
    np.testing.assert_allclose(centroid / 10, known.outline_centroid_cm, rtol=0.002)
    np.testing.assert_allclose(inertia / 1e4, known.outline_inertia_cm4, rtol=0.005)


def test_every_built_in_profile_can_be_built(deck):
    names = [name for series in PROFILE_SERIES.values() for name in series]
    assert "invalid" not in set(evaluate(deck, profile=names).status)
    assert all(name.startswith(("HP", "generic-")) for name in names)


def test_a_profile_gives_what_its_sizes_give(deck):
    sizes = {"stiffener_height": 80, "web_thickness": 4, "flange_width": 30, "flange_thickness": 5}
    by_name = evaluate(load_study(DECK, {"profile": "generic T80x4+30x5"}))
    assert by_name.drop(columns="profile").equals(evaluate(deck, **sizes))


def test_custom_extrusions_and_plate_stock_are_swept_and_kept_in_the_store(with_files, client, tmp_path):
    study = with_files({"profile": "own", "plate": "own", "spacing": 200, "baseline.spacing": 300})
    results = sweep(study, tmp_path / "s.zarr", client=client)
    assert dict(results.sizes) == {"profile": 2, "plate": 2}
    mass = results.mass.sel(profile="Die 17", plate="5083-H116 6.35").compute().item()
    assert mass == pytest.approx(2.66 * 6.35 + 2.7 * (75 * 3 + 45 * 5) / 200)
    for file in tmp_path.glob("*.csv"):
        file.unlink()
    front = pareto_front(tmp_path / "s.zarr")
    assert set(front.query("profile == 'Die 17'").flange_width) == {45}
    assert "20.42 kg/m²" in scantling("report", tmp_path / "s.zarr", "-o", tmp_path / "r.html").out + (
        tmp_path / "r.html"
    ).read_text("utf-8")
    with pytest.warns(ScantlingWarning, match="computed afresh"):
        assert list(evaluate(study, front).mass) == pytest.approx(list(front.mass))


def test_a_size_changes_the_baselines_profile_but_not_one_that_is_stated():
    study = load_study(
        DECK,
        {
            "profile": "bulb-flats",
            "baseline": {"profile": "HP80x5", "spacing": 300, "plate_thickness": 6, "plate_material": "5083"},
        },
    )
    assert evaluate(study, pd.DataFrame({"profile": ["HP60x4"]})).stiffener_height.item() == 60
    with pytest.raises(InputError, match="web_thickness differs from that of the profile"):
        evaluate(study, profile="HP80x5", web_thickness=7)
    changed = evaluate(dataclasses.replace(study, overridden=frozenset()), web_thickness=7).iloc[0]
    assert (changed.profile, changed.stiffener_height, changed.web_thickness) == ("custom", 80, 7)


def test_one_panel_of_a_section_takes_a_profile():
    study = load_study(CATAMARAN, {"bottom.profile": ["HP100x6", "HP120x7"]})
    design = {name: axis.values[-1] for name, axis in study.design_axes.items()}
    row = evaluate(study, **design).iloc[0]
    assert (row["bottom.stiffener_shape"], row["bottom.stiffener_height"], row.stiffener_shape) == ("bulb", 120, "tee")


@pytest.mark.parametrize(
    ("changes", "profiles", "message"),
    [
        ({"profile": "HP100x60"}, EXTRUSIONS, "did you mean HP100x6"),
        ({"profile": "XY*"}, EXTRUSIONS, "matches nothing"),
        ({"profile": "own", "web_thickness": 4}, EXTRUSIONS, "stands for web_thickness"),
        ({}, EXTRUSIONS + "Die 4,T,50,3,30,3\n", "row 4: 'Die 4' is listed twice"),
        ({}, EXTRUSIONS + "Die 5,T,50,3,,3\n", "row 4: flange_width is empty"),
        ({}, EXTRUSIONS + "Die 5,T,0.05,3,30,3\n", "row 4: stiffener_height.*if you meant 0.05 m"),
        ({}, "name,height\nA,50\n", "no column headed stiffener_shape, web_thickness"),
    ],
)
def test_a_bad_offer_names_its_cause(with_files, changes, profiles, message):
    with pytest.raises(InputError, match=message):
        with_files(changes, profiles)
