import filelock
import pandas as pd
import pytest
from hypothesis import HealthCheck, settings

from scantling.explorer import load_study, sweep
from scantling.explorer.jobs.cluster import connect
from scantling.explorer.verification.published_tests import predictions
from support import DECK, SMALL

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def client():
    with connect(workers=2) as embedded:
        yield embedded


@pytest.fixture(scope="session")
def deck():
    return load_study(DECK)


@pytest.fixture(scope="session")
def small():
    return load_study(DECK, SMALL)


@pytest.fixture(scope="session")
def deck_store(deck, client, tmp_path_factory):
    """All 2,751,840 designs. Tests only read it."""
    path = tmp_path_factory.mktemp("deck") / "deck.zarr"
    sweep(deck, path, client=client)
    return path


@pytest.fixture(scope="session")
def specimens(tmp_path_factory, worker_id):
    """What `scantling validate` sums up. It takes a minute, so tests share it, even between xdist's workers."""
    if worker_id == "master":
        return predictions()
    path = tmp_path_factory.getbasetemp().parent / "specimens.pickle"  # this run's own folder
    with filelock.FileLock(path.with_suffix(".lock")):
        if not path.exists():
            predictions().to_pickle(path)
    return pd.read_pickle(path)


@pytest.fixture
def edited_deck(tmp_path):
    """Writes the deck panel's file with one passage replaced."""

    def edit(old, new):
        text = DECK.read_text(encoding="utf-8")
        assert old in text
        path = tmp_path / "study.toml"
        path.write_text(text.replace(old, new, 1), encoding="utf-8")
        return path

    return edit
