"""A study: its design space, conditions, objectives and constraints."""

import functools
import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Protocol

import numpy as np

from ...models.class_rules.registry import RULES
from ...models.class_rules.rule import ClassRule
from ...models.hull.layout.plate_fields import Layout
from ...models.hull.layout.strakes import Strake
from ...models.limit_states.uncertainty import Uncertainty
from ...models.loads.long_term import LoadHistogram
from ...models.materials.library import FAMILIES, Material
from ..errors import InputError
from ..variables.declarations import ALLOY, CUSTOM, MaterialChoice, StockChoice
from ..variables.inputs import VALIDATED, Tables
from ..variables.outputs import Output
from ..variables.values import Setting
from .classification import Classification
from .goals import Goals
from .parts import PANELS, Part
from .plugins import AbsentRule
from .stock import Stock

SAFETY_INDICES = ("beta_system", "beta_ultimate", "beta_pressure", "beta_shear")


class Structure(Protocol):
    """All that the rest of Scantling asks of a kind of structure. Each kind has a folder in `structures/`."""

    table: str  # of the study file. Drawings and plots are looked up by it
    input_tables: Tables
    strength_outputs: tuple[str, ...]
    failure_output: str  # a coded output that says how or where it fails
    method_input: str  # chooses how its strength is found
    methods: tuple[str, ...]  # the built-in values of that input
    response_title: str
    batch_rows: int  # the most designs to evaluate at once
    has_named_panels: bool  # each with its scantlings, and with stiffeners that are counted as built

    def evaluator(self, study: "Study", safety: Any) -> Any:
        """It has `analyse` for a batch, `outputs` for what that gives, and `switches`: inputs fixed in a batch."""
        ...

    def method_switches(self, study: "Study") -> tuple[str, ...]:
        """The inputs that choose which strength code runs."""
        ...

    def seconds_per_design(self, study: "Study", panel_seconds: float) -> float: ...

    def warnings(self, study: "Study") -> Iterator[str]: ...

    def to_document(self, study: "Study", written: Mapping[str, Any]) -> dict[str, Any]:
        """What the study's tables hold besides its shared inputs. `written` has each input as a file gives it."""
        ...


@dataclass(frozen=True)
class Section:
    """The geometry of a structure that is a hull section."""

    symmetric: bool
    knuckle_angle: float
    strakes: tuple[Strake, ...]
    layout: Layout


@dataclass(frozen=True)
class Study:
    """Made by `load_study`, to be passed on. Only `name` is public."""

    name: str
    source: str  # the file, for messages
    inputs: Mapping[str, Setting]
    parts: Mapping[str, Part]  # by their paths; a lone panel's is ""
    structure: Structure
    classification: Classification | None  # the vessel under its rule, if a panel has a location
    stock: Stock
    goals: Goals
    uncertainty: Uncertainty
    baseline: Mapping[str, Any]
    outputs: Mapping[str, Output]
    overridden: frozenset[str] = frozenset()  # inputs that came from --set
    stated: frozenset[str] = frozenset()  # inputs that were given, and not left at their defaults
    load_source: Mapping[str, Any] = field(default_factory=dict)  # what [loads] was worked out from, for the record
    modes: frozenset[str] = frozenset()  # of "pressure", "shear", "tension" and "system": its further indices
    is_validated: bool = False  # so that strength_model is the chosen method's measured error
    warnings: tuple[str, ...] = ()  # the warnings that reading it gave
    plugins: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # what each is
    functions: Mapping[str, Any] = field(default_factory=dict)  # theirs, which a store does not hold

    def __repr__(self) -> str:
        return f"<Study {self.name!r}>"

    @functools.cached_property
    def panels(self) -> dict[str, Mapping[str, str]]:
        """For each panel, the input behind each of its keys."""
        return {path: part.inputs for path, part in self.parts.items() if part.kind == PANELS}

    @property
    def particulars(self) -> Mapping[str, Any]:
        """The keys of `[vessel]`; none without that table."""
        return self.classification.particulars if self.classification else self.load_source.get("vessel", {})

    @property
    def rule(self) -> ClassRule:
        """That of `[vessel]`, whether or not a panel is checked by it."""
        name = self.particulars["rule"]
        return RULES.get(name) or self.functions.get(name) or AbsentRule(name, self.plugins[name])

    @property
    def lacks_its_rule(self) -> bool:
        """Whether its rule is a plugin that was not given. The stiffeners' places depend on that rule's pressures."""
        return bool(self.particulars) and isinstance(self.rule, AbsentRule)

    def with_goals(self, **changes: Any) -> "Study":
        return replace(self, goals=replace(self.goals, **changes))

    def with_functions(self, functions: Mapping[str, Any]) -> "Study":
        """The study with the code of its plugins, which a store does not hold."""
        study = replace(self, functions=functions)
        if self.classification:
            return replace(study, classification=replace(self.classification, rule=study.rule))
        return study

    @property
    def design_axes(self) -> dict[str, Setting]:
        return {name: setting for name, setting in self.inputs.items() if setting.is_axis and setting.declared.design}

    @property
    def condition_axes(self) -> dict[str, Setting]:
        """The varying conditions that each get a separate front; none in a worst-case study."""
        return {} if self.goals.worst_case else self._varying_conditions

    @property
    def enveloped_axes(self) -> dict[str, Setting]:
        """The varying conditions over which the worst case is taken; none in any other study."""
        return self._varying_conditions if self.goals.worst_case else {}

    @property
    def _varying_conditions(self) -> dict[str, Setting]:
        return {
            name: setting for name, setting in self.inputs.items() if setting.is_axis and not setting.declared.design
        }

    @property
    def has_loads(self) -> bool:
        return "wave_scale" in self.inputs

    @property
    def has_frames(self) -> bool:
        return any("frame_profile" in keys for keys in self.panels.values())

    @functools.cached_property
    def has_planks(self) -> bool:
        in_baseline = (self.baseline.get(keys["construction"]) for keys in self.panels.values())
        return "extruded" in {*self.values_in_panels("construction"), *in_baseline}

    @property
    def checks_hull_girder(self) -> bool:
        return bool(
            self.classification and self.classification.rule.checks_hull_girder and isinstance(self.structure, Section)
        )

    @property
    def load_histogram(self) -> LoadHistogram | None:
        """The load histogram relative to `wave_scale` and `wave_cycles`; None if they were not fitted to one."""
        stored = self.load_source.get("histogram")
        return LoadHistogram(np.array(stored["amplitudes"]), np.array(stored["cycles"])) if stored else None

    @property
    def safety_index(self) -> str:
        """The index that a target is for: one among the objectives, or else the widest. Empty if there is none."""
        indices = [name for name in SAFETY_INDICES if name in self.outputs and name not in self.plugins]
        aimed_at = [name for name in indices if self.goals.objectives.get(name) == -1]
        return next(iter(aimed_at or indices), "")

    @property
    def failure_output(self) -> str:
        """The coded output that says how or where a design fails."""
        return "governing_mode" if self.safety_index == "beta_system" else self.structure.failure_output

    @property
    def trades_mass_for_safety(self) -> bool:
        return (self.goals.objectives.get("mass"), self.goals.objectives.get(self.safety_index)) == (1, -1)

    @property
    def safety_measures(self) -> tuple[str, ...]:
        """The outputs that tell the safer of two designs: the index, or without one the strength."""
        return (self.safety_index,) if self.safety_index else self.structure.strength_outputs

    @property
    def can_be_evaluated(self) -> bool:
        """Whether every plugin's function is at hand. A study read from a store has none."""
        return self.plugins.keys() <= self.functions.keys()

    @property
    def set_by_catalogue(self) -> set[str]:
        """The inputs that catalogue items set. Their entries in `inputs` hold only the first item's values."""
        return {
            name
            for setting in self.inputs.values()
            if isinstance(setting.declared, StockChoice) and setting.values != (CUSTOM,)
            for name in setting.declared.input_names().values()
        }

    @property
    def scenario_count(self) -> int:
        return math.prod(len(setting.values) for setting in self.condition_axes.values())

    @property
    def case_count(self) -> int:
        """How many combinations of conditions the worst case is taken over; 1 if it is not."""
        return math.prod(len(setting.values) for setting in self.enveloped_axes.values())

    @property
    def design_count(self) -> int | None:
        """The number of designs over all scenarios; None if an axis is continuous."""
        if any(setting.continuous for setting in self.inputs.values()):
            return None
        return self.scenario_count * math.prod(len(setting.values) for setting in self.design_axes.values())

    def values_in_panels(self, key: str) -> set[Any]:
        """Every value that an input takes in any panel."""
        return {value for keys in self.panels.values() if key in keys for value in self.offered(keys[key])}

    def is_idle(self, name: str) -> bool:
        """Whether an input is one that few studies use, and this one leaves at its default."""
        declared = self.inputs[name].declared
        return declared.is_rare and self.offered(name) == {declared.default}

    def offered(self, name: str) -> set[Any]:
        """Every value of an input, with those that the catalogues' items on offer give it."""
        values = set(self.inputs[name].values)
        for setting in self.inputs.values():
            if isinstance(stock := setting.declared, StockChoice):
                values |= {given[name] for given in map(stock.set_by, setting.values) if name in given}
        return values

    def to_document(self) -> dict[str, Any]:
        """The study as JSON data, with its defaults and materials written out so that it always reads back the same."""
        document: dict[str, Any] = {"name": self.name}
        written = {
            name: setting.as_written() for name, setting in self.inputs.items() if name not in self.set_by_catalogue
        }
        for table, inputs in self.structure.input_tables.items():
            document[table] = {declared.name: written[declared.name] for declared in inputs if declared.name in written}
        for table, content in self.structure.to_document(self, written).items():
            document[table] = document[table] | content if table in document else content
        for name, variable in self.uncertainty.items():
            given = {key: value for key, value in asdict(variable).items() if value == value and value != {}}
            document["uncertainty"][name] = VALIDATED if self.is_validated and name == "strength_model" else given
        document["materials"] = {
            name: written_material(material)
            | (self.classification.written_strengths(name) if self.classification else {})
            for name, material in self.used_materials().items()
        }
        document |= self.goals.to_document()
        document["cost"] |= {"currency": self.stock.currency} if self.stock.currency else {}
        optional = {
            "catalogues": self._used_items(),
            "vessel": self.classification.particulars if self.classification else {},
            "baseline": self.baseline,
            "load_source": self.load_source,
            "plugins": self.plugins,
        }
        return document | {name: dict(table) for name, table in optional.items() if table}

    def _named_values(self, name: str) -> list[Any]:
        return [
            *self.inputs[name].values,
            self.baseline.get(name),
            *(option for rule in self.goals.rules for option in rule.names),
        ]

    def _used_items(self) -> dict[str, dict[str, Any]]:
        catalogues: dict[str, dict[str, Any]] = {}
        for name, setting in self.inputs.items():
            if isinstance(stock := setting.declared, StockChoice):
                used = [item for item in self._named_values(name) if item in stock.items]
                catalogues.setdefault(stock.catalogue, {}).update({item: dict(stock.items[item]) for item in used})
        return catalogues | ({"frames": dict(self.stock.names["frame_profile"])} if self.has_frames else {})

    def used_materials(self) -> dict[str, Material]:
        used = {
            value
            for name, setting in self.inputs.items()
            if isinstance(setting.declared, MaterialChoice)
            for value in self._named_values(name)
        }
        items = [item for catalogue in self._used_items().values() for item in catalogue.values()]
        used |= {item[key] for item in items for key in ("plate_material", ALLOY) if key in item}
        return {name: material for name, material in self.stock.materials.items() if name in used}


def written_material(material: Material) -> dict[str, Any]:
    """Its keys in `[materials]`."""
    keys = {key: value if math.isfinite(value) else "inf" for key, value in material._asdict().items()}
    del keys["family"]
    return keys | ({"family": FAMILIES[int(material.family)]} if material.family else {})


def section_of(study: Study, purpose: str = "this") -> Section:
    """For what only a hull section has. Raises InputError for any other structure."""
    if not isinstance(study.structure, Section):
        raise InputError(f"{study.source}: is a {study.structure.table}, and {purpose} needs a study with a [section]")
    return study.structure
