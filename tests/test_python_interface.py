"""What a person at a notebook meets."""

import importlib
import pickle
import tomllib
import typing

import numpy as np
import pytest
import xarray as xr

from scantling.explorer import InputError, Study, evaluate, load_study, sweep
from scantling.models import BeamColumnFactors, RandomVariable, Reliability, beam_column_factors, reliability
from scantling.optimizers import optimize
from support import DECK, EXAMPLES

PACKAGES = [importlib.import_module(f"scantling.{name}") for name in ("models", "explorer", "optimizers", "dashboards")]


@pytest.mark.parametrize(
    "path", [DECK, EXAMPLES / "seaway.toml", EXAMPLES / "fast-ferry.toml"], ids=lambda path: path.stem
)
def test_a_dict_gives_the_study_of_its_file_and_is_left_as_it_was(path, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    tables = tomllib.loads(path.read_text("utf-8"))
    assert load_study(tables).to_document() == load_study(path).to_document()
    assert tables == tomllib.loads(path.read_text("utf-8"))


def test_a_dict_may_hold_arrays_and_its_problems_name_their_keys():
    tables = tomllib.loads(DECK.read_text("utf-8"))
    tables["panel"] |= {"span": np.array([800, 1000]), "pressure": (0, 10)}
    tables["baseline"]["span"] = np.float64(800)
    assert list(evaluate(load_study(tables)).pressure) == [0, 10]
    with pytest.raises(InputError, match=r"study: panel\.spam: unknown key") as refusal:
        load_study(tables | {"panel": tables["panel"] | {"spam": 1}})
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value), "it may come back from a worker"


@pytest.mark.parametrize("package", PACKAGES, ids=lambda package: package.__name__)
def test_completion_offers_the_public_names(package):
    assert dir(package) == sorted(package.__all__)


def test_returned_classes_can_be_named(deck):
    assert isinstance(deck, Study)
    assert isinstance(reliability(lambda u: 2 - u, {"u": RandomVariable("normal", 0, std=1)}), Reliability)
    assert typing.get_type_hints(beam_column_factors)["return"] is BeamColumnFactors
    assert len(repr(deck)) < 80


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_plain_xarray_opens_a_store_without_a_warning_and_sees_what_is_added(small, client, tmp_path):
    sweep(small, tmp_path / "s.zarr", client=client)
    assert xr.open_zarr(tmp_path / "s.zarr", group="sweep").mass.size == 2880
    for seed in (1, 2):
        optimize(small, tmp_path / "s.zarr", seed=seed, evaluations=300, client=client)
        plain, direct = (xr.open_zarr(tmp_path / "s.zarr", group="search", consolidated=way) for way in (None, False))
        assert plain.load().identical(direct.load())
