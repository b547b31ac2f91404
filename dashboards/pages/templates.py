"""HTML from templates, which escape everything that they are given."""

import functools
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jinja2

from ...explorer.analysis.class_sheet import class_sheet
from ...explorer.analysis.order_list import order_rows
from ...explorer.analysis.schedule_columns import schedule_tables
from ...explorer.analysis.summary import disqualifications
from ...explorer.display.class_notes import describe_passing
from ...explorer.display.prices import describe_prices
from ...explorer.display.text_tables import short_schedule
from ...explorer.display.wording import (
    declaration,
    describe_governing_mode,
    describe_scantlings,
    format_value,
    is_nominal_spacing,
    with_unit,
)
from ...explorer.study.study import Study
from ...explorer.variables.inputs import UNCERTAIN_VARIABLES
from ...explorer.verification.published_tests import SERIES
from ...models.strength.methods import STRENGTH_METHODS
from ..plots import style
from ..sheets.sketches import outline_sketch, panel_letters, sketch

_TEMPLATES = Path(__file__).parent / "_templates"
STYLES = (_TEMPLATES / "styles.css").read_text(encoding="utf-8")
_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.FileSystemLoader(_TEMPLATES),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.globals.update(style=style, variables=UNCERTAIN_VARIABLES, series=SERIES, methods=STRENGTH_METHODS)


def render(template: str, study: Study | None, **context: Any) -> str:
    return _ENVIRONMENT.get_template(template).render((_helpers(study) if study else {}) | context)


def _helpers(study: Study) -> dict[str, Any]:
    def shown(name: str, design: Mapping[str, Any]) -> str:
        return format_value(declaration(study, name), design[name])

    return {
        "study": study,
        "declared": functools.partial(declaration, study),
        "shown": shown,
        "with_unit": with_unit,
        "format_value": format_value,
        "is_nominal_spacing": functools.partial(is_nominal_spacing, study),
        "sketch": functools.partial(sketch, study),
        "outline_sketch": functools.partial(outline_sketch, study),
        "disqualifications": functools.partial(disqualifications, study),
        "letters": panel_letters(study),
        "short_schedule": functools.partial(short_schedule, study),
        "schedule_tables": functools.partial(schedule_tables, study),
        "class_sheet": class_sheet,
        "order_rows": functools.partial(order_rows, study),
        "prices": functools.cache(lambda: describe_prices(study)),
        "passing": functools.partial(describe_passing, study),
        "governing_mode": functools.partial(describe_governing_mode, study),
        "scantlings": functools.partial(describe_scantlings, study),
    }
