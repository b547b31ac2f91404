import contextlib
import json
import os
import socket

import pytest

from scantling.explorer import evaluate, pareto_front, sweep
from support import DECK, EXAMPLES, SMALL, known_miss, scantling, set_flags, start_scantling


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_init_lists_and_writes_but_never_replaces(tmp_path):
    assert "deck-panel" in scantling("init").out
    assert scantling("init", "deck-panel").code == 0
    written = tmp_path / "deck-panel.toml"
    assert written.read_bytes() == DECK.read_bytes()
    written.write_text("mine")
    assert scantling("init", "deck-panel").code == 2
    assert written.read_text() == "mine"


COMPILING = "Compiling for this machine, which is done once."


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_passes_check(example):
    outcome = scantling("check", example)
    said = [line for line in outcome.err.splitlines() if line != COMPILING]
    assert (outcome.code, said) == (0, [])
    assert "Goals: " in outcome.out


@pytest.mark.slow
def test_the_first_check_of_a_section_says_that_it_compiles_and_the_second_does_not(tmp_path):
    def said():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        with start_scantling("check", EXAMPLES / "box-girder.toml", env=environment) as process:
            return process.communicate()[1].splitlines()

    assert [said(), said()] == [[COMPILING], []]


def test_check_says_how_large_a_study_is():
    out = scantling("check", DECK).out
    assert "2,751,840 designs in 1 scenario" in out
    assert "MiB of disk" in out


@pytest.fixture(scope="module")
def ran(tmp_path_factory):
    """The outcome of a plain `run`, and the folder that it wrote to."""
    with contextlib.chdir(folder := tmp_path_factory.mktemp("run")):
        return scantling("run", DECK, *set_flags(SMALL)), folder


def test_run_prints_the_front_and_the_saving_and_writes_the_report(deck, ran):
    outcome, folder = ran
    assert outcome.code == 0, outcome.err
    front, baseline = pareto_front(folder / "deck-panel.zarr"), evaluate(deck).iloc[0]
    saving = 1 - front.mass[front.beta_ultimate >= baseline.beta_ultimate].min() / baseline.mass
    assert f"saves {saving:.1%} of the baseline's mass" in outcome.out
    assert "scantling serve deck-panel.zarr" in outcome.out
    assert "Sweep: 2,880 of 2,880 designs" in outcome.err
    assert ("Swept 2,880" in outcome.out, "Searched" in outcome.out) == (True, False)
    assert f"{saving:.1%}" in (folder / "deck-panel.html").read_text("utf-8")


@pytest.mark.parametrize("lines", [known_miss("the design, the front and the next commands take 36 lines", 30), 40])
def test_the_findings_fit_a_screen(lines, ran):
    """The aim is under 30 lines. The other case keeps the miss from growing."""
    assert len(ran[0].out.splitlines()) < lines


@pytest.mark.parametrize("options", [["--seed", 0], ["--evaluations", 50]], ids=["seed", "budget"])
def test_run_searches_a_swept_grid_if_asked(options):
    outcome = scantling("run", DECK, *set_flags(SMALL), *options)
    assert ("Swept 2,880" in outcome.out, "Searched" in outcome.out) == (True, True)


def test_a_scheduler_that_does_not_answer_costs_no_store(small, client):
    before = sweep(small, "s.zarr", client=client).load()
    assert scantling("sweep", DECK, "-o", "s.zarr", "--overwrite", "--scheduler", "no address://").code == 1
    assert before.identical(sweep(small, "s.zarr", client=client))


def test_run_searches_what_cannot_be_swept(tmp_path):
    outcome = scantling("run", DECK, "--set", "spacing={from=200,to=400}", "--evaluations", 300, "-o", "out/s.zarr")
    assert "Searching without a sweep" in outcome.err
    assert "Searched 300 designs" in outcome.out
    assert (tmp_path / "out" / "s.html").exists()


def test_sweep_and_optimize_on_a_given_scheduler(client):
    shared = [DECK, *set_flags(SMALL), "-o", "s.zarr", "--scheduler", client.scheduler.address]
    assert "Swept 2,880" in scantling("sweep", *shared).out
    assert "Searched 200" in scantling("optimize", *shared, "--seed", 3, "--evaluations", 200).out


def test_csv_and_json_carry_the_front_at_full_precision(deck_store):
    expected = pareto_front(deck_store)
    assert json.loads(scantling("front", deck_store, "--format", "json").out) == expected.to_dict("records")
    assert scantling("front", deck_store, "--format", "csv").table().to_dict("records") == expected.to_dict("records")
    assert f"of {len(expected)} designs" in scantling("front", deck_store).out


def test_a_front_can_be_fed_back_to_evaluate(deck_store, tmp_path):
    (tmp_path / "front.csv").write_text(scantling("front", deck_store, "--format", "csv").out)
    outcome = scantling("evaluate", DECK, "--designs", "front.csv", "--set", "span=2000", "--format", "csv")
    assert list(outcome.table().mass) == pytest.approx(list(pareto_front(deck_store).mass))
    assert "computed afresh" in outcome.err


def test_json_has_null_for_what_cannot_be_built():
    (design,) = json.loads(scantling("evaluate", DECK, "--set", "corrosion=9", "--format", "json").out)
    assert (design["status"], design["mass"], design["feasible"]) == ("invalid", None, False)


def test_a_users_text_stays_text(tmp_path):
    (tmp_path / "designs.csv").write_text("id,span\n=1+1,900\n-5,900\n[red]x\x1b[2J,900\n")
    assert list(scantling("evaluate", DECK, "--designs", "designs.csv", "--format", "csv").table().id[:2]) == [
        "'=1+1",
        "-5",
    ]
    assert "[red]x [2J" in scantling("evaluate", DECK, "--designs", "designs.csv").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "nowhere.toml"], "nowhere.toml: cannot be read"),
        (["check", DECK, "--set", "span=-1"], "--set span: panel.span: must be positive"),
        (["check", DECK, "--set", "spam=1"], "did you mean span?"),
        (["check", DECK, "--set", "span"], "KEY=VALUE"),
        (["evaluate", DECK, "--designs", "nowhere.csv"], "nowhere.csv: cannot be read"),
        (["sweep", DECK, "--workers", 1, "--scheduler", "127.0.0.1:1"], "give one of them"),
        (["front", "nowhere.zarr"], "is not a Scantling store"),
        (["report", DECK], "is not a Scantling store"),
        (["init", "dek-panel"], "did you mean deck-panel?"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(arguments, message):
    outcome = scantling(*arguments)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


def test_a_scheduler_that_does_not_answer_exits_with_1(monkeypatch):
    monkeypatch.setattr("scantling.explorer.jobs.cluster._CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        outcome = scantling("sweep", DECK, "--scheduler", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert outcome.code == 1
    assert "no Dask scheduler answers" in outcome.err


def test_us_units_are_for_people_and_csv_stays_si():
    """The baseline's mass is worked by hand. The factors are the definitions of the inch, the pound and its force."""
    mass = 6e-3 * 2660 + (64 * 4 + 40 * 6) / 300 * 1e-3 * 2700  # kg/m², of plate and of stiffeners
    in_si = scantling("evaluate", DECK, "--format", "csv")
    shown = scantling("--units", "us", "evaluate", DECK).words
    assert f"mass {mass * 0.3048**2 / 0.45359237:.3f} lb/ft²" in shown
    assert f"plate_thickness {6 / 25.4:.4f} in" in shown
    assert f"ultimate_strength {in_si.table().ultimate_strength.item() * 25.4**2 / 4448.2216152605:.2f} ksi" in shown
    assert scantling("--units", "us", "evaluate", DECK, "--format", "csv") == in_si


@pytest.mark.slow
@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_recommends_a_design_to_build(example, tmp_path):
    """2.854 is JCSS's 3.7 in a year, over 20 years."""
    outcome = scantling("run", example, "-o", store := tmp_path / "s.zarr")
    assert outcome.code == 0
    assert not [words for words in ("Warning", "warning:", "Note:") if words in outcome.out + outcome.err]
    answers = scantling("recommend", store, "--format", "csv").table()
    assert "nearest" not in set(answers.question)
    designs = answers.query("question == 'target'")
    assert designs.feasible.all()
    assert (designs.get("beta_system", designs.get("beta_ultimate")) >= 2.854).all()
    if "class_utilization" in designs:
        assert scantling("class-check", store).code == 0
