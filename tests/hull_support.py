"""Helpers for the tests of sections and their elements."""

import numpy as np

from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.structures.panel_records import panel_record
from scantling.explorer.structures.section.analysis import SectionAnalysis
from scantling.explorer.variables.declarations import encode
from scantling.models.compiler import fill_rows
from scantling.models.hull.curves.methods import COLLAPSE_METHODS
from scantling.models.hull.curves.table import NODES, TABLE_SHAPE, Plating


def panels_of(study, designs):
    """A Panel of arrays, from a table; what it lacks comes from the baseline or the study."""
    columns = {}
    for name, setting in study.inputs.items():
        fallback = study.baseline.get(name, setting.values[0])
        columns[name] = encode(
            setting.declared, designs[name].fillna(fallback) if name in designs else [fallback] * len(designs)
        )
    return panel_record(study, columns)


def curve_tables(method, panels, stiffened=1.0, strength=1.0):
    tables = np.ones((len(panels.span), *TABLE_SHAPE))
    fill_rows(COLLAPSE_METHODS[method].curves, Plating(panels, stiffened, strength), tables)
    return tables


def tables_in_section(study, panel, **inputs):
    """The curves of one panel of one section design."""
    study, columns = one_design(study, inputs)
    panels, hulls = SectionAnalysis(study).unfolded(columns)
    return hulls.tables[panels.of_rows("path") == panel]


def peak_stresses(method, panels):
    return curve_tables(method, panels)[:, 0, 0, :NODES].max(axis=1)
