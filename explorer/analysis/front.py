"""The front of a store, from its sweep and its search together."""

import numpy as np
import pandas as pd

from ..errors import InputError
from ..evaluation.design_table import to_table
from ..fronts.pareto import best_rows
from ..fronts.sweep_summary import Tally
from ..store.location import Location
from ..store.search_group import finished_searches, read_search
from ..store.store import Store
from ..store.sweep_group import read_tally
from ..study.batch import Batch, Results, concatenated, distinct_rows, take
from ..study.grid import Grid
from ..study.study import Study
from ..variables.outputs import LIMIT


def pareto_front(store: Location) -> pd.DataFrame:
    """The feasible designs that no other in their scenario beats, with inputs and outputs, lightest first.

    Of designs that tie on every objective, one is given. Raises `InputError` if the store is unfinished.
    """
    return front_of(Store.open(store))


def front_of(store: Store) -> pd.DataFrame:
    front = best_of(store).query("feasible").reset_index(drop=True)
    is_all_ok = not store.study.goals.allow_extrapolation and LIMIT.name not in store.study.outputs
    return front.drop(columns=LIMIT.name) if is_all_ok else front


def incomplete_reason(store: Store) -> str | None:
    tally = read_tally(store)
    if tally is not None and tally.design_count != store.study.design_count:
        return f"its sweep is unfinished ({tally.design_count:,} of {store.study.design_count:,} designs)"
    if store.running_searches():
        return "a search in it is unfinished"
    return None if tally or finished_searches(store) else "it holds no finished sweep or search"


def best_of(store: Store) -> pd.DataFrame:
    """Each scenario's front, or its nearest designs if none is feasible; lightest first."""
    if reason := incomplete_reason(store):
        raise InputError(f"{store.name}: {reason}; run the command that began it again, to resume")
    return best_designs(store.study, swept_best(store.study, read_tally(store)) + searched_designs(store))


def swept_best(study: Study, tally: Tally | None) -> list[tuple[Batch, Results]]:
    return [(Grid(study).columns_at(tally.numbers), tally.best)] if tally and len(tally.numbers) else []


def searched_designs(store: Store) -> list[tuple[Batch, Results]]:
    return [read_search(store)] if finished_searches(store) else []


def best_designs(study: Study, parts: list[tuple[Batch, Results]]) -> pd.DataFrame:
    if not parts:
        nothing = {name: np.empty(0, output.dtype) for name, output in study.outputs.items()}
        return to_table(
            study, {name: np.empty(0) for name in study.inputs if name not in study.enveloped_axes}, nothing
        )
    columns, results = concatenated(parts)
    scenario = np.broadcast_to(
        distinct_rows({name: columns[name] for name in study.condition_axes})[1], len(results["status"])
    )
    rows = best_rows(study, results, scenario)
    table = to_table(study, take(columns, rows), {name: values[rows] for name, values in results.items()})
    # Spacings that build the same structure are one design.
    nominal = {keys.get("spacing") for keys in study.panels.values() if study.structure.has_named_panels}
    return table.drop_duplicates([name for name in table.columns if name not in nominal]).sort_values(
        "mass", kind="stable", ignore_index=True
    )
