import functools
import types

import numpy as np
import pandas as pd
import pytest
from distributed import Client

from cluster_support import Processes
from scantling.explorer import (
    CustomOutput,
    CustomStrength,
    InputError,
    RunError,
    evaluate,
    load_study,
    pareto_front,
    sweep,
)
from support import DECK, EXAMPLES, SMALL, scantling, set_flags


def half_of_proof(panels):
    return 0.5 * panels["plate_material.compressive_proof_stress"], panels["spacing"] <= 320


def weld_length(designs):
    return 1000 / designs["spacing"] + 0 * designs["mass"]


PLUGINS = [CustomStrength("half", half_of_proof), CustomOutput("weld_length", weld_length, unit="m/m²")]
CHANGES = SMALL | {"strength_method": "half", "constraints.weld_length.max": 4}


def test_a_method_and_an_output_run_on_workers_that_lack_their_file(tmp_path):
    study = load_study(DECK, CHANGES, plugins=PLUGINS)
    with Processes(tmp_path) as processes:
        processes.scheduler()
        processes.worker()
        with Client(processes.address, set_as_default=False) as remote:
            results = sweep(study, tmp_path / "s.zarr", client=remote).load()
    assert set(np.unique(results.ultimate_strength)) == {90, 130}
    assert results.weld_length.units == "m/m²"
    assert set(np.unique(results.status.sel(spacing=400))) == {1}
    assert set(pareto_front(tmp_path / "s.zarr").spacing) <= {260, 320}
    assert scantling("report", tmp_path / "s.zarr", "-o", tmp_path / "r.html").code == 0, "it opens without them"


def test_a_method_carries_into_a_sections_collapse():
    """Paik and Thayamballi's own numbers, handed back by a plugin, must give the same hull."""
    girder = EXAMPLES / "box-girder.toml"

    def borrowed(panels):
        sizes = pd.DataFrame({key: panels[key] for key in panels if "." not in key and key != "strength_method"})
        return evaluate(load_study(DECK), sizes, strength_method="paik-thayamballi").ultimate_strength, True

    ours = evaluate(load_study(girder, {"strength_method": "borrowed"}, plugins=[CustomStrength("borrowed", borrowed)]))
    theirs = evaluate(load_study(girder, {"strength_method": "paik-thayamballi"}))
    assert list(ours.moment_sagging) == pytest.approx(list(theirs.moment_sagging))


def test_a_changed_function_is_never_mixed_into_an_old_store(client, tmp_path):
    sweep(load_study(DECK, CHANGES, plugins=PLUGINS), tmp_path / "s.zarr", client=client)
    changed = load_study(
        DECK, CHANGES, plugins=[PLUGINS[0], CustomOutput("weld_length", lambda designs: 1, unit="m/m²")]
    )
    with pytest.raises(InputError, match=r"differs in plugins\.weld_length"):
        sweep(changed, tmp_path / "s.zarr", client=client)


def test_a_strength_that_is_no_number_is_never_feasible():
    plugins = [CustomStrength("odd", lambda panels: (np.where(panels["spacing"] > 250, -1, np.nan), True))]
    designs = evaluate(load_study(DECK, {"strength_method": "odd"}, plugins=plugins), spacing=[200, 300])
    assert (set(designs.status), designs.feasible.any()) == ({"extrapolated"}, False)


@pytest.mark.parametrize(
    ("plugin", "error", "message"),
    [
        (CustomOutput("mass", weld_length), InputError, "a name that Scantling uses"),
        (CustomOutput("Weld length", weld_length), InputError, "small letters"),
        (weld_length, InputError, "is not a CustomStrength"),
        (CustomOutput("typo", lambda designs: designs["spam"]), RunError, "the plugin typo failed: KeyError: 'spam'"),
        (CustomOutput("long", lambda designs: [1, 2, 3]), RunError, "the plugin long failed"),
    ],
)
def test_a_bad_plugin_is_named(plugin, error, message):
    with pytest.raises(error, match=message):
        evaluate(load_study(DECK, plugins=[plugin]))


def test_the_command_line_takes_a_file_of_plugins(tmp_path):
    (tmp_path / "own.py").write_text(
        "from scantling.explorer import *\nbays = CustomOutput('bays', lambda design: 6000 / design['spacing'])"
    )
    outcome = scantling(
        "--plugin",
        tmp_path / "own.py",
        "sweep",
        DECK,
        *set_flags(SMALL | {"constraints.bays.max": 20}),
        "-o",
        tmp_path / "s",
    )
    assert "baseline's mass" in outcome.out
    assert set(pareto_front(tmp_path / "s").spacing) <= {320, 400}


def scaled(designs, factor=1.0):
    return factor * designs["mass"]


class Scaled:
    def __init__(self, factor):
        self.factor = factor

    def __call__(self, designs):
        return self.factor * designs["mass"]


def with_a_global(factor):
    return types.FunctionType((lambda designs: FACTOR * designs["mass"]).__code__, {"FACTOR": factor})  # noqa: F821


@pytest.mark.parametrize(
    "made",
    [
        lambda factor: functools.partial(scaled, factor=factor),
        lambda factor: lambda designs: factor * designs["mass"],
        lambda factor: functools.partial(scaled, factor=np.array([factor])),
        Scaled,
        lambda factor: Scaled(factor).__call__,
        with_a_global,
    ],
    ids=["partial", "closure", "array", "object", "method", "global"],
)
def test_a_plugin_with_other_constants_is_another_plugin(made):
    first, same, other = (
        load_study(DECK, plugins=[CustomOutput("scaled", made(factor))]).to_document()["plugins"]
        for factor in (2, 2, 3)
    )
    assert first == same != other
