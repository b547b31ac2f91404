"""Writes a study, or one design of it, as TOML."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import tomli_w

from ...models.materials.library import LIBRARY
from ..study.study import Study
from ..variables.declarations import CUSTOM
from ..variables.values import Setting
from .catalogue_files import usual_frames


def as_toml(study: Study) -> str:
    """The study as TOML, with every default, material and load written out, so that it names no other file."""
    document = {key: value for key, value in study.to_document().items() if key not in ("plugins", "load_source")}
    for name in document["materials"].keys() & LIBRARY.keys() - study.stock.priced:  # so that a placeholder stays one
        document["materials"][name]["like"] = name
        del document["materials"][name]["price"]
    catalogues = document.get("catalogues", {})
    # Without a list of frames, any profiles that the file holds would be the frames on offer.
    if catalogues.get("frames") == usual_frames() and not catalogues.get("profiles"):
        del catalogues["frames"]
    return tomli_w.dumps(document)


def study_of_design(study: Study, inputs: Mapping[str, Any]) -> Study:
    """The study with `inputs` fixed at the given values, and without its baseline."""
    settings = {
        name: Setting(setting.declared, (inputs[name],)) if name in inputs else setting
        for name, setting in study.inputs.items()
    }
    settings = {name: setting for name, setting in settings.items() if setting.values != (CUSTOM,)}
    parts = {
        path: part._replace(inputs={key: name for key, name in part.inputs.items() if name in settings})
        for path, part in study.parts.items()
    }
    return replace(study, inputs=settings, parts=parts, baseline={})
