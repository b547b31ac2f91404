"""A JSON Schema of the study file, for editors: that of its models, and the keys that are read before those."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from ..study.particulars import PARTICULARS
from ..variables.inputs import CATALOGUES, DRAWING_UNIT, VALIDATED
from ..variables.key_forms import TEXT, Schema, forms_of, table_of
from .loads.load_spectrum import SPECTRUM
from .loads.seaway import SEAWAY
from .schema import study_model


class _ForEditors(GenerateJsonSchema):
    def generate_inner(self, schema: Any) -> Schema:
        """Each table stands in its place, and not behind a reference, so that two studies' tables can be merged."""
        return self.resolve_ref_schema(super().generate_inner(schema))

    def default_schema(self, schema: Any) -> Schema:
        """A model's default is only a mark for a key that was left out."""
        return self.generate_inner(schema["schema"])

    def field_is_required(self, field: Any, total: bool) -> bool:
        """A catalogue, a drawing or a source of loads may give what the file does not."""
        return False


def _merged(of_panel: Schema, of_section: Schema) -> Schema:
    both = of_panel | of_section
    for key, first in of_panel.items():
        if isinstance(first, dict):
            both[key] = _merged(first, both[key])
        elif key == "anyOf":
            both[key] = first + [form for form in both[key] if form not in first]
        elif key in ("title", "description") and first != both[key]:
            both[key] = f"{first}; in a section: {both[key]}"
    return both


def study_schema() -> Schema:
    of_panel, of_section = (
        study_model(panels).model_json_schema(schema_generator=_ForEditors) for panels in (None, ())
    )
    schema = _merged(of_panel, of_section)
    tables = schema["properties"]
    del tables["load_source"]
    for name, declarations in {"vessel": PARTICULARS.values(), "seaway": SEAWAY, "load_spectrum": SPECTRUM}.items():
        tables[name] = table_of({declared.name: forms_of(declared) for declared in declarations}, True)
    tables["catalogues"] = table_of({stock.catalogue: {"type": ["string", "object"]} for stock in CATALOGUES})
    layers = table_of({}, {"type": ["string", "array"]})
    tables["section"]["properties"] |= {"drawing": TEXT, DRAWING_UNIT.name: forms_of(DRAWING_UNIT), "layers": layers}
    variables = tables["uncertainty"]["properties"]
    variables["strength_model"] = {"anyOf": [variables["strength_model"], {"const": VALIDATED}]}
    # Plugins and a section's panels bring names of their own.
    tables["constraints"]["additionalProperties"] = table_of(tables["constraints"]["properties"]["mass"]["properties"])
    tables["baseline"]["additionalProperties"] = True
    tables["strakes"]["items"]["properties"]["panel"] = TEXT
    tables["vessel"]["properties"]["rule"] = {"anyOf": [tables["vessel"]["properties"]["rule"], TEXT]}
    schema["oneOf"] = [{"required": ["panel"]}, {"required": ["section", "panels"]}]
    return schema | {"$schema": "http://json-schema.org/draft-07/schema#", "title": "A Scantling study"}
