"""An object store's arrays are sharded. zarr's own reader is the judge of the files."""

import math

import fsspec
import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from scantling.explorer import InputError, ScantlingWarning, load_study, sensitivity, sweep
from scantling.explorer.jobs.sweep import run_sweep
from scantling.explorer.store.chunks import ChunkFiles
from scantling.explorer.store.layout import Layout
from scantling.explorer.store.store import Store
from scantling.explorer.store.sweep_group import layout_of
from scantling.explorer.study.grid import Grid
from support import DECK, SMALL

pytestmark = pytest.mark.filterwarnings("ignore:.*no conditional writes")

MEMORY = fsspec.filesystem("memory")


@pytest.fixture(scope="module")
def ragged():
    """Neither its blocks nor its shards fill their axes."""
    return load_study(DECK, SMALL | {"spacing": [200, 230, 260, 290, 320, 360, 400]})


@pytest.fixture
def url(monkeypatch, tmp_path):
    monkeypatch.setattr("scantling.explorer.store.layout._LARGEST_BLOCK", 150)
    monkeypatch.setattr("scantling.explorer.store.layout._FEWEST_PARTS", 5)
    yield f"memory://{tmp_path.name}.zarr"
    MEMORY.rm(f"{tmp_path.name}.zarr", recursive=True)


def test_shards_are_fewer_files_with_the_same_values(ragged, client, url, tmp_path, monkeypatch):
    plain, sharded = (sweep(ragged, place, client=client) for place in (tmp_path / "s.zarr", url))
    xr.testing.assert_identical(sharded.load(), plain.load())
    store = Store.open(url)
    layout, files = layout_of(store, Grid(ragged)), ChunkFiles(store, "mass")
    assert len({shard.size for shard in layout.shards}) == len({block.size for block in layout.blocks}) == 2
    assert len(MEMORY.find(f"{url}/sweep/mass/c")) == len(layout.shards) < len(layout.blocks) / 4
    np.testing.assert_array_equal(np.concatenate([*map(files.read, layout.blocks)]), plain.mass.to_numpy().ravel())
    monkeypatch.setattr("scantling.explorer.analysis.sobol._numbers", lambda _: ["mass"])  # each output is read alike
    assert sensitivity(url).equals(sensitivity(tmp_path / "s.zarr"))


def test_damaged_shards_are_errors_until_they_are_computed_afresh(ragged, client, url):
    sweep(ragged, url, client=client)
    before = MEMORY.cat(MEMORY.find(f"{url}/sweep"))
    flipped, cut, lost = (MEMORY.find(f"{url}/sweep/{name}/c")[n] for n, name in enumerate(("mass", "status", "cost")))
    MEMORY.pipe(flipped, bytes([before[flipped][0] ^ 1]) + before[flipped][1:])
    MEMORY.pipe(cut, before[cut][:-9])
    MEMORY.rm(lost)
    store = Store.open(url)
    for name in ("mass", "status", "cost"):
        with pytest.raises(InputError, match=f"its sweep/{name} is missing or damaged"):
            store.reader(f"sweep/{name}")(...)
        with pytest.raises(InputError, match=f"its sweep/{name} is missing or damaged"):
            list(map(ChunkFiles(store, name).read, layout_of(store, Grid(ragged)).blocks))
    with pytest.warns(ScantlingWarning, match="blocks were damaged"):
        sweep(ragged, url, client=client)
    assert MEMORY.cat(MEMORY.find(f"{url}/sweep")) == before


def test_a_sharded_sweep_resumes_after_it_is_copied_to_a_folder(ragged, client, url, tmp_path):
    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    with Store.for_study(ragged, url) as store, pytest.raises(KeyboardInterrupt):
        run_sweep(store, client, interrupt)
    MEMORY.get(url, str(tmp_path / "copied.zarr"), recursive=True)
    resumed = sweep(ragged, tmp_path / "copied.zarr", client=client)
    assert resumed.mass.encoding["shards"]
    xr.testing.assert_identical(resumed.load(), sweep(ragged, tmp_path / "s.zarr", client=client).load())


@given(spans=st.integers(2, 3000), arrays=st.integers(0, 12))
def test_the_shards_of_any_grid_take_each_block_once_and_in_order(spans, arrays):
    study = load_study(DECK, {"span": {"from": 600, "to": 1500, "count": spans}})
    layout = Layout.planned(study, Grid(study), arrays)
    runs = [layout.blocks_of(shard) for shard in range(len(layout.shards))]
    assert [run.start for run in runs] + [len(layout.blocks)] == [0] + [run.stop for run in runs]
    assert len(runs) >= 8
    assert math.prod(layout.shard_shape or layout.blocks.chunks) <= 2**26
