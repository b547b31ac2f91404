"""What is shown is what was checked. Expected values are derived, or are those of a lone panel."""

import math

import pytest
import tomli_w
from hypothesis import given, settings

from scantling.explorer import (
    ScantlingWarning,
    evaluate,
    interaction_curve,
    load_study,
    moment_curvature,
    pareto_front,
    schedule,
    sweep,
)
from scantling.explorer.variables.inputs import PANEL
from section_support import CASES, hulls, quietly, section
from support import DECK, EXAMPLES, scantling

AS_BUILT, SPACING = CASES / "as-built" / "section.toml", CASES / "spacing-as-built"
BOTTOM_BAY = math.hypot(1250, 335) / 7
SIDE_LIMIT = "side: plate utilization 3.5, limit 1.9"


@settings(max_examples=15)
@given(hulls())
def test_counts_masses_and_girths_add_up_to_the_sections(hull):
    study = quietly(section, *hull, frame_mass=3)
    rows, design = schedule(study), evaluate(study).iloc[0]
    assert rows.mass.sum() == pytest.approx(design.mass)
    assert rows.stiffeners.sum() == design.filter(like=".stiffeners").sum()
    plates = (rows.copies * rows.girth * rows.plate_thickness).sum()
    assert plates + rows.stiffeners.sum() * (74 * 4 + 40 * 6) == pytest.approx(1e6 * design.area)
    assert rows.plate_utilization.max() == design.plate_utilization
    assert (rows.status == "ok").all() == (design.status == "ok")


@pytest.mark.parametrize("changes", [{}, {"corrosion": 0.5, "strength_method": "paik-thayamballi"}])
def test_a_row_evaluated_alone_as_a_panel_gives_its_results(changes, tmp_path):
    rows = schedule(quietly(load_study, AS_BUILT, changes)).query("stiffeners > 0")
    assert len(rows) == 5
    for _, row in rows.iterrows():
        if row.panel == "bilge" and row.stiffeners == 2:  # half a bay at 70 kPa, and 5/16 of a span of bare side at 25
            row["stiffener_utilization"] /= 0.5 + 375 * 25 / (row.spacing * 70)
        panel = {key.name: row[key.name] for key in PANEL if key.name in row}
        (path := tmp_path / "row.toml").write_text(tomli_w.dumps({"panel": panel}))
        alone = evaluate(quietly(load_study, path)).iloc[0]
        names = ["plate_utilization", "stiffener_utilization", "ultimate_strength", "status"]
        assert list(alone[names]) == pytest.approx(list(row[names]))


def test_the_stresses_are_those_of_beam_theory():
    study = load_study(SPACING / "section.toml")
    design, (bottom, _, deck) = evaluate(study).iloc[0], schedule(study).itertuples()
    wave = 10 * (math.log(1e8) + 0.5772)  # the mean of the largest of 1e8 exponential amplitudes
    assert deck.tension == pytest.approx(1e-3 * (100 + wave) / design.modulus_deck, rel=1e-3)
    assert deck.compression == pytest.approx(1e-3 * (wave - 100) / design.modulus_deck, rel=1e-3)
    assert bottom.compression == pytest.approx(1e-3 * (100 + wave) / design.modulus_keel, rel=1e-3)
    assert bottom.plate_stress == pytest.approx(0.185 * (BOTTOM_BAY / 5) ** 2 / 2)
    assert bottom.stiffener_stress == pytest.approx(138 * bottom.stiffener_utilization)  # welded 6082-T6


def test_the_spacing_that_is_shown_is_the_one_that_was_checked():
    design = evaluate(load_study(SPACING / "section.toml")).iloc[0]
    assert (design["bottom.stiffeners"], design["bottom.built_spacing"]) == (12, pytest.approx(BOTTOM_BAY))
    as_shown = evaluate(load_study(SPACING / "panel.toml"), spacing=design["bottom.built_spacing"])
    assert as_shown.plate_utilization.item() == pytest.approx(design.plate_utilization)


def test_spacings_that_build_the_same_are_one_row_shown_as_built(client, tmp_path):
    store = tmp_path / "s.zarr"
    sweep(load_study(SPACING / "section.toml", {"bottom.spacing": [170, 190, 200, 210]}), store, client=client)
    assert list(pareto_front(store)["bottom.stiffeners"]) == [12, 14]
    assert scantling("report", store, "-o", tmp_path / "s.html", "--target", -5).code == 0
    assert "bottom 5 T60×3.5+35×5 12 184.9" in scantling("recommend", store).words
    for text in (scantling("front", store).out, page := (tmp_path / "s.html").read_text("utf-8")):
        assert "5@185 T60×3.5+35×5 (n=12)" in text
        assert "5@200" not in text
    assert "7×184.9" in page


def test_a_status_names_its_panel_and_its_limit():
    study = quietly(load_study, AS_BUILT)
    design, rows = evaluate(study).iloc[0], schedule(study).set_index("panel")
    assert design.limit.startswith(SIDE_LIMIT)
    assert (rows.status["side"], rows.limit["bottom"], rows.stiffeners["bilge"].sum()) == ("extrapolated", "", 12)
    for trace in (moment_curvature, interaction_curve):
        with pytest.warns(ScantlingWarning, match=SIDE_LIMIT):
            trace(study)
    for command in ("evaluate", "schedule", "collapse"):
        assert SIDE_LIMIT in "".join(scantling(command, AS_BUILT)[1:])


def test_a_row_that_cannot_be_built_has_no_numbers():
    rows = schedule(load_study(SPACING / "section.toml"), **{"bottom.flange_width": 190}).set_index("panel")
    assert (rows.status["bottom"], rows.limit["bottom"]) == ("invalid", "the flange is as wide as the spacing")
    assert rows.loc["bottom", ["mass", "ultimate_strength"]].isna().all()
    assert rows.compression.isna().all()


def test_the_command_takes_a_study_or_the_design_that_a_store_recommends(client, tmp_path):
    store, box = tmp_path / "s.zarr", EXAMPLES / "box-girder.toml"
    weakest = evaluate(load_study(box)).sort_values("beta_ultimate").haz_width.iloc[0]
    assert f"for haz_width = {weakest:g} mm, where beta_ultimate is lowest" in scantling("schedule", box).err
    sweep(load_study(box, {"deck.plate_thickness": [4, 6, 8], "stress_concentration": 1}), store, client=client)
    front = pareto_front(store).query("haz_width == 25")

    def mass(*arguments):
        return scantling("schedule", store, "--set", "haz_width=25", *arguments, "--format", "csv").table().mass.sum()

    assert mass() == pytest.approx(front.mass.iloc[0])
    assert mass("--target", front.beta_ultimate.iloc[1] - 0.01) == pytest.approx(front.mass.iloc[1])
    assert mass("--set", "deck.plate_thickness=8") == pytest.approx(front.mass.iloc[2])
    assert "choose one with --set haz_width=VALUE, of 12.5, 25" in scantling("schedule", store).err
    assert "no design reaches 99" in scantling("schedule", store, "--set", "haz_width=25", "--target", 99).err
    assert "is a panel" in scantling("schedule", DECK).err
