"""Inputs that name an item of a catalogue, and so stand for several others: `profile` and `plate`."""

from collections.abc import Iterator, Mapping

import numpy as np

from ...models.array_types import Floats
from ..variables.declarations import StockChoice, encode
from .study import Study


def stock_inputs(study: Study) -> Iterator[tuple[str, StockChoice]]:
    for name, setting in study.inputs.items():
        if isinstance(setting.declared, StockChoice):
            yield name, setting.declared


def item_columns(study: Study, stock: StockChoice, codes: Floats) -> dict[str, Floats]:
    """The input columns that catalogue items set. NaN marks a custom design, or a profile that gives no alloy."""
    columns = {}
    for key, name in stock.input_names().items():
        values = encode(study.inputs[name].declared, [item[key] for item in stock.items.values()])
        columns[name] = np.concatenate([[np.nan], values])[codes.astype(np.intp)]
    if (alloys := stock.alloys()) and stock.alloy_input in study.inputs:
        values = np.full(len(stock.options), np.nan)
        values[np.isin(stock.options, list(alloys))] = encode(study.inputs[stock.alloy_input].declared, alloys.values())
        columns[stock.alloy_input] = values[codes.astype(np.intp)]
    return columns


def with_sizes(study: Study, columns: Mapping[str, Floats]) -> dict[str, Floats]:
    """The columns, with the sizes that their catalogue items set. No design in them may be custom."""
    filled = dict(columns)
    for name, stock in stock_inputs(study):
        given = item_columns(study, stock, columns[name])
        if (alloys := given.pop(stock.alloy_input, None)) is not None and not np.isnan(alloys).all():
            given[stock.alloy_input] = np.where(np.isnan(alloys), columns[stock.alloy_input], alloys)
        filled |= given
    return filled
