"""Inputs that name an item of a catalogue, and so stand for several others: `profile` and `plate`."""

from collections.abc import Iterator, Mapping

import numpy as np

from ..models._compile import Floats
from ._declarations import StockChoice, encode
from ._study import Study


def stock_inputs(study: Study) -> Iterator[tuple[str, StockChoice]]:
    for name, setting in study.inputs.items():
        if isinstance(setting.declared, StockChoice):
            yield name, setting.declared


def item_columns(study: Study, stock: StockChoice, codes: Floats) -> dict[str, Floats]:
    """What each named item sets, and NaN for a design that names none."""
    columns = {}
    for key, name in stock.input_names().items():
        values = encode(study.inputs[name].declared, [item[key] for item in stock.items.values()])
        columns[name] = np.concatenate([[np.nan], values])[codes.astype(np.intp)]
    return columns


def with_sizes(study: Study, columns: Mapping[str, Floats]) -> dict[str, Floats]:
    """For designs that are on the study's axes."""
    filled = dict(columns)
    for name, stock in stock_inputs(study):
        filled |= item_columns(study, stock, columns[name])
    return filled
