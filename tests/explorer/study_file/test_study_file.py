import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study
from scantling.explorer.study_file.builder import build_study
from scantling.explorer.study_file.overrides import parse_overrides
from support import DECK


def values(name, given):
    return load_study(DECK, {name: given}).inputs[name].values


def test_the_deck_panel_has_its_stated_size(deck):
    assert (deck.design_count, deck.scenario_count) == (13 * 15 * 2 * 21 * 8 * 6 * 7, 1)


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("span", [900, 800], (800, 900)),
        ("span", {"from": 600, "to": 1200, "count": 3}, (600, 900, 1200)),
        ("span", {"from": "0.6 m", "to": "100 cm", "step": "0.2 m"}, (600, 800, 1000)),
        ("plate_thickness", {"from": 3.1, "to": 3.4, "step": 0.1}, (3.1, 3.2, 3.3, 3.4)),
        ("plate_thickness", "0.25 in", (6.35,)),
        ("pressure", "0.07 N/mm2", (70,)),
        ("pressure", "0.07 N/mm²", (70,)),
        ("still_water", "150 N/mm", (150,)),
        ("residual_stress", "15%", (0.15,)),
        ("plate_material", ["AA5083 h116", "en aw-6082 t6"], ("5083-H116", "6082-T6")),
        ("plate_material", ["5383", "ah 36"], ("5383-H116", "AH36")),
        ("stiffener_shape", ["T", "Flat bar"], ("tee", "flat")),
    ],
)
def test_ways_to_write_an_input(name, given, expected):
    assert values(name, given) == expected


def test_opening_a_fixed_size_leaves_the_baseline_as_it_was():
    assert load_study(DECK, {"span": [600, 800]}).baseline["span"] == 1000


def test_a_condition_with_several_values_makes_scenarios():
    assert load_study(DECK, {"haz_width": [12.5, 25], "still_water": [100, 150, 200]}).scenario_count == 6


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("span = 1000", "spna = 1000", r"line 5: panel.spna: unknown key; did you mean span\?"),
        ("span = 1000", "span = 0", "line 5: panel.span: must be positive"),
        ("span = 1000", "span = -1000", "panel.span: must be positive"),
        ("span = 1000", "span = nan", "panel.span: is NaN"),
        ("span = 1000", "span = inf", "panel.span: inf mm is out of range"),
        ("span = 1000", "span = true", "panel.span: True is not a number"),
        ("span = 1000", "span = 1.2", "if you meant 1.2 m, write 1200"),
        ("span = 1000", 'span = "3 kg"', "wrong kind of unit"),
        ("span = 1000", 'span = "3 m**9**9**9"', "not a unit"),
        ("span = 1000", "span = []", "list is empty"),
        ("span = 1000", "span = [900, 900]", "listed twice"),
        ("span = 1000", "", "panel.span: is missing"),
        ("span = 1000", "span = 1000\nstill_water = 3", r"it belongs in \[loads\]"),
        ("span = 1000", "span = = 1000", "not valid TOML.*line 5"),
        ("step = 20", "step = 1e-12", "an axis may have 100,000"),
        ("step = 20", "step = 0", "step must be positive"),
        ("step = 20", "step = 50", "miss 420; end at 380 or 430"),
        ("step = 20", "stpe = 20", r"did you mean step\?"),
        ("from = 180", "from = 480", "runs backwards"),
        ("from = 20, to = 70", "from = 0, to = 70", "panel.flange_width: must be positive for a tee"),
        ('"5083-H116", ', '"5083-H117", ', "tempers differ widely.*5083-H116"),
        ("still_water = 150", "still_water = { from = 1, to = 9 }", "is a condition"),
        ("[objectives]", "[fatige]\n[objectives]", r"did you mean fatigue\?"),
        ('["mass"]', '["weight"]', "objectives.minimize: 'weight' is not known"),
        ('["mass"]', '["beta_ultimate"]', "names an output twice"),
        ("{ min = 2.5 }", "2.5", "constraints.beta_ultimate: must be a table"),
        ("{ min = 2.5 }", "{ min = 2.5, max = 2 }", "min is above max"),
        ("{ min = 2.5 }", "{ min = nan }", "must be a finite number"),
        ("spacing = 300\n", "", "baseline: lacks spacing"),
        ("[objectives]", "[uncertainty]\nstrength = { cov = -1 }\n[objectives]", "uncertainty.strength.cov: must be"),
        ("[objectives]", "[materials.x]\nproof_stress = 200\n[objectives]", "materials.x: lacks elastic_modulus"),
        ("[objectives]", "[materials.x]\nproof = 200\n[objectives]", "materials.x.proof: unknown key"),
        ("[objectives]", "[materials.x]\nelastic_modulus = 70\n[objectives]", "if you meant 70 GPa, write 70000"),
        ("[objectives]", "[materials.x]\nproof_stress = 2.6e8\n[objectives]", "Pa, write 260 "),
        ("[objectives]", '[materials]\nx.like = "y"\ny.like = "x"\n[objectives]', "leads round in a circle"),
    ],
)
def test_bad_input_is_refused_by_file_and_name(edited_deck, old, new, message):
    with pytest.raises(InputError, match=rf"study\.toml.*{message}"):
        load_study(edited_deck(old, new))


def test_all_problems_are_reported_at_once(edited_deck):
    with pytest.raises(InputError) as refusal:
        load_study(edited_deck("span = 1000", "span = 0\ncolour = 3"), {"wave_shape": -1})
    assert [line.split(": ")[:2] for line in str(refusal.value).replace("study.toml", "\n").splitlines()[1::2]] == [
        [", line 5", "panel.span"],
        [", line 6", "panel.colour"],
        [", --set wave_shape", "loads.wave_shape"],
    ]


def material(**properties):
    return load_study(DECK, {"materials.own": properties}).stock.materials["own"]


def test_a_proof_stress_alone_sets_the_compressive_one_and_caps_the_haz():
    assert material(like="5083-H116", proof_stress=230)[1:4] == (230, 230, 144)
    assert material(like="5083-H116", proof_stress=125)[1:4] == (125, 125, 125)
    assert material(like="5083-H116", compressive_proof_stress=215)[1:4] == (215, 215, 144)


def test_a_stronger_steel_has_no_soft_zone():
    assert material(like="mild-steel", proof_stress="51.5 ksi")[1:4] == pytest.approx((355.08,) * 3, abs=0.01)


def test_a_material_may_start_from_one_defined_later():
    study = load_study(DECK, {"materials.a.like": "b", "materials.b": {"like": "6082-T6", "price": 9}})
    assert study.stock.materials["a"] == study.stock.materials["6082-T6"]._replace(price=9)


def test_overrides_as_typed():
    typed = ["span=1.2 m", "plate_material=[6082-T6, 5083-H116]", "still_water.cov=0.3", "still_water=90"]
    study = load_study(DECK, parse_overrides([*typed, "constraints.mass.max=30"]))
    assert study.inputs["span"].values == (1200,)
    assert study.inputs["plate_material"].values == ("6082-T6", "5083-H116")
    assert (study.inputs["still_water"].values, study.uncertainty["still_water"].cov) == ((90,), 0.3)
    assert study.goals.constraints["mass"] == {"max": 30}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_study_saved_on_windows(tmp_path, deck, encoding):
    path = tmp_path / "study.toml"
    path.write_text(DECK.read_text("utf-8"), encoding=encoding, newline="\r\n")
    assert load_study(path).to_document() == deck.to_document()


def test_the_document_is_strict_json_that_means_the_same_study():
    study = load_study(
        DECK, {"plate_material": ["mild-steel", "6082-T6"], "span": {"from": 600, "to": 900}, "baseline.span": 700}
    )
    again = build_study(json.loads(json.dumps(study.to_document(), allow_nan=False)), "again")
    assert again.to_document() == study.to_document()
    assert evaluate(again, plate_material=["mild-steel", "6082-T6"]).equals(evaluate(study))


def test_a_pressure_that_the_method_ignores_is_pointed_out():
    with pytest.warns(ScantlingWarning, match="paik-thayamballi ignores pressure"):
        load_study(DECK, {"strength_method": "paik-thayamballi", "pressure": 50})


KEYS = ["span", "flange_width", "plate_material", "materials", "materials.x", "materials.x.like", "baseline", "name"]
KEYS += ["constraints", "constraints.mass", "objectives", "minimize", "uncertainty", "strength", "loads", "panel"]
ANYTHING = st.recursive(
    st.floats()
    | st.integers()
    | st.booleans()
    | st.text(max_size=8)
    | st.dates()
    | st.sampled_from(["5 mm", "x", 100]),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(["from", "to", "step", "count", "min", "cov", "like", "x"]), inner, max_size=3
        )
    ),
)


@settings(max_examples=400)
@given(st.dictionaries(st.sampled_from(KEYS), ANYTHING, max_size=3))
def test_any_value_gives_a_study_or_a_clear_error(overrides):
    try:
        assert load_study(DECK, overrides).scenario_count >= 1
    except InputError as error:
        assert "deck-panel.toml" in str(error) or "--set" in str(error)


@pytest.mark.parametrize("form", ["{} = 1", "[{}]", "x = {{ {} = 1 }}"])
@pytest.mark.parametrize("part", ["a", ' "a" ', "'a'"])
def test_a_key_of_very_many_parts_is_refused_unparsed(form, part, tmp_path):
    (path := tmp_path / "study.toml").write_text("[panel]\n" + form.format(".".join([part] * 30_000)))
    with pytest.raises(InputError, match=r"line 2: .*a key has over 16 dotted parts"):
        load_study(path)
