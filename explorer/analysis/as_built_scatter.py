"""Scatter in the structure as built, carried through the strength model on Dask."""

import math
from dataclasses import replace
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from distributed import Client

from ...models.array_types import Floats
from ...models.panels.geometry import EXTRUDED
from ...models.probability.distributions import DISTRIBUTIONS
from ...models.probability.solvers import RELIABILITY_METHODS
from ..errors import InputError
from ..evaluation.designs import one_design
from ..evaluation.evaluator import Evaluator
from ..jobs.cluster import connect
from ..jobs.tasks import run_tasks
from ..study.batch import Batch
from ..study.study import Study
from ..variables.declarations import ALLOY, decode
from ..variables.inputs import THICKNESSES
from ..variables.paths import key_of

_SAMPLES_IN_A_TASK = 1000
_PROOF_STRESSES = ("proof_stress", "compressive_proof_stress", "haz_proof_stress")


class _Scatter(NamedTuple):
    thickness_cov: float
    proof_cov: float
    distortion_cov: float


def _proof_of(material: str) -> str:
    """The column for the proof stress that is drawn for a material's input."""
    return f"{material.removesuffix('material')}proof_stress"


def _sample(study: Study, design: Batch, covs: _Scatter, samples: int, seed: int, task: int) -> pd.DataFrame:
    first = task * _SAMPLES_IN_A_TASK
    count, generator = min(_SAMPLES_IN_A_TASK, samples - first), np.random.default_rng([seed, task])

    def factors(cov: float) -> Floats:
        return DISTRIBUTIONS["lognormal"](generator.standard_normal(count), np.ones(1), np.array([cov]))

    columns, drawn, materials = dict(design), {}, dict(study.stock.materials)
    # A rule's strengths go by the alloy's name.
    alloys = dict(study.classification.alloys) if study.classification else {}
    for name, value in design.items():
        key = key_of(name)
        if key in THICKNESSES:
            columns[name] = drawn[name] = value * factors(covs.thickness_cov)
        elif key in ("plate_deflection", "stiffener_bow", "stiffener_sway"):
            columns[name] = drawn[name] = value * factors(covs.distortion_cov)
        elif key in ("plate_material", ALLOY):  # each sample becomes a material of its own
            listed, nominal = list(study.stock.materials.items())[int(value.item())]
            proof_factors = factors(covs.proof_cov)
            columns[name] = np.arange(len(materials), len(materials) + count, dtype=np.float64)
            drawn[_proof_of(name)] = proof_factors * nominal.proof_stress
            for number, factor in enumerate(proof_factors):
                stresses = {stress: factor * getattr(nominal, stress) for stress in _PROOF_STRESSES}
                materials[f"{name} {number}"] = nominal._replace(**stresses)
                alloys |= {f"{name} {number}": alloys[listed]} if listed in alloys else {}
    for keys in study.panels.values():
        if ALLOY in keys and design[keys["construction"]].item() == EXTRUDED:  # of one metal, which others may share
            for name in [name for name in columns if columns[name] is columns[keys[ALLOY]]]:
                columns[name] = columns[keys["plate_material"]]
                drawn[_proof_of(name)] = drawn[_proof_of(keys["plate_material"])]
    # The indices are not wanted, so they are found the cheapest way.
    columns["reliability_method"] = np.array([float(RELIABILITY_METHODS.index("form"))])
    columns["fatigue_method"] = np.zeros(1)
    classification = study.classification and replace(study.classification, alloys=alloys)
    results = Evaluator(replace(study, stock=replace(study.stock, materials=materials), classification=classification))(
        columns
    )
    wanted = [*study.structure.strength_outputs, "status"]
    outputs = {name: decode(study.outputs[name], results[name]) for name in wanted}
    return pd.DataFrame(drawn | outputs, index=range(first, first + count))


def strength_scatter(
    study: Study,
    *,
    thickness_cov: float,
    proof_cov: float,
    distortion_cov: float,
    samples: int = 2000,
    seed: int = 0,
    client: Client | None = None,
    **inputs: Any,
) -> pd.DataFrame:
    """One design as it might be built: a row for each sample, with what was drawn, its strength and its `status`.

    Every thickness, proof stress and distortion is an independent lognormal variable whose mean is the study's value.
    An extruded plank has one proof stress.
    Inputs are settled as by `evaluate`. The same seed gives the same samples on any cluster.
    """
    covs = _Scatter(thickness_cov, proof_cov, distortion_cov)
    for name, cov in covs._asdict().items():
        if not 0 <= cov <= 2:
            raise InputError(f"{name}: must be from 0 to 2, as a fraction, not {cov}")
    if not (isinstance(samples, Integral) and 2 <= samples <= 10**7 and isinstance(seed, Integral) and seed >= 0):
        raise InputError("samples must be a whole number from 2 to 10,000,000, and seed one of 0 or more")
    study, design = one_design(study, inputs)
    with connect(client) as cluster:
        tasks = range(math.ceil(samples / _SAMPLES_IN_A_TASK))
        # A closure, since Dask would look inside a tuple of arguments.
        parts = run_tasks(cluster, lambda task: _sample(study, design, covs, samples, seed, task), tasks)
        return pd.concat(list(parts)).sort_index()


def summarise_scatter(samples: pd.DataFrame) -> pd.DataFrame:
    strengths = samples.filter(regex=r"^(ultimate_strength|moment_sagging|moment_hogging)$")
    statistics = {
        "mean": strengths.mean(),
        "cov": strengths.std() / strengths.mean(),
        "fifth_percentile": strengths.quantile(0.05),
    }
    counts = {status: list(samples["status"]).count(status) for status in ("extrapolated", "invalid")}
    return pd.DataFrame(statistics).assign(samples=len(samples), **counts).reset_index(names="output")
