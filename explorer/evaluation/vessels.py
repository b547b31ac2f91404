"""A study for another vessel than the one in its file. A batch may have a column for any numeric particular."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...models.declarations import Number
from ..errors import InputError, InvalidStudy, warn
from ..structures.loads import vessel_loads
from ..study.batch import Batch, Rows, encoded, group_rows, row_count, take
from ..study.particulars import read_particulars
from ..study.study import Study
from ..study_file.classed.class_warnings import class_warnings
from ..study_file.classed.classification import check_gaps
from ..study_file.classed.drawn_particulars import contradictions
from ..study_file.loads.derived import rounded
from ..variables.values import Setting


def particulars_among(study: Study, names: Collection[str]) -> list[str]:
    """The names that are numeric particulars of the study's rule."""
    declarations = study.rule.declarations if study.particulars else {}
    return [name for name, declared in declarations.items() if name in names and isinstance(declared, Number)]


def with_particular_inputs(study: Study, stated: Collection[str]) -> Study:
    """Lets designs be given the particulars among the `stated` names, as conditions."""
    if not (names := particulars_among(study, stated)):
        return study
    tied = set(study.load_source.get("from_vessel", ()))
    if "wave_scale" in tied:
        tied.add("wave_shape")
    if clash := min(tied & set(stated), default=""):
        raise InputError(f"{study.source}: {clash} is tied to the vessel's loads, so it cannot go with {names[0]}")
    added = {name: Setting(study.rule.declarations[name], (study.particulars.get(name, np.nan),)) for name in names}
    return replace(study, inputs={**study.inputs, **added})


def for_vessel(study: Study, changes: Mapping[str, Any]) -> Study:
    """The study with other particulars, and with the loads that follow. Raises InputError if they do not suit it.

    A particular that was taken from the drawn section keeps its value.
    """
    rule, known = study.rule, set(class_warnings(study))
    if not study.classification and (idle := changes.keys() & set(rule.only_for_checks)):
        raise InputError(f"{study.source}: has no class rule, so {min(idle)} has no effect")
    if "from_vessel" not in study.load_source and (loading := changes.keys() - set(rule.only_for_checks)):
        raise InputError(f"{study.source}: keeps the loads of an earlier release; change {min(loading)} in its study")
    inputs = {name: setting for name, setting in study.inputs.items() if name not in changes}
    try:
        particulars = read_particulars({**study.particulars, **changes}, rule)
        found = vessel_loads(rule, particulars, inputs["wave_shape"].values[0] if study.has_loads else 1.0)
        loads = found.of_girder | found.of_lone_panel
        for name in study.load_source.get("from_vessel", ()):
            inputs[name] = replace(inputs[name], values=(rounded(loads[name]),))
        study = replace(
            study,
            inputs=inputs,
            classification=study.classification and replace(study.classification, particulars=particulars),
            load_source={**study.load_source, "vessel": particulars, "figures": found.figures},
        )
        # An earlier release's study is not refused for what it lacked then.
        if "from_vessel" in study.load_source and (problems := contradictions(study) or check_gaps(study)):
            raise InvalidStudy(problems)
    except InvalidStudy as invalid:
        keys, words = invalid.problems[0]
        raise InputError(f"{study.source}: {'.'.join(map(str, keys))}: {words}") from None
    for warning in (*class_warnings(study), found.warning):
        if warning and warning not in {*known, *study.warnings}:
            warn(f"{study.source}: {warning}")
    return study


def by_vessel(study: Study, columns: Batch) -> Iterator[tuple[Study, Batch, Rows | slice]]:
    """The study and the columns of each distinct vessel in a batch, with its loads, and the rows that it has."""
    if not (names := particulars_among(study, columns)):
        yield study, columns, slice(None)
        return
    count = row_count(columns)
    for vessel, rows in group_rows({name: np.broadcast_to(columns[name], count) for name in names}):
        changed = for_vessel(study, {name: column.item() for name, column in vessel.items()})
        loads = {name: changed.inputs[name].values[0] for name in study.load_source.get("from_vessel", ())}
        others = {name: column for name, column in take(columns, rows).items() if name not in names}
        yield changed, others | encoded(changed, loads), rows
