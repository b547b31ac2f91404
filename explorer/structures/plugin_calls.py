"""Calls a user's functions on a batch of designs, and checks what they give back."""

import functools
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from ...models.array_types import Floats
from ...models.declarations import Declaration
from ...models.materials.library import Material
from ...models.strength.result import UNSPECIFIED, Strength
from ..errors import InputError, RunError
from ..study.batch import Batch, Results, row_count
from ..study.study import Study
from ..variables.declarations import MaterialChoice, decode
from ..variables.outputs import INVALID


class _Designs(Mapping[str, Any]):
    """The mapping that a plugin is given. Each array is made on demand, as a copy that the plugin may change."""

    def __init__(self, study: Study, columns: Mapping[str, Any], declarations: Mapping[str, Declaration]) -> None:
        self._count = row_count(columns)
        self._makers: dict[str, Callable[[], Any]] = {}
        properties = np.array(list(study.stock.materials.values())).T
        for name, declared in declarations.items():
            self._makers[name] = functools.partial(decode, declared, columns[name])
            for key, values in (
                zip(Material._fields, properties, strict=True) if isinstance(declared, MaterialChoice) else ()
            ):
                self._makers[f"{name}.{key}"] = functools.partial(values.take, columns[name].astype(np.intp))

    def __getitem__(self, name: str) -> Any:
        return np.broadcast_to(self._makers[name](), self._count).copy()

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)

    def through(self, study: Study, name: str, parts: int) -> list[Floats]:
        """Call the named plugin on these designs, and return its `parts` arrays at full length."""
        if name not in study.functions:
            raise InputError(f"{study.source}: needs the plugin {name}; give its file with --plugin")
        try:
            with np.errstate(all="ignore"):
                given = study.functions[name](self)
            if parts > 1 and not (isinstance(given, tuple) and len(given) == parts):
                raise TypeError("it must return the strength, and whether each panel is in its range")
            return [
                np.broadcast_to(np.asarray(array, dtype=np.float64), self._count).copy()
                for array in (given if parts > 1 else [given])
            ]
        except Exception as error:
            raise RunError(f"the plugin {name} failed: {type(error).__name__}: {error}") from error


def custom_strength(study: Study, name: str, panel: str, columns: Batch) -> Strength:
    """A plugin's strength for one panel, whose `columns` have no prefix. Zero, negative or NaN is out of range."""
    declarations = {key: study.inputs[source].declared for key, source in study.panels[panel].items()}
    spare = {key: setting for key, setting in study.inputs.items() if key in columns}
    stress, in_range = _Designs(
        study, columns, {key: setting.declared for key, setting in spare.items()} | declarations
    ).through(study, name, 2)
    usable = np.isfinite(stress) & (stress > 0)
    return Strength(np.where(usable, stress, np.nan), UNSPECIFIED, 1.0 * (usable & (in_range != 0)))  # pyright: ignore


def with_custom_outputs(study: Study, columns: Batch, results: Results) -> Results:
    for name in (name for name, plugin in study.plugins.items() if plugin["kind"] == "output"):
        declarations: dict[str, Declaration] = {key: setting.declared for key, setting in study.inputs.items()}
        declarations |= {key: output for key, output in study.outputs.items() if key in results}
        (values,) = _Designs(study, {**columns, **results}, declarations).through(study, name, 1)
        results = results | {name: np.where(results["status"] == INVALID, np.nan, values)}
    return results
