"""Designs that are shown are run through `fibre`. Herzog's fit ignores welds, so it is far too high on aluminium."""

import warnings

import pytest

from scantling.explorer import ScantlingWarning, evaluate, load_study, pareto_front, recommend, sweep
from scantling.explorer.analysis.cross_check import cross_check, shares_by_fibre
from support import DECK, EXAMPLES, SMALL, scantling, set_flags

HOPEFUL = SMALL | {"strength_method": "herzog"}


@pytest.fixture(scope="module")
def hopeful_store(client, tmp_path_factory):
    path = tmp_path_factory.mktemp("hopeful") / "s.zarr"
    sweep(load_study(DECK, HOPEFUL), path, client=client)
    return path


def test_a_run_warns_in_the_terminal_and_in_the_report(tmp_path):
    outcome = scantling("run", DECK, *set_flags(HOPEFUL), "-o", tmp_path / "s.zarr")
    assert "the fibre method finds" in outcome.err
    assert "the fibre method finds" in (tmp_path / "s.html").read_text("utf-8")


def test_the_warning_counts_the_designs_and_names_the_worst(hopeful_store):
    study, front = load_study(DECK, HOPEFUL), pareto_front(hopeful_store)
    by_fibre = evaluate(study, front.filter(list(study.design_axes)), strength_method="fibre").ultimate_strength
    loss = 1 - by_fibre / front.ultimate_strength
    outcome = scantling("front", hopeful_store, "--format", "csv")
    assert len(outcome.table()) == len(front)
    assert f"finds {(loss > 0.05).sum()} of these {len(front)} designs over 5% weaker" in outcome.err
    assert f"({front.mass[loss.idxmax()]:.2f} kg/m² by {loss.max():.0%}" in outcome.err


def test_recommended_designs_are_checked(hopeful_store):
    with pytest.warns(ScantlingWarning, match="the fibre method finds"):
        recommend(hopeful_store, target=4)
    assert "the fibre method finds" in scantling("recommend", hopeful_store).err


def test_the_default_method_passes_along_the_deck_panels_front(deck_store):
    with warnings.catch_warnings():
        warnings.simplefilter("error", ScantlingWarning)
        assert len(recommend(deck_store, target=4))


@pytest.mark.parametrize(("excess", "is_warned_of"), [(1.05, False), (1.056, True)])
def test_the_limit_is_five_percent(deck, excess, is_warned_of):
    design = evaluate(deck, strength_method="fibre").assign(feasible=True)
    design["ultimate_strength"] *= excess
    assert bool(cross_check(deck, design)) == is_warned_of


def test_a_worst_case_is_compared_with_the_worst_case(client, tmp_path):
    small = {name: values[-2:] for name, values in SMALL.items()}
    study = load_study(DECK, small | {"strength_method": "fibre", "pressure": [0, 40], "objectives.worst_case": True})
    sweep(study, tmp_path / "s.zarr", client=client)
    assert shares_by_fibre(study, pareto_front(tmp_path / "s.zarr")) == pytest.approx(1, rel=1e-5)


def test_a_section_is_checked_by_its_moments():
    study = load_study(EXAMPLES / "box-girder.toml")
    ours, theirs = (
        evaluate(study, strength_method=method).head(1).assign(feasible=True) for method in ("herzog", "fibre")
    )
    least = min((theirs[name] / ours[name]).item() for name in ("moment_sagging", "moment_hogging"))
    assert f"by {1 - least:.0%})" in cross_check(study, ours)
