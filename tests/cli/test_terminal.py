"""What a person reads at a terminal. Unit factors are the definitions of the inch, the pound and the pound-force."""

import contextlib
import operator
import os
import re
import shlex
import string
import struct
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scantling.cli._terminal import print_table
from scantling.explorer import load_study, pareto_front
from scantling.explorer.analysis.design_details import inputs_of
from scantling.explorer.display.text_tables import TextTable
from scantling.explorer.study_file.writer import as_toml, study_of_design
from support import DECK, EXAMPLES, SMALL, scantling, set_flags, start_scantling

GIRDER = [EXAMPLES / "box-girder.toml", "--set", "haz_width=25"]
KIP_FOOT, KSI = 4.4482216152605 * 0.3048, 6.894757293168
SCATTER = ["--thickness-cov", 0.03, "--proof-cov", 0.05, "--distortion-cov", 0.3, "--samples", 8, "--workers", 1]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def too_wide(outcome):
    return [line for line in (outcome.out + outcome.err).splitlines() if len(line) > 100]


def commands_for(name, tmp_path):
    """Every command, once `run` has made a store. Those that take one design get the front's lightest."""
    study, store = load_study(f"{name}.toml"), f"{name}.zarr"
    front = pareto_front(store)
    (tmp_path / "one.toml").write_text(as_toml(study_of_design(study, inputs_of(study, front.iloc[0]))), "utf-8")
    front.head(6).to_csv("designs.csv", index=False)
    yield from ([command, store] for command in ("front", "recommend", "report"))
    yield from (["loads", f"{name}.toml"], ["evaluate", f"{name}.toml", "--designs", "designs.csv"])
    yield from ([command, "one.toml"] for command in ("check", "sweep", "evaluate", "order-list", "draw"))
    yield from (["sensitivity", f"{name}.toml", "--samples", 16], ["scatter", "one.toml", *SCATTER])
    yield from (["reliability", "one.toml"], ["verify", "one.toml", "--write-only"])
    yield from [["reliability", "one.toml", "--over-time"]] * study.has_loads
    yield from [["class-check", "one.toml"]] * bool(study.classification)
    yield from [["schedule", "one.toml"], ["collapse", "one.toml"]] * study.structure.has_named_panels


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.toml")))
def test_no_command_prints_over_100_columns(name, tmp_path):
    first = [["init", name], ["check", f"{name}.toml"], ["optimize", f"{name}.toml", "--evaluations", 4000]]
    for command in first:
        outcome = scantling(*command, columns=100)
        assert (outcome.code, too_wide(outcome)) == (0, []), outcome.err
    for command in commands_for(name, tmp_path):
        for units in ("si", "us") if command[0] not in ("report", "verify", "sweep", "sensitivity") else ("si",):
            outcome = scantling(*command, "--units", units, columns=100)
            assert (outcome.code, too_wide(outcome)) == (0, []), (command, outcome.err)


def test_nor_does_any_help_or_list(specimens, monkeypatch):
    monkeypatch.setattr("scantling.explorer.verification.published_tests.predictions", lambda: specimens)
    commands = re.findall(r"^  ([\w-]+) ", scantling("--help").out.partition("Commands:")[2], re.MULTILINE)
    for command in (["--help"], ["init"], ["validate"], *([name, "--help"] for name in commands)):
        outcome = scantling(*command, columns=100)
        assert (outcome.code, too_wide(outcome)) == (0, [])


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_nor_does_a_run_in_a_real_terminal_with_its_progress_and_warnings():
    import fcntl
    import pty
    import termios

    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 40, 100, 0, 0))
    arguments = "run", EXAMPLES / "class-deck.toml", *set_flags(SMALL), "--evaluations", "100"
    command = [sys.executable, "-m", "scantling.cli", *arguments]
    environment = {name: value for name, value in os.environ.items() if name != "COLUMNS"} | {"TERM": "xterm"}
    shown = b""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=theirs, stderr=theirs, env=environment) as process:
        os.close(theirs)
        with contextlib.suppress(OSError):  # which is how a terminal ends
            while part := os.read(ours, 65536):
                shown += part
    os.close(ours)
    lines = re.sub(r"\x1b\[[\d;?]*\w", "", shown.decode()).splitlines()
    assert (process.returncode, max(map(len, lines))) == (0, pytest.approx(97, abs=3))
    assert any(line.startswith("note: Class is by") for line in lines)


@pytest.mark.parametrize("command", [["check", "no-such-study-" * 5 + ".toml"], ["init"]], ids=["error", "result"])
def test_a_pipe_takes_no_width_from_the_environment(command):
    """Any parent that has loaded readline leaves COLUMNS to its children, whether or not they have a terminal."""
    with start_scantling(*command, env=os.environ | {"COLUMNS": "40"}) as process:
        out, err = process.communicate()
    assert (process.returncode, out, err) == scantling(*command)
    assert len(err.splitlines()) == (command[0] == "check")


@pytest.mark.parametrize(("command", "ending"), [("draw", "svg"), ("order-list", "csv"), ("report", "xlsx")])
def test_the_name_of_a_file_that_was_written_is_never_cut(command, ending, deck_store, tmp_path):
    path = tmp_path / ("a folder with a long name " * 4).strip() / f"result.{ending}"
    assert scantling(command, deck_store, "-o", path).out.splitlines()[0].partition(": ")[2] == str(path)


WORDS = st.builds(operator.mul, st.sampled_from(string.ascii_lowercase), st.integers(1, 20))
CELLS = st.lists(WORDS, min_size=1, max_size=9).map(" ".join)


@given(st.lists(CELLS | st.integers(0, 10**9).map(str), min_size=1, max_size=25))
def test_a_table_of_any_width_fits_and_loses_nothing(capsys, cells):
    words = [number for number, cell in enumerate(cells) if not cell.isdigit()]
    print_table(TextTable([], [cells], words))
    shown = capsys.readouterr().out
    assert max(map(len, shown.splitlines())) <= 100
    assert set(shown.split()) == set(" ".join(cells).split())


def test_the_answer_comes_first_and_the_next_commands_run():
    outcome = scantling("run", EXAMPLES / "class-deck.toml", *set_flags(SMALL | {"still_water": [100, 150]}))
    places = [
        outcome.out.index(words) for words in ("reaches an index of 2.85", "Passes the", "The front, for", "Next:")
    ]
    assert places == sorted(places)
    commands = re.findall(r"scantling (.*)", outcome.out.partition("Next:")[2].partition("Report:")[0])
    assert [scantling(*shlex.split(command)).code for command in commands] == [0] * 4


def test_the_short_schedule_is_that_of_the_design_that_the_store_recommends(deck_store):
    front = pareto_front(deck_store)
    design = front[front.beta_ultimate >= 2.854].iloc[0]
    sizes = (
        "{plate_thickness:g} T{stiffener_height:g}×{web_thickness:g}+{flange_width:g}×{flange_thickness:g} {spacing:g}"
    )
    assert (
        f"{sizes.format(**design)} 1000 Material: plate {design.plate_material};"
        in scantling("front", deck_store).words
    )


def test_units_and_plugins_are_taken_before_a_command_or_after_it(tmp_path):
    plugin = tmp_path / "mine.py"
    plugin.write_text(
        "from scantling.explorer import CustomOutput\nbays = CustomOutput('bays', lambda d: 1e3 / d['spacing'])"
    )
    before = scantling("--units", "us", "--plugin", plugin, "evaluate", DECK)
    assert scantling("evaluate", DECK, "--units", "us", "--plugin", plugin) == before
    assert ("bays 3.333" in before.words, "ksi" in before.out) == (True, True)
    assert scantling("--units", "us", "evaluate", DECK, "--units", "si") == scantling("evaluate", DECK)


@pytest.mark.parametrize(
    ("command", "column", "row", "factor", "unit"),
    [
        (["loads", *GIRDER], "value", 0, KIP_FOOT, "kip·ft"),
        (["collapse", *GIRDER], "moment", 50, KIP_FOOT, "kip·ft"),
        (["collapse", *GIRDER], "curvature", 50, 1 / 0.3048, "1/ft"),
        (["scatter", DECK, *SCATTER], "mean", 0, KSI, "ksi"),
    ],
    ids=["loads", "moment", "curvature", "scatter"],
)
def test_us_units_reach_the_tables_of_numbers(command, column, row, factor, unit):
    in_si = scantling(*command, "--format", "csv").table()[column][row]
    shown = scantling(*command, "--units", "us").out.split()
    assert (f"{in_si / factor:.6g}" in shown, unit in shown, {"kN·m", "MPa", "m"} & set(shown)) == (True, True, set())


def test_an_order_list_names_its_items_in_inches_but_not_in_csv():
    assert "plate PL0.2362 5083-H116" in scantling("order-list", DECK, "--units", "us").words
    assert scantling("order-list", DECK, "--units", "us", "--format", "csv").table()["item"][0] == "PL6"
