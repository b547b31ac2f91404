"""How a sweep is cut into blocks, each one chunk of every array, and how blocks are gathered into files."""

from typing import NamedTuple, Self

from ..evaluation.timing import nominal_seconds
from ..study.grid import Box, Grid, Tiling
from ..study.study import Study

_LARGEST_BLOCK = 2**20  # zarr's cost for each chunk no longer shows
_FEWEST_PARTS = 8  # so that a small study still uses the cores
_SHORTEST_BLOCK_SECONDS, _LONGEST_BLOCK_SECONDS = 0.002, 2.0
_SECONDS_PER_REQUEST = 1.5  # nominal, which is some three times what a quick core takes
_LARGEST_SHARD = 2**26  # designs; one array's file is in memory as it is sent


class Layout(NamedTuple):
    """A shard is a run of blocks that is one file of every array, so no two tasks write to one file."""

    blocks: Tiling
    shards: Tiling  # of the blocks' own grid

    @classmethod
    def planned(cls, study: Study, grid: Grid, remote_arrays: int = 0) -> Self:
        """An object store limits its requests, so its arrays are sharded. In a folder, each block is a file."""
        seconds, even_part = nominal_seconds(study), grid.whole.size / _FEWEST_PARTS
        size = max(even_part, _SHORTEST_BLOCK_SECONDS / seconds)
        blocks = Tiling.of(grid.whole, int(min(size, _LONGEST_BLOCK_SECONDS / seconds, _LARGEST_BLOCK)))
        shard_size = min(remote_arrays * _SECONDS_PER_REQUEST / seconds, even_part, _LARGEST_SHARD)
        return cls(blocks, Tiling.of(_grid_of(blocks), int(shard_size / blocks[0].size)))

    @classmethod
    def of_array(cls, grid: Grid, chunks: tuple[int, ...], shards: tuple[int, ...] | None) -> Self:
        blocks = Tiling(grid.whole, chunks)
        return cls(blocks, Tiling(_grid_of(blocks), blocks_in_shard(chunks, shards)))

    @property
    def shard_shape(self) -> tuple[int, ...] | None:
        """In designs, as zarr takes it; None if each block is a file."""
        shape = tuple(count * length for count, length in zip(self.shards.chunks, self.blocks.chunks, strict=True))
        return None if shape == self.blocks.chunks else shape

    def blocks_of(self, shard: int) -> range:
        box = self.shards[shard]
        return range(box.first, box.first + box.size)


def blocks_in_shard(chunks: tuple[int, ...], shards: tuple[int, ...] | None) -> tuple[int, ...]:
    """Along each axis."""
    return tuple(shard // chunk for shard, chunk in zip(shards or chunks, chunks, strict=True))


def _grid_of(blocks: Tiling) -> Box:
    return Box((0,) * len(blocks.counts), blocks.counts, 0)
