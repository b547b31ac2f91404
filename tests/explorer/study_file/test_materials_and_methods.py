"""Where a material's strengths come from, and what a method leaves out."""

import pandas as pd
import pytest

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study
from scantling.models import plate_strength
from scantling.models.materials.library import LIBRARY
from scantling.models.materials.rule_sets import MATERIAL_SETS
from support import DECK, EXAMPLES, outside_set, silently

ALLOYS = {"plate_material": ["5083-H116", "5383-H116"], "stiffener_material": "6061-T6"}


def welded(overrides):
    return {
        name: given["haz_proof_stress"]
        for name, given in load_study(DECK, overrides).to_document()["materials"].items()
    }


def test_mixed_rule_sets_are_warned_of_and_released_values_kept():
    with pytest.warns(ScantlingWarning, match='5083-H116 from collette, 5383-H116 from abs.*material_set = "abs"'):
        assert welded(ALLOYS) == {"5083-H116": 144, "5383-H116": 165, "6061-T6": 115}


@pytest.mark.parametrize(("name", "expected"), [("abs", [165, 165, 138]), ("iso-12215-5", [125, 145, 115])])
def test_one_rule_set_for_all(name, expected):
    with silently():
        assert list(welded(ALLOYS | {"material_set": name, "plate_thickness": 6}).values()) == expected


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"material_set": "en-1999"}, "5083-H116 from collette, 6082-T6 from en-1999"),
        (ALLOYS | {"material_set": "abs", "flange_thickness": 12}, r"6061-T6 its strengths only up to 9\.5 mm"),
    ],
)
def test_what_a_set_does_not_cover_is_warned_of(overrides, message):
    with pytest.warns(ScantlingWarning, match=message):
        load_study(DECK, overrides)


@pytest.mark.parametrize(("name", "book"), [("abs", "ABS"), ("en-1999", "EN 1999")])
def test_each_pair_of_strengths_is_in_its_book(name, book):
    rows = pd.read_csv(outside_set("aluminium_alloys.csv"), dtype={"alloy": str})
    for material, (proof, haz, *_) in MATERIAL_SETS[name].strengths.items():
        alloy, temper = material.split("-")
        same = rows[(rows.alloy == alloy) & rows.temper.str.contains(temper)]
        if material in MATERIAL_SETS[name].borrowed:
            of_iso = MATERIAL_SETS["iso-12215-5"].strengths[material].welded
            assert haz == min(of_iso, *same[same.rule_set.str.startswith("EN 1999")].welded_proof_MPa), material
        else:
            same = same[same.rule_set.str.startswith(book)]
            assert (proof, haz) in zip(same.proof_MPa, same.welded_proof_MPa, strict=True), material


def test_only_a_material_with_a_library_name_starts_from_the_library():
    given = {"elastic_modulus": 70_000, "proof_stress": 130, "haz_proof_stress": 120, "density": 2660}
    study = load_study(DECK, {"materials.5083-O": given, "materials.5083-yard": given})
    assert study.stock.materials["5083-O"].exponent == LIBRARY["5083-O"].material.exponent != 13
    assert study.stock.materials["5083-yard"].exponent == 13  # Steinhardt's rule


@pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
def test_eurocode_9s_editions_on_a_stocky_panel(deck):
    """No wall is slender and the column is short, so a weld across leaves ρhaz of the proof stress."""
    stocky = {"span": 40, "spacing": 100, "plate_thickness": 10, "plate_material": "6082-T6"}

    def strength(method, weld):
        return evaluate(deck, strength_method=method, transverse_weld=weld, **stocky).ultimate_strength.item()

    assert strength("eurocode9-1998", "mid-span") == pytest.approx(0.65 * 260)
    assert strength("eurocode9-1998", "ends") == strength("eurocode9-1998", "none")
    assert strength("eurocode9", "mid-span") == pytest.approx(125)
    assert strength("eurocode9", "ends") == pytest.approx(125)
    assert strength("eurocode9", "none") > 160
    assert plate_strength(100, 10, "6082-T6", method="eurocode9") == pytest.approx((260 + 125) / 2)


@pytest.mark.parametrize(
    ("example", "overrides", "message"),
    [
        ("deck-panel", {"strength_method": "eurocode9-1998"}, "ignores a transverse_weld at the ends"),
        ("deck-panel", {"strength_method": "herzog", "stiffener_bow": 0.004}, "herzog ignores stiffener_bow"),
        ("deck-panel", {"strength_method": "paik-duran", "transverse_weld": "mid-span"}, "ignores transverse_weld"),
        ("deck-panel", {"weld_angle": 45}, "weld_angle will have no effect without fatigue_method"),
        ("deck-panel", {"samples": 5000}, "samples will have no effect"),
        ("deck-panel", {"stress_model.cov": 0.2}, "stress_model will have no effect"),
        ("catamaran", {"collapse_method": "gordo", "bottom.residual_stress": 0.2}, "gordo ignores.*residual_stress"),
        ("catamaran", {"collapse_method": "gordo", "strength_method": "fibre"}, "strength_method will have no effect"),
    ],
)
def test_a_condition_that_is_ignored_is_warned_of(example, overrides, message):
    with pytest.warns(ScantlingWarning, match=message):
        load_study(EXAMPLES / f"{example}.toml", overrides)


def test_so_is_one_in_a_table_of_designs(deck):
    with pytest.warns(ScantlingWarning, match="herzog ignores residual_stress"):
        evaluate(deck, pd.DataFrame({"residual_stress": [0.1, 0.3]}), strength_method="herzog")
    with silently():
        evaluate(deck, strength_method="herzog", pressure=0)


def by_the_code(name, **keys):
    """The strength, by a method with a formula for each family, of an alloy that is given in full."""
    alloy = {"elastic_modulus": 70_000, "proof_stress": 215, "haz_proof_stress": 125, "density": 2700} | keys
    changes = {"materials": {name: alloy}, "baseline.plate_material": name, "stiffener_material": name}
    changes |= {"transverse_weld": "none"}  # which would govern in either family
    return evaluate(load_study(DECK, changes | {"plate_material": name, "strength_method": "aluminum-association"}))


def test_an_alloys_family_is_stated_and_does_not_follow_from_its_strength():
    for proof in (170, 215):
        hardened, treated = (
            by_the_code("Ours", proof_stress=proof, family=family).ultimate_strength.item()
            for family in ("strain-hardened", "heat-treated")
        )
        assert hardened != treated
        assert by_the_code("Our 5083", proof_stress=proof).ultimate_strength.item() == hardened
        assert by_the_code("6063-T6", proof_stress=proof).ultimate_strength.item() == treated


def test_a_method_that_needs_the_family_refuses_an_alloy_without_one():
    with pytest.raises(InputError, match=r"materials\.Ours: has no family, which aluminum-association needs"):
        by_the_code("Ours")
    alloy = {"elastic_modulus": 70_000, "proof_stress": 215, "haz_proof_stress": 125, "density": 2700}
    study = load_study(DECK, {"materials": {"Ours": alloy}, "stiffener_material": "Ours"})
    assert evaluate(study).status.item() == "ok"
    with pytest.raises(InputError, match="has no family, which eurocode9-1998 needs"):
        evaluate(study, strength_method="eurocode9-1998")
