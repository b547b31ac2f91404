import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scantling.explorer import InputError, evaluate, load_study, pareto_front, sweep
from scantling.explorer.study.yard_rules import RuleReader
from support import DECK, EXAMPLES, SMALL


@pytest.mark.parametrize(
    ("rule", "holds"),
    [  # of the baseline: a 70 × 4 + 40 × 6 tee, on 300 × 6 of 5083
        ("web_height / web_thickness <= 16", True),
        ("web_height / web_thickness < 16", False),
        ("stiffener_height / web_thickness ≤ 16", False),
        ("1.2 <= flange_thickness / web_thickness <= 1.4", False),
        ("0.1 * 3 * plate_thickness <= 1.8", True),
        ("max(web_thickness, flange_thickness, 1) = plate_thickness", True),
        ("plate_thickness >= 0.02 * sqrt(spacing^2) + -abs(0.1)", True),
        ("plate_material == stiffener_material", False),
        ("plate_material != '6082 T6'", True),
        ("span / (spacing - 300) >= 1", False),
    ],
)
def test_a_rule_decides_feasibility(rule, holds):
    design = evaluate(load_study(DECK, {"rules": [rule]})).iloc[0]
    assert (design.feasible, design.rule_violation == 0) == (holds, holds)


def test_a_rule_on_flanges_leaves_flat_bars_alone():
    study = load_study(DECK, {"rules": ["flange_width / web_thickness >= 20"]})
    assert list(evaluate(study, stiffener_shape=["tee", "flat"]).rule_violation > 0) == [True, False]


def test_a_bare_key_applies_to_each_panel_of_a_section():
    def violation(rule):  # webs of 63.9 / 4 and 131.3 / 6
        return evaluate(load_study(EXAMPLES / "box-girder.toml", {"rules": [rule]})).rule_violation[0]

    assert violation("web_height / web_thickness <= 20") == pytest.approx(1 - 20 / (131.3 / 6))
    assert violation("deck.web_height / deck.web_thickness <= 20") == 0
    assert (violation("profile_count <= 1"), violation("profile_count <= 2")) == (pytest.approx(0.5), 0)


def test_rules_come_back_from_the_store_and_cut_the_front(client, tmp_path):
    study = load_study(DECK, SMALL | {"rules": ["flange_width <= 8 * web_thickness"]})
    results = sweep(study, tmp_path / "s.zarr", client=client)
    free = sweep(load_study(DECK, SMALL), tmp_path / "free.zarr", client=client)
    np.testing.assert_array_equal(results.feasible, free.feasible & (free.flange_width <= 8 * free.web_thickness))
    assert pareto_front(tmp_path / "s.zarr").eval("flange_width <= 8 * web_thickness").all()


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("__import__('os').getcwd() <= span", "is not an input"),
        ("span.real <= 1", "cannot be read"),
        ("(span).real <= 1", "cannot be read"),
        ("[span][0] <= 1", "cannot be read"),
        ("web_hieght <= 100", "did you mean web_height"),
        ("span", "must compare"),
        ("1 < 2", "must compare"),
        ("plate_material <= 3", "compare it with == or !="),
        ("plate_material * 2 == 3", "cannot be calculated with"),
        ("(" * 240 + "span" + ")" * 240 + "<1", "cannot be read"),
    ],
)
def test_what_is_not_a_rule_is_refused(rule, message):
    with pytest.raises(InputError, match=message):
        load_study(DECK, {"rules": [rule]})


WORDS = ["span", "plate_material", "min", "sqrt", "'x'", "9", "1e999", "9**9**9", "_0", *"()+-*/^<=>,. [j"]


@given(st.lists(st.sampled_from(WORDS), max_size=9).map("".join), st.sampled_from(["", "<=span", "==plate_material"]))
def test_any_text_is_a_finite_rule_or_a_message(deck, start, end):
    with contextlib.suppress(ValueError):
        for rule in RuleReader(deck.inputs, deck.panels).read(start + end):
            assert np.isfinite(rule.excess(lambda variable: np.ones(2))).all()
