"""The labelled arrays of a store, laid out so that plain xarray reads them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import zarr
from zarr.codecs import BloscCodec, Crc32cCodec

from ...models.declarations import Choice, Declaration, Input
from ..variables.outputs import Output
from .store import CHECKED_ZSTD

_CHECKED_LZ4 = (BloscCodec(cname="lz4", clevel=1, shuffle="shuffle"), Crc32cCodec())


def _attributes(declared: Declaration, is_number: bool) -> dict[str, Any]:
    described = {"long_name": declared.label, "comment": declared.meaning}
    return described | ({"units": declared.unit or "1"} if is_number else {})


def create_output(
    group: zarr.Group,
    output: Output,
    dimensions: Sequence[str],
    shape: tuple[int, ...],
    chunks: tuple[int, ...],
    shards: tuple[int, ...] | None = None,
) -> zarr.Array:
    """A cell that was never written reads as NaN, `not-computed` or False."""
    attributes, missing = _attributes(output, output.is_number), np.nan if output.is_number else False
    if output.flags:
        missing = int(np.iinfo(output.dtype).max)  # pyright: ignore
        attributes["flag_values"] = [*range(len(output.flags)), missing]
        attributes["flag_meanings"] = " ".join("_".join(flag.split()) for flag in (*output.flags, "not-computed"))
    return group.create_array(
        output.name,
        shape=shape,
        chunks=chunks,
        shards=shards,
        dtype=output.dtype,
        fill_value=missing,
        compressors=_CHECKED_LZ4 if output.is_number else CHECKED_ZSTD,
        dimension_names=dimensions,
        attributes=attributes,
    )


def create_input(group: zarr.Group, declared: Input, dimension: str, length: int, chunk: int) -> zarr.Array:
    is_choice = isinstance(declared, Choice)
    return group.create_array(
        declared.name,
        shape=(length,),
        chunks=(chunk,),
        dtype=str if is_choice else np.float64,
        fill_value="" if is_choice else np.nan,
        compressors=CHECKED_ZSTD,
        dimension_names=[dimension],
        attributes=_attributes(declared, not is_choice),
    )
