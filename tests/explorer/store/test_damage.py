"""A store that has lost something. What is expected is what the same store gave while it was whole."""

import json
import random
import re
import shutil
from pathlib import Path

import pytest
import xarray as xr

from scantling.dashboards.data.design_cloud import Filter
from scantling.dashboards.data.snapshot import Snapshot
from scantling.explorer import InputError, ScantlingWarning, load_study, pareto_front, sweep
from scantling.explorer.store.store import Store
from scantling.optimizers import optimize
from support import DATA, scantling

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")

STUDY = {
    "vessel": {"length": 24, "beam": 6, "depth": 3, "displacement": 60, "speed": 28, "deadrise": 16}
    | {"service": "coastal"},
    "panel": {
        "location": "bottom",
        "span": 800,
        "spacing": [200, 250, 300],
        "plate_thickness": [4, 5, 6, 8],
        "plate_material": "5083-H116",
        "profile": ["generic-T80x*", "generic-T100x*"],
        "stiffener_material": "6061-T6",
        "frame_profile": "lightest",
        "frame_span": 1500,
        "frame_material": "5083-H116",
    },
    # Designs that fail class are feasible, so that `--target class` must look beyond the front.
    "constraints": {"class_utilization": {"max": 3}, "frame_utilization": {"max": 1}},
}
JOBS = {
    "sweep": lambda study, store, client: sweep(study, store, client=client),
    "near-front": lambda study, store, client: sweep(study, store, client=client, near_front=0.3),
    "search": lambda study, store, client: optimize(study, store, client=client, evaluations=40),
}
HARMS = {
    "deleted": lambda path, _: path.unlink(),
    "emptied": lambda path, _: path.write_bytes(b""),
    "zeroed": lambda path, _: path.write_bytes(bytes(path.stat().st_size)),
    "cut short": lambda path, chance: path.write_bytes(path.read_bytes()[: -chance.randint(1, 9)]),
    "one bit": lambda path, chance: path.write_bytes(flipped(path.read_bytes(), chance)),
}
QUICK_COMMANDS = [("recommend", "--target", "class", "--format", "csv")]
COMMANDS = [
    *QUICK_COMMANDS,
    ("front",),
    ("front", "--format", "csv"),
    ("sensitivity", "--format", "csv"),
    ("class-check",),
    ("order-list",),
    ("draw", "-o", "out.svg"),
    ("report", "-o", "out.html"),
]


def flipped(data, chance):
    place = chance.randrange(len(data))
    return data[:place] + bytes([data[place] ^ 1 << chance.randrange(8)]) + data[place + 1 :]


def answer(store, command):
    outcome, page = scantling(command[0], store, *command[1:]), store.with_name("out.html")
    if outcome.code == 2:
        raise InputError(outcome.err)
    tables = re.findall(r"(?s)<table.*?</table>", page.read_text("utf-8")) if "out.html" in command else None
    return outcome.code, outcome.out, tables


def plot(store, _):
    snapshot = Snapshot(Store.open(store))
    return snapshot.density(Filter.of_study(snapshot.study), 0, "mass", "beta_system").counts.tolist()


def contents(store):
    """Every array as plain xarray reads it."""
    groups = [group for group in ("sweep", "near_front", "search") if (store / group).exists()]
    return {group: xr.open_zarr(store, group=group, consolidated=False).load() for group in groups}


def assert_mended(store, whole):
    now = contents(store)
    assert now.keys() == whole.keys()
    for group, arrays in whole.items():
        xr.testing.assert_identical(now[group], arrays)


@pytest.fixture(scope="module")
def study():
    return load_study(STUDY)


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("scantling.explorer.store.layout._LARGEST_BLOCK", 30)  # so that an array has several chunks
    monkeypatch.setattr("scantling.explorer.analysis.sobol._MOST_SAMPLES", 16)
    return tmp_path / "s.zarr"


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    return tmp_path_factory.mktemp("originals")


@pytest.fixture
def filled(job, study, store, client, originals):
    """The store that `job` makes. It is made once, and copied."""
    if not (originals / job).exists():
        JOBS[job](study, originals / job, client)
    return shutil.copytree(originals / job, store)


def harm_each_array(job, harms, commands, store, mend):
    """`mend` takes the file that was harmed, and the bytes that it had."""
    chance, readers = random.Random(job), [(plot, None), *((answer, command) for command in commands)]
    right, refused = [read(store, command) for read, command in readers], set()
    for folder in sorted(path for path in store.glob("*/*/c") if path.parent.name != "running"):
        array = folder.parent.relative_to(store).as_posix()
        for harm in harms(chance):
            file = chance.choice(sorted(path for path in folder.rglob("*") if path.is_file()))
            before = file.read_bytes()
            HARMS[harm](file, chance)
            for (read, command), expected in zip(readers, right, strict=True):
                try:
                    assert read(store, command) == expected, (array, harm, command)
                except InputError as error:
                    assert re.search(rf"s.zarr: its {array} is missing or damaged; run .* again", str(error))
                    refused.add(array)
            mend(file, before)
    assert [read(store, command) for read, command in readers] == right
    group = job.replace("-", "_")
    assert {f"{group}/mass", f"{group}/feasible", f"{group}/class_utilization"} <= refused


@pytest.mark.parametrize("job", ["sweep", "search"])
def test_a_deleted_chunk_is_never_a_wrong_answer(job, filled):
    harm_each_array(job, lambda _: ["deleted"], QUICK_COMMANDS, filled, Path.write_bytes)


@pytest.mark.parametrize("job", ["sweep", "search"])
def test_one_run_mends_a_chunk_lost_from_every_array(job, study, filled, client):
    whole, chance = contents(filled), random.Random(job)
    for folder in sorted(filled.glob(f"{job}/*/c")):
        chance.choice(sorted(path for path in folder.rglob("*") if path.is_file())).unlink()
    JOBS[job](study, filled, client)
    assert_mended(filled, whole)


@pytest.mark.slow
@pytest.mark.timeout(900)
@pytest.mark.parametrize("job", JOBS)
def test_no_harm_to_a_chunk_makes_any_command_wrong(job, study, filled, client):
    whole = contents(filled)

    def run_again(*_):
        JOBS[job](study, filled, client)
        assert_mended(filled, whole)

    harm_each_array(job, lambda chance: ["deleted", chance.choice(list(HARMS)[1:])], COMMANDS, filled, run_again)


@pytest.mark.parametrize(
    ("job", "lost"),
    [
        ("sweep", "sweep/status"),
        ("sweep", "sweep/mass"),
        ("sweep", "sweep/zarr.json"),
        ("sweep", "progress/sweep"),
        ("search", "search/frame"),
        ("search", "search/zarr.json"),
        ("search", "progress/search"),
    ],
)
@pytest.mark.parametrize("is_garbled", [False, True])
@pytest.mark.usefixtures("filled")
def test_lost_metadata_is_mended_too(job, lost, is_garbled, study, store, client):
    whole, right, path = contents(store), answer(store, *QUICK_COMMANDS), store / lost
    metadata = path / "zarr.json" if path.is_dir() else path
    metadata.write_text("{ rubbish") if is_garbled else metadata.unlink()
    try:
        assert answer(store, *QUICK_COMMANDS) == right
    except InputError as error:
        assert "is missing or damaged; run" in str(error)
    JOBS[job](study, store, client)
    assert_mended(store, whole)


@pytest.mark.parametrize("lost", ["search/feasible/c/0", "progress/search/c/0"])
def test_mending_keeps_the_designs_of_every_search(lost, study, store, client):
    optimize(study, store, client=client, seeds=2, evaluations=20)
    optimize(study, store, client=client, seed=5, evaluations=30)
    whole = contents(store)
    (store / lost).unlink()
    with pytest.warns(ScantlingWarning, match="its search is damaged, so it is run again"):
        optimize(study, store, client=client, seed=5, evaluations=30)
    assert_mended(store, whole)


def test_a_chunk_lost_under_a_lazy_dataset_is_not_nan(study, store, client):
    swept = sweep(study, store, client=client)
    next(path for path in (store / "sweep/mass/c").rglob("*") if path.is_file()).unlink()
    with pytest.raises(FileNotFoundError, match=r"sweep/mass/c/.* is missing"):
        swept.mass.load()


def test_a_search_with_nothing_feasible_is_not_taken_for_damaged(store, client):
    """Nor is it in the form of an earlier release, which left out a chunk that was all false."""
    assert optimize(load_study(STUDY, {"constraints.mass.max": 1}), store, client=client, evaluations=40).empty
    notes = json.loads((path := store / "search/zarr.json").read_text())
    del notes["attributes"]["has_every_chunk"]
    path.write_text(json.dumps(notes))
    (store / "search/feasible/c/0").unlink()
    assert pareto_front(store).empty


@pytest.mark.parametrize("number", [1, 2])
def test_a_released_store_tells_of_each_lost_chunk(number, store):
    shutil.copytree(DATA / f"store-format-{number}.zarr", store)
    for chunk in [*store.glob("search/*/c/0"), store / "progress/search/c/0"]:
        chunk.rename(aside := store.with_name("aside"))
        told = scantling("front", store).err
        assert re.search(rf"its \w+/{chunk.parts[-3]} (is missing or damaged|lacks a chunk)", told), chunk
        assert "lacks" not in told or chunk.parts[-3] not in ("feasible", "mass", "beta_ultimate")
        aside.rename(chunk)


def test_a_store_without_its_study_is_called_damaged_and_left_alone(study, store, client):
    sweep(study, store, client=client)
    (store / "zarr.json").write_text("{ rubbish")
    assert "s.zarr: its zarr.json is damaged" in scantling("front", store).err
    with pytest.raises(InputError, match="delete the store"):
        sweep(study, store, client=client, overwrite=True)
